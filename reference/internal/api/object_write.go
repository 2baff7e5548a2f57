package api

import (
	"fmt"
	"io"
	"net/http"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/mediatype"
	"github.com/pithos-api/pithos/reference/internal/store"
)

func (r *Request) putObject() error {
	body, opts, err := r.ReadUpload()
	if err != nil {
		return err
	}
	opts.DeclaredSize = r.ContentLength()
	return r.Created(r.Store().Put(r.Ctx, r.Path, body, opts))
}

// ReadUpload reads the headers of a PUT that has a body, and returns the body unread.
func (r *Request) ReadUpload() (io.Reader, store.PutOptions, error) {
	w, err := r.ReadWrite(r.Path)
	if err != nil {
		return nil, store.PutOptions{}, err
	}
	body, err := r.Body()
	switch {
	case err != nil || w.ContentType != "":
	case r.dialect.GuessContentType:
		w.ContentType = r.GuessType(r.Path.Object)
	default:
		err = fmt.Errorf("%w: send Content-Type", exchange.ErrMissingHeader)
	}
	return body, w.PutOptions, err
}

// Created answers a request that stores a whole object, given its outcome.
func (r *Request) Created(object store.Object, err error) error {
	if err != nil {
		return err
	}
	if object.IsStatic() {
		r.Set("ETag", r.JoinedETag(object.Static.ETag))
	} else {
		r.SetIfAny("ETag", object.ETag)
	}
	r.SetModified(object.Modified)
	r.Set("X-Timestamp", store.Timestamp(object.Modified))
	return r.Written(http.StatusCreated, &object)
}

// Written answers a write with a status, and lets the extensions describe what was stored.
func (r *Request) Written(status int, object *store.Object) error {
	r.SetStatus(status)
	for _, describe := range r.dialect.describeWrite {
		describe(r, object)
	}
	return nil
}

func (r *Request) postObject() error {
	w, err := r.ReadWrite(r.Path)
	if err != nil {
		return err
	}
	edit := r.DescriptionEdit(w)
	if r.mergesByUpdate() {
		// The caller must be a reader, since a "too large" error would reveal the size of the stored metadata.
		if err := r.Caller.RequireRead(r.Path, "a POST with update"); err != nil {
			return err
		}
		if w.describesNothing() { // A change of access alone makes no new version.
			edit = nil
		}
	}
	object, err := r.Store().EditObject(r.Ctx, r.Path, w.WriteOptions, edit)
	if err != nil {
		return err
	}
	return r.Written(http.StatusAccepted, &object)
}

func (r *Request) deleteObject() error {
	done, err := r.Store().DeleteAndReport(r.Ctx, r.Path, r.Caller.RestoreScope())
	if err != nil {
		return err
	}
	for _, describe := range r.dialect.describeDelete {
		r.AtFinish(func() { describe(r, done) }) // A delete that found nothing may still have left a marker.
	}
	return r.Deleted(done.Err(r.Path))
}

// SendsOctets reports whether the request's Content-Type is application/octet-stream.
func (r *Request) SendsOctets() bool {
	sent, _, _ := strings.Cut(r.Header("Content-Type"), ";")
	return strings.EqualFold(strings.TrimSpace(sent), mediatype.OctetStream)
}

// GuessType returns the type that an object's name suggests.
func (r *Request) GuessType(name string) string {
	if r.dialect.TypeOfUnpacked {
		name = mediatype.Unpacked(name)
	}
	return mediatype.Guess(name)
}
