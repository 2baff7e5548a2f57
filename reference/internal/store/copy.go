package store

import (
	"cmp"
	"context"
	"io"
	"sync"
)

// Copying is what a request says of a copy.
type Copying struct {
	Details

	// Fresh keeps only the type and the manifest from the source's description.
	Fresh bool

	// Check, if set, may refuse the copy's metadata, when the request adds to it.
	Check func(Metadata) error
}

// Over returns the description of a copy of source: what the request sets, and
// otherwise what the source has.
func (c Copying) Over(source Description) (Description, error) {
	if c.Fresh {
		source = Description{ContentType: source.ContentType, Attributes: Attributes{Manifest: source.Manifest}}
	}
	d := Description{
		ContentType: cmp.Or(c.ContentType, source.ContentType),
		Attributes:  source.merged(c.Attributes),
		Headers:     source.Headers.Merged(c.Headers),
		Expires:     cmp.Or(c.Expires, source.Expires),
	}
	if c.Check == nil || len(c.Meta) == 0 {
		return d, nil
	}
	return d, c.Check(d.Meta)
}

// Copy makes the object at to share the data of the one at from. A symlink or a
// manifest is copied as such.
func (s *Store) Copy(ctx context.Context, from, to Path, how Copying) (object Object, err error) {
	err = s.edit(ctx, func(c *change) error {
		object, err = c.copyObject(from, to, how)
		return err
	})
	return object, err
}

// Move is Copy and Delete, as one change.
func (s *Store) Move(ctx context.Context, from, to Path, how Copying) (object Object, err error) {
	err = s.edit(ctx, func(c *change) error {
		if object, err = c.copyObject(from, to, how); err != nil || from == to {
			return err
		}
		_, err = c.removeObject(from, OwnVersions)
		return err
	})
	return object, err
}

func (c *change) copyObject(from, to Path, how Copying) (Object, error) {
	object, err := c.object(from)
	if err != nil {
		return Object{}, err
	}
	if err := cmp.Or(how.verify(object.ETag, object.md5, object.Static.ETag), c.admit(to, how.Details)); err != nil {
		return Object{}, err
	}
	if object.Description, err = how.Over(object.Description); err != nil {
		return Object{}, err
	}
	return c.replaceObject(to, object)
}

// CopyRange stores some of source's data as an ordinary object. Unlike Copy, it
// makes a pass over the data.
func (s *Store) CopyRange(ctx context.Context, source *Content, offset, length int64, to Path, how Copying) (_ Object, err error) {
	described := source.Description
	described.Manifest = ""
	if how.Description, err = how.Over(described); err != nil {
		return Object{}, err
	}

	r, w := io.Pipe()
	var writing sync.WaitGroup
	defer writing.Wait() // the caller may close source on return
	defer r.CloseWithError(nil)
	writing.Go(func() {
		w.CloseWithError(contained(func() error { return source.WriteRange(ctx, w, offset, length) }))
	})
	return s.Put(ctx, to, r, how.Details)
}
