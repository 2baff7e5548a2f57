package store

import (
	"cmp"
	"context"
	"fmt"
)

// CopyOptions is what a request says of a copy.
type CopyOptions struct {
	PutOptions

	// FreshMetadata keeps only the type and the manifest from the source's description.
	FreshMetadata bool

	// CheckMetadata, if set, may refuse the copy's metadata, when the request adds to it.
	CheckMetadata func(Metadata) error

	// Removals is what the request takes out of the source's attributes.
	Removals Removals

	// SourceVersion is the source's, and RequireOfSource a condition on that version.
	SourceVersion         Version
	SourceCondition Condition

	// Additional are more objects that go in the same change, as they are.
	Additional []Transfer
}

// Transfer is where one object comes from and goes to.
type Transfer struct{ From, To Path }

// Describe returns the description of a copy of source: what the request sets, and
// otherwise what the source has.
func (c CopyOptions) Describe(source Description) (Description, error) {
	if c.FreshMetadata {
		source = Description{ContentType: source.ContentType, Attributes: Attributes{Manifest: source.Manifest}}
	}
	d := Description{
		ContentType: cmp.Or(c.ContentType, source.ContentType),
		Attributes:  source.Merged(c.Attributes, c.Removals),
		Headers:     source.Headers.Merged(c.Headers),
		Expires:     cmp.Or(c.Expires, source.Expires),
	}
	if c.CheckMetadata == nil || len(c.Meta) == 0 {
		return d, nil
	}
	return d, c.CheckMetadata(d.Meta)
}

// Copy makes the object at to share the data of the one at from. A symlink or a
// manifest is copied as such.
func (s *Store) Copy(ctx context.Context, from, to Path, how CopyOptions) (object Object, err error) {
	err = s.edit(ctx, func(c *change) error {
		object, err = c.transfer(Transfer{from, to}, how, false)
		return err
	})
	return object, err
}

// Move is Copy and Delete, as one change.
func (s *Store) Move(ctx context.Context, from, to Path, how CopyOptions) (object Object, err error) {
	err = s.edit(ctx, func(c *change) error {
		object, err = c.transfer(Transfer{from, to}, how, true)
		return err
	})
	return object, err
}

// transfer reads every source before it writes, as one may be another's destination.
func (c *change) transfer(first Transfer, how CopyOptions, move bool) (Object, error) {
	object, err := c.version(first.From, how.SourceVersion)
	if err != nil {
		return Object{}, err
	}
	if err := cmp.Or(how.SourceCondition.check(object), how.verify(object.ETag, object.md5, object.Static.ETag)); err != nil {
		return Object{}, err
	}
	if object.Description, err = how.Describe(object.Description); err != nil {
		return Object{}, err
	}
	transfers, objects := []Transfer{first}, []Object{object}
	for _, t := range how.Additional {
		if object, err := c.object(t.From); err == nil {
			transfers, objects = append(transfers, t), append(objects, object)
		} else if !gone(err) {
			return Object{}, err
		}
	}

	written, terms := map[Path]bool{}, how.WriteOptions
	for i, t := range transfers {
		if t.From.Account != t.To.Account && (move || i > 0) && (objects[i].IsLink() || objects[i].IsStatic()) {
			return Object{}, fmt.Errorf("%w: %q names others in its own account", ErrNoOwnData, t.From.Object)
		}
		if !move && t.From != t.To {
			objects[i].UUID = newUUID
		}
		if objects[i], err = c.write(t.To, objects[i], terms); err != nil {
			return Object{}, err
		}
		written[t.To], terms = true, WriteOptions{ModifiedBy: how.ModifiedBy, MayRead: how.MayRead, MayDelete: how.MayDelete}
	}
	for i := 0; move && err == nil && i < len(transfers); i++ {
		if !written[transfers[i].From] {
			_, err = c.removeObject(transfers[i].From, RestoreOwnVersions)
		}
	}
	return objects[0], err
}

// CopyRange stores some of source's data as an ordinary object. Unlike Copy, it
// makes a pass over the data.
func (s *Store) CopyRange(ctx context.Context, source *Content, offset, length int64, to Path, how CopyOptions) (_ Object, err error) {
	described := source.Description
	described.Manifest = ""
	if how.Description, err = how.Describe(described); err != nil {
		return Object{}, err
	}

	data := source.Reader(ctx, offset, length)
	defer data.Close() //nolint:errcheck // It never fails.
	return s.Put(ctx, to, data, how.PutOptions)
}
