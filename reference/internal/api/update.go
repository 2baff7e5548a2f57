package api

import (
	"cmp"
	"fmt"
	"io"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

const sourceObject = "X-Source-Object"

// updatesData reports whether a POST is for the object's data.
func (c *call) updatesData() bool {
	if c.dialect.transfer {
		return c.sendsOctets() || c.sent(sourceObject)
	}
	return c.dialect.blocks && c.sent("Content-Range")
}

func (c *call) updateData(details store.PutOptions) error {
	patch, err := c.patch(details)
	// Its ETag and its refusals depend on the data and the size that were there.
	if err := cmp.Or(c.requireReading(c.path, "an update of data"), err); err != nil {
		return err
	}
	var object store.Object
	apply := func(data io.Reader) (err error) {
		object, err = c.Store.Update(c.ctx, c.path, data, patch)
		return err
	}
	if c.dialect.transfer && c.sent(sourceObject) {
		err = c.withSource(patch.Length, apply)
	} else if body, refusal := c.body(); refusal != nil {
		err = refusal
	} else {
		err = apply(body)
	}
	if err != nil {
		return err
	}
	c.set("ETag", object.ETag)
	c.announceVersion(object)
	return c.finish(fasthttp.StatusNoContent)
}

func (c *call) patch(details store.PutOptions) (patch store.Patch, err error) {
	switch {
	case !c.sent("Content-Range"):
		return patch, fmt.Errorf("%w: a data update needs Content-Range", errBadRequest)
	case !c.dialect.transfer && details.ContentType != "" && !c.sendsOctets():
		return patch, fmt.Errorf("%w: a data update needs Content-Type: %s, not %q", errBadRequest, octets, details.ContentType)
	}
	if patch, err = parseContentRange(c.header("Content-Range")); err != nil {
		return patch, err
	}
	patch.WriteOptions, patch.MaxSize, patch.TrueETag = details.WriteOptions, c.maxObjectSize(), c.dialect.transfer

	if c.dialect.updates {
		patch.EditDescription = c.postedEdit(details.Description)
	} else if !details.IsZero() {
		patch.EditDescription = func(d *store.Description) error { d.Attributes = details.Attributes; return nil }
	}
	if c.dialect.transfer && c.sent("X-Object-Bytes") {
		size, ok := parsePosition(c.header("X-Object-Bytes"))
		if patch.Truncate = &size; !ok {
			return patch, fmt.Errorf("%w: X-Object-Bytes must be a whole number of 0 or more", errBadRequest)
		}
	}
	return patch, nil
}

// withSource passes use the first length bytes of the source object, or all of them.
func (c *call) withSource(length int64, use func(io.Reader) error) error {
	from, err := c.objectIn(sourceObject)
	if err != nil {
		return err
	}
	source, err := c.Store.Read(c.ctx, from, c.sourceReading(false))
	if err != nil {
		return err
	}
	defer source.Close()

	switch {
	case source.IsStatic():
		return fmt.Errorf("%w: update from the manifest's segments", store.ErrNoOwnData)
	case length == store.Unstated:
		length = source.Size
	case length > source.Size:
		return fmt.Errorf("%w: the range has %d bytes, and the source only %d", errBadRequest, length, source.Size)
	}
	data := source.Reader(c.ctx, 0, length)
	defer data.Close() //nolint:errcheck // It never fails.
	return use(data)
}
