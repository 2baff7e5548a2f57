package store

import (
	"cmp"
	"context"
	"crypto/md5" //nolint:gosec // The API's ETag.
	"encoding/hex"
	"fmt"
	"io"
	"strings"
)

// Details is what a request says of the object that it writes.
type Details struct {
	ContentType string
	Attributes

	// ETag, if set, is the ETag that the object must turn out to have.
	ETag string
}

func (d Details) verify(etag string) error {
	if d.ETag != "" && !strings.EqualFold(d.ETag, etag) {
		return fmt.Errorf("%w: the request says %q, and the data gives %q", ErrChecksum, d.ETag, etag)
	}
	return nil
}

// Put stores data as the object at p, in place of any that is there. It stores
// nothing unless data ends cleanly.
func (s *Store) Put(ctx context.Context, p Path, data io.Reader, details Details) (Object, error) {
	// Only a courtesy, which spares the upload; the commit decides.
	if _, err := view(ctx, s, func(r records) (Container, error) { return r.container(p) }); err != nil {
		return Object{}, err
	}
	d, err := s.newDraft(ctx)
	if err != nil {
		return Object{}, err
	}
	defer d.end()

	sum := md5.New() //nolint:gosec // See the import.
	body, err := d.cut(ctx, io.TeeReader(data, sum), 0)
	if err != nil {
		return Object{}, err
	}
	object := Object{
		Size: body.size, ETag: hex.EncodeToString(sum.Sum(nil)),
		ContentType: details.ContentType, Attributes: details.Attributes,
	}
	if err := details.verify(object.ETag); err != nil {
		return Object{}, err
	}
	if object.root, err = d.lay(ctx, Object{}, body); err != nil {
		return Object{}, err
	}

	var stored Object
	err = d.commit(ctx, func(c *change) (err error) {
		stored, err = c.putObject(p, object)
		return err
	})
	if err == nil {
		d.loose = nil // the object uses every one
	}
	return stored, err
}

// Copy makes the object at to share the data of the one at from. What details
// does not set is kept from the source.
func (s *Store) Copy(ctx context.Context, from, to Path, details Details) (Object, error) {
	return s.transfer(ctx, to, details, func(c *change) (Object, error) { return c.object(from) })
}

// Move is Copy and the removal of the source, as one change.
func (s *Store) Move(ctx context.Context, from, to Path, details Details) (Object, error) {
	return s.transfer(ctx, to, details, func(c *change) (Object, error) { return c.deleteObject(from) })
}

func (s *Store) transfer(ctx context.Context, to Path, details Details, take func(*change) (Object, error)) (object Object, err error) {
	err = s.edit(ctx, func(c *change) error {
		if object, err = take(c); err != nil {
			return err
		}
		if err := details.verify(object.ETag); err != nil {
			return err
		}
		object.ContentType = cmp.Or(details.ContentType, object.ContentType)
		object.Attributes = object.merged(details.Attributes)
		object, err = c.putObject(to, object)
		return err
	})
	return object, err
}

// SetAttributes replaces all of an object's attributes.
func (s *Store) SetAttributes(ctx context.Context, p Path, attributes Attributes) error {
	return s.edit(ctx, func(c *change) error {
		object, err := c.object(p)
		if err != nil {
			return err
		}
		object.Attributes = attributes
		_, err = c.putObject(p, object)
		return err
	})
}

// Delete removes an object.
func (s *Store) Delete(ctx context.Context, p Path) error {
	return s.edit(ctx, func(c *change) error {
		_, err := c.deleteObject(p)
		return err
	})
}
