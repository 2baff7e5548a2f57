// Package update writes data into part of an object, by a POST with Content-Range.
// An updated object's ETag need not be the MD5 of its data, which would take a pass over all of it.
package update

import (
	"fmt"
	"io"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/byterange"
	"github.com/pithos-api/pithos/reference/internal/mediatype"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const sourceHeader = "X-Source-Object"

// Basic returns the extension as the first guide has it. A POST with Content-Range is an update.
func Basic() api.Extension { return extension(api.HasHeader("Content-Range"), basicUpdate) }

// Extended returns the extension as the last guide has it. A POST of application/octet-stream
// is an update. It can also take its data from another object, and truncate.
func Extended() api.Extension {
	return extension(func(r *api.Request) bool { return r.SendsOctets() || r.Sent(sourceHeader) }, extendedUpdate)
}

func extension(isUpdate func(*api.Request) bool, handle func(*api.Request) error) api.Extension {
	return api.Extension{
		Routes:     []api.Route{{At: api.Object, Method: "POST", When: isUpdate, Needs: access.Write, Handle: handle}},
		ReadObject: func(_ *api.Request, opts *store.ReadOptions, _ bool) { opts.MD5 = false },
		List: func(_ *api.Request, query *store.Query) error {
			query.MD5 = false
			return nil
		},
		Statuses: []api.Status{{Err: store.ErrBadUpdate, Code: http.StatusRequestedRangeNotSatisfiable}},
	}
}

func basicUpdate(r *api.Request) error {
	w, err := readWrite(r)
	if err != nil {
		return err
	}
	if w.ContentType != "" && !r.SendsOctets() {
		return api.BadRequest("a data update needs Content-Type: %s, not %q", mediatype.OctetStream, w.ContentType)
	}
	patch, err := readPatch(r, w)
	if err != nil {
		return err
	}
	if !w.IsZero() {
		patch.EditDescription = func(d *store.Description) error {
			d.Attributes = w.Attributes
			return nil
		}
	}
	return updateFromBody(r, patch)
}

func extendedUpdate(r *api.Request) error {
	w, err := readWrite(r)
	if err != nil {
		return err
	}
	patch, err := readPatch(r, w)
	if err != nil {
		return err
	}
	patch.ContentETag, patch.EditDescription = true, r.DescriptionEdit(w)
	if r.Sent("X-Object-Bytes") {
		size, ok := byterange.ParsePosition(r.Header("X-Object-Bytes"))
		if !ok {
			return api.BadRequest("X-Object-Bytes must be a whole number of 0 or more")
		}
		patch.Truncate = &size
	}
	if r.Sent(sourceHeader) {
		return updateFromSource(r, patch)
	}
	return updateFromBody(r, patch)
}

// readWrite also requires the right to read, because an update's ETag and its
// refusals depend on the data that is stored.
func readWrite(r *api.Request) (*api.Write, error) {
	w, err := r.ReadWrite(r.Path)
	if err != nil {
		return nil, err
	}
	return w, r.Caller.RequireRead(r.Path, "an update of data")
}

func readPatch(r *api.Request, w *api.Write) (store.Patch, error) {
	if !r.Sent("Content-Range") {
		return store.Patch{}, api.BadRequest("a data update needs Content-Range")
	}
	patch, err := parseContentRange(r.Header("Content-Range"))
	patch.WriteOptions, patch.MaxSize = w.WriteOptions, r.MaxObjectSize()
	return patch, err
}

func updateFromBody(r *api.Request, patch store.Patch) error {
	body, err := r.Body()
	if err != nil {
		return err
	}
	return apply(r, body, patch)
}

// updateFromSource takes as many bytes from the start of the source as the range has, or all of them.
func updateFromSource(r *api.Request, patch store.Patch) error {
	from, err := r.Source(sourceHeader)
	if err != nil {
		return err
	}
	source, err := r.Store().Read(r.Ctx, from, r.SourceReadOptions(false))
	if err != nil {
		return err
	}
	defer source.Close()

	length := patch.Length
	switch {
	case source.IsStatic():
		return fmt.Errorf("%w: update from the manifest's segments", store.ErrNoOwnData)
	case length == store.Unspecified:
		length = source.Size
	case length > source.Size:
		return api.BadRequest("the range has %d bytes, and the source only %d", length, source.Size)
	}
	data := source.Reader(r.Ctx, 0, length)
	defer data.Close() //nolint:errcheck // It never fails.
	return apply(r, data, patch)
}

func apply(r *api.Request, data io.Reader, patch store.Patch) error {
	object, err := r.Store().Update(r.Ctx, r.Path, data, patch)
	if err != nil {
		return err
	}
	r.Set("ETag", object.ETag)
	return r.Written(http.StatusNoContent, &object)
}
