package api

import (
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// ReadOptions returns how the object in the URL is read. With join, a manifest is read as
// its segments, unless an extension finds that the request wants the manifest itself.
func (r *Request) ReadOptions(join bool) store.ReadOptions { return r.readOptions(join, false) }

// SourceReadOptions is ReadOptions for the source of a copy or an update.
func (r *Request) SourceReadOptions(join bool) store.ReadOptions { return r.readOptions(join, true) }

func (r *Request) readOptions(join, isSource bool) store.ReadOptions {
	opts := store.ReadOptions{JoinSegments: join, MD5: true, Permit: r.Caller.Permit(access.Read)}
	for _, adjust := range r.dialect.readObject {
		adjust(r, &opts, isSource)
	}
	return opts
}

// Describer writes the headers of a reply about an object.
type Describer func(*Request, *store.Resolved)

func (r *Request) headObject() error { return r.HeadObject((*Request).DescribeObject) }

// HeadObject answers a HEAD of the object at r.Path.
func (r *Request) HeadObject(describe Describer) error {
	object, err := r.Store().Stat(r.Ctx, r.Path, r.ReadOptions(true))
	if err != nil {
		return r.failWildcard(err)
	}
	if err := r.CheckObjectConditions(&object); err != nil {
		return err
	}
	part, err := r.chosenPart(&object)
	if err != nil {
		return err
	}
	describe(r, &object)
	if part != nil {
		r.Set("Content-Range", part.ContentRange(object.Size))
		r.SetLengthWithoutBody(part.Length)
		return r.Reply(http.StatusPartialContent)
	}
	r.SetLengthWithoutBody(object.Size)
	return r.Reply(r.dialect.ObjectHeadStatus)
}

// GetObject answers a plain GET of the object at r.Path.
func (r *Request) GetObject() error {
	content, err := r.OpenObject()
	if err != nil {
		return err
	}
	return r.SendObject(content, (*Request).DescribeObject)
}

// OpenObject opens the object at r.Path, and evaluates the request's conditions. The
// caller must close the content, or pass it to SendObject.
func (r *Request) OpenObject() (*store.Content, error) {
	content, err := r.Store().Read(r.Ctx, r.Path, r.ReadOptions(true))
	if err != nil {
		return nil, r.failWildcard(err)
	}
	if err := r.CheckObjectConditions(&content.Resolved); err != nil {
		content.Close()
		return nil, err
	}
	return content, nil
}

// CheckObjectConditions evaluates the request's conditions for an object, as a GET does.
func (r *Request) CheckObjectConditions(object *store.Resolved) error {
	return r.checkObjectConditions(r.conditions(), object)
}

// DescribeData writes the headers that a browser needs to show an object.
func (r *Request) DescribeData(object *store.Resolved) {
	r.Set("ETag", r.etagOf(object))
	r.SetModified(object.Modified)
	r.Set("Content-Type", object.ContentType)
	r.Set("Accept-Ranges", "bytes")
	r.SetText("Content-Encoding", object.Encoding)
	r.SetText("Content-Disposition", object.Disposition)
}

// DescribeObject writes all the headers about an object that the caller may see.
func (r *Request) DescribeObject(object *store.Resolved) {
	r.DescribeData(object)
	r.Set("X-Timestamp", store.Timestamp(object.Modified))
	r.SetIfAny("Content-Location", r.locationOf(object))
	r.SetMetadata("", object.Headers)
	if !r.Caller.IsSigned() {
		r.SetMetadata(ObjectMeta, object.Meta)
	}
	for _, describe := range r.dialect.describeObject {
		describe(r, object)
	}
}

// locationOf returns the path to which symlinks led, or "" if none was followed.
func (r *Request) locationOf(object *store.Resolved) string {
	if !object.Linked {
		return ""
	}
	return r.URLPathOf(object.At)
}

func (r *Request) etagOf(object *store.Resolved) string {
	if object.Joined {
		return r.JoinedETag(object.ETag)
	}
	return object.ETag
}

// JoinedETag returns a large object's ETag as the dialect writes it.
func (r *Request) JoinedETag(etag string) string {
	if r.dialect.QuoteJoinedETags {
		return `"` + etag + `"`
	}
	return etag
}
