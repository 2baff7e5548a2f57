package store

import (
	"cmp"
	"context"
	"fmt"
)

// Copying is what a request says of a copy.
type Copying struct {
	Details

	// Fresh keeps only the type and the manifest from the source's description.
	Fresh bool

	// Check, if set, may refuse the copy's metadata, when the request adds to it.
	Check func(Metadata) error

	// Without is what the request takes out of the source's attributes.
	Without Removals

	// Version is the source's, and RequireOfSource a condition on that version.
	Version         Version
	RequireOfSource Condition

	// Along are more objects that go in the same change, as they are.
	Along []Transfer
}

// Transfer is where one object comes from and goes to.
type Transfer struct{ From, To Path }

// Over returns the description of a copy of source: what the request sets, and
// otherwise what the source has.
func (c Copying) Over(source Description) (Description, error) {
	if c.Fresh {
		source = Description{ContentType: source.ContentType, Attributes: Attributes{Manifest: source.Manifest}}
	}
	d := Description{
		ContentType: cmp.Or(c.ContentType, source.ContentType),
		Attributes:  source.Merged(c.Attributes, c.Without),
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
		object, err = c.transfer(Transfer{from, to}, how, false)
		return err
	})
	return object, err
}

// Move is Copy and Delete, as one change.
func (s *Store) Move(ctx context.Context, from, to Path, how Copying) (object Object, err error) {
	err = s.edit(ctx, func(c *change) error {
		object, err = c.transfer(Transfer{from, to}, how, true)
		return err
	})
	return object, err
}

// transfer reads every source before it writes, as one may be another's destination.
func (c *change) transfer(first Transfer, how Copying, move bool) (Object, error) {
	object, err := c.version(first.From, how.Version)
	if err != nil {
		return Object{}, err
	}
	if err := cmp.Or(how.RequireOfSource.check(object), how.verify(object.ETag, object.md5, object.Static.ETag)); err != nil {
		return Object{}, err
	}
	if object.Description, err = how.Over(object.Description); err != nil {
		return Object{}, err
	}
	transfers, objects := []Transfer{first}, []Object{object}
	for _, t := range how.Along {
		if object, err := c.object(t.From); err == nil {
			transfers, objects = append(transfers, t), append(objects, object)
		} else if !gone(err) {
			return Object{}, err
		}
	}

	written, terms := map[Path]bool{}, how.Terms
	for i, t := range transfers {
		if t.From.Account != t.To.Account && (move || i > 0) && (objects[i].IsLink() || objects[i].IsStatic()) {
			return Object{}, fmt.Errorf("%w: %q names others in its own account", ErrIndirect, t.From.Object)
		}
		if !move && t.From != t.To {
			objects[i].UUID = unborn
		}
		if objects[i], err = c.write(t.To, objects[i], terms); err != nil {
			return Object{}, err
		}
		written[t.To], terms = true, Terms{By: how.By, MayRead: how.MayRead, MayDelete: how.MayDelete}
	}
	for i := 0; move && err == nil && i < len(transfers); i++ {
		if !written[transfers[i].From] {
			_, err = c.removeObject(transfers[i].From, OwnVersions)
		}
	}
	return objects[0], err
}

// CopyRange stores some of source's data as an ordinary object. Unlike Copy, it
// makes a pass over the data.
func (s *Store) CopyRange(ctx context.Context, source *Content, offset, length int64, to Path, how Copying) (_ Object, err error) {
	described := source.Description
	described.Manifest = ""
	if how.Description, err = how.Over(described); err != nil {
		return Object{}, err
	}

	data := source.Reader(ctx, offset, length)
	defer data.Close() //nolint:errcheck // It never fails.
	return s.Put(ctx, to, data, how.Details)
}
