package store

import (
	"cmp"
	"context"
	"fmt"
)

// CopyOptions are the options of a copy or a move.
type CopyOptions struct {
	PutOptions

	// FreshMetadata keeps only the type and the manifest from the source's description.
	FreshMetadata bool

	// CheckMetadata, if set, validates the merged metadata when the request adds any.
	CheckMetadata func(Metadata) error

	// Removals lists the attributes of the source that the copy omits.
	Removals Removals

	// Source selects the version to copy, and SourceCondition is a precondition on that version.
	Source          Selection
	SourceCondition Condition

	// Additional lists more objects to transfer in the same transaction, with their descriptions
	// unchanged.
	Additional []Transfer
}

// Transfer is the source and the destination of one object.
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

// Copied returns the description that a copy of the object starts from. The expiry of a version with
// an ID belongs to its name, and is not passed on.
func (o Object) Copied() Description {
	if o.VersionID != 0 {
		o.Expires = 0
	}
	return o.Description
}

// Copy copies an object by sharing its blocks. It does not follow a symlink or join a manifest.
func (s *Store) Copy(ctx context.Context, from, to Path, opts CopyOptions) (object Object, err error) {
	err = s.edit(ctx, func(c *change) error {
		object, err = c.transfer(Transfer{from, to}, opts, false)
		return err
	})
	return object, err
}

// Move copies an object and deletes the source, in one transaction.
func (s *Store) Move(ctx context.Context, from, to Path, opts CopyOptions) (object Object, err error) {
	err = s.edit(ctx, func(c *change) error {
		object, err = c.transfer(Transfer{from, to}, opts, true)
		return err
	})
	return object, err
}

// transfer copies or moves objects. It reads every source before it writes, because one
// transfer's source may be another's destination.
func (c *change) transfer(first Transfer, opts CopyOptions, move bool) (Object, error) {
	object, err := c.selected(first.From, opts.Source)
	if err != nil {
		return Object{}, err
	}
	if err := cmp.Or(opts.SourceCondition.check(object), opts.verify(object.ETag, object.md5, object.Static.ETag)); err != nil {
		return Object{}, err
	}
	object.Description, err = opts.Describe(object.Copied())
	if err != nil {
		return Object{}, err
	}
	transfers, objects := []Transfer{first}, []Object{object}
	for _, t := range opts.Additional {
		if object, err := c.object(t.From); err == nil {
			transfers, objects = append(transfers, t), append(objects, object)
		} else if !isNotFound(err) {
			return Object{}, err
		}
	}

	written := map[Path]bool{}
	writeOpts := opts.WriteOptions
	for i, t := range transfers {
		if t.From.Account != t.To.Account && (move || i > 0) && (objects[i].IsLink() || objects[i].IsStatic()) {
			return Object{}, fmt.Errorf("%w: %q names others in its own account", ErrNoOwnData, t.From.Object)
		}
		if !move && t.From != t.To {
			objects[i].UUID = newUUID
		}
		objects[i], err = c.write(t.To, objects[i], writeOpts)
		if err != nil {
			return Object{}, err
		}
		written[t.To] = true
		// The condition and the access edit apply only to the first object.
		writeOpts = WriteOptions{ModifiedBy: opts.ModifiedBy, MayRead: opts.MayRead, MayDelete: opts.MayDelete}
	}
	for i := 0; move && err == nil && i < len(transfers); i++ {
		if !written[transfers[i].From] {
			_, err = c.removeObject(transfers[i].From, RestoreOwnVersions)
		}
	}
	return objects[0], err
}

// CopyRange stores a range of source's data as an ordinary object. Unlike Copy, it reads the data.
func (s *Store) CopyRange(ctx context.Context, source *Content, offset, length int64, to Path, opts CopyOptions) (_ Object, err error) {
	described := source.Copied()
	described.Manifest = ""
	opts.Description, err = opts.Describe(described)
	if err != nil {
		return Object{}, err
	}

	opts.DeclaredSize = length

	data := source.Reader(ctx, offset, length)
	defer data.Close() //nolint:errcheck // It never fails.
	return s.Put(ctx, to, data, opts.PutOptions)
}
