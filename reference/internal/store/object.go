package store

import (
	"cmp"
	"context"
	"crypto/md5" //nolint:gosec // The API's ETag.
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"slices"
)

// WriteOptions hold the writer's identity and restrictions, a precondition, and any change of sharing.
type WriteOptions struct {
	ModifiedBy string
	Access     AccessEdit

	// MayRead and MayDelete are the writer's other rights. A writer who may not read an object
	// learns nothing that depends on its content. A writer who may not delete it cannot set its
	// expiry.
	MayRead, MayDelete Permit

	// Condition, if set, is a precondition on the existing object.
	Condition Condition

	Quotas SwiftQuotas

	// OpenExpired lets an edit of the description reach an object that has recently expired.
	OpenExpired bool
}

// Condition is a precondition. It receives an object's ETag, or "" if there is no object.
type Condition func(etag string) error

func (c Condition) check(object Object) error {
	if c == nil {
		return nil
	}
	return c(object.ETag)
}

// PutOptions are the options of a write that replaces a whole object.
type PutOptions struct {
	Description
	WriteOptions

	// ETag, if set, is the ETag that the object must turn out to have. ETags are in lower case.
	ETag string

	// DeclaredSize is the size that the request announces, if any. Only [Store.Precheck] reads it.
	DeclaredSize int64
}

// verify returns ErrChecksum if the request gave an ETag that is not among etags.
func (opts PutOptions) verify(etags ...string) error {
	if opts.ETag != "" && !slices.Contains(etags, opts.ETag) {
		return fmt.Errorf("%w: the request says %q, and the data gives %q", ErrChecksum, opts.ETag, etags[0])
	}
	return nil
}

// Precheck returns the error, if any, that a Put would get whatever its data. It only saves a
// useless upload: the commit checks everything again.
func (s *Store) Precheck(ctx context.Context, p Path, opts PutOptions) error {
	_, err := view(ctx, s, func(r records) (Container, error) {
		container, err := r.container(p)
		if err != nil {
			return container, err
		}
		return container, cmp.Or(
			r.checkSwiftQuotas(container, p, opts.DeclaredSize, opts.Quotas), r.checkCondition(p, opts.WriteOptions), s.precheckSize(r, container, p, opts))
	})
	return err
}

func (r records) checkCondition(p Path, opts WriteOptions) error {
	if opts.Condition == nil {
		return nil
	}
	object, err := r.object(p)
	if err != nil && !errors.Is(err, ErrNoObject) {
		return err
	}
	return opts.Condition.check(object)
}

// write stores new data on a user's behalf, and enforces the write options.
func (c *change) write(p Path, object Object, opts WriteOptions) (_ Object, err error) {
	container, err := c.container(p)
	if err != nil {
		return Object{}, err
	}
	err = cmp.Or(c.checkSwiftQuotas(container, p, object.Size, opts.Quotas), c.checkCondition(p, opts),
		c.checkExpiry(p, object, opts), c.checkQuotasOfNonReader(p, object.Size, opts))
	if err != nil {
		return Object{}, err
	}
	object.ModifiedBy = opts.ModifiedBy
	object, err = c.replaceObject(container, p, object)
	if err != nil {
		return Object{}, err
	}
	return c.editAccess(p, object, opts.Access)
}

// Put stores data as the object at p, replacing any existing object. It stores nothing if
// reading data fails.
func (s *Store) Put(ctx context.Context, p Path, data io.Reader, opts PutOptions) (Object, error) {
	return s.put(ctx, p, data, opts, Object{})
}

// put completes object with data and details, and stores it.
func (s *Store) put(ctx context.Context, p Path, data io.Reader, opts PutOptions, object Object) (Object, error) {
	if err := s.Precheck(ctx, p, opts); err != nil {
		return Object{}, err
	}
	d, err := s.newDraft(ctx)
	if err != nil {
		return Object{}, err
	}
	defer d.close()

	sum := md5.New() //nolint:gosec // See the import.
	body, err := d.receive(ctx, data, 0, sum)
	if err != nil {
		return Object{}, err
	}
	object.ETag, object.Description = hex.EncodeToString(sum.Sum(nil)), opts.Description
	if err := opts.verify(cmp.Or(object.Static.ETag, object.ETag)); err != nil {
		return Object{}, err
	}
	root, err := d.applyUpload(ctx, Object{}, body)
	if err == nil {
		err = d.setData(ctx, &object, root, body.size)
	}
	if err != nil {
		return Object{}, err
	}

	var stored Object
	err = d.commit(ctx, func(c *change) (err error) {
		stored, err = c.write(p, object, opts.WriteOptions)
		return err
	})
	if err == nil {
		d.maybeGarbage = nil // the object refers to every block
	}
	return stored, err
}

// EditObject applies edit to an object's description, and returns the object. A writer who may
// not read the object gets only its name and time. If edit is nil, only the access changes,
// which creates no new version.
func (s *Store) EditObject(ctx context.Context, p Path, opts WriteOptions, edit func(*Description) error) (object Object, err error) {
	err = s.edit(ctx, func(c *change) error {
		object, err = c.selected(p, Selection{OpenExpired: opts.OpenExpired})
		if err != nil {
			return err
		}
		err = opts.Condition.check(object)
		if err != nil {
			return err
		}
		if edit == nil {
			err = c.touch(p)
		} else {
			object, err = c.editDescription(p, object, opts, edit)
		}
		if err != nil {
			return err
		}
		object, err = c.editAccess(p, object, opts.Access)
		if err != nil {
			return err
		}
		readable, err := opts.MayRead.allows(c.records, p)
		if !readable {
			object = Object{Name: object.Name, Modified: object.Modified}
		}
		return err
	})
	return object, err
}

// editDescription stores object as a new version, with edit applied to its description.
func (c *change) editDescription(p Path, object Object, opts WriteOptions, edit func(*Description) error) (Object, error) {
	if err := edit(&object.Description); err != nil {
		return object, err
	}
	if err := c.checkExpiry(p, object, opts); err != nil {
		return object, err
	}
	object.ModifiedBy = opts.ModifiedBy
	return c.makeCurrent(p, object)
}
