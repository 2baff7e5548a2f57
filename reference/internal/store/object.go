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
	"strings"
)

// WriteOptions are who writes, on what condition, and what that does to the object's access.
type WriteOptions struct {
	ModifiedBy     string
	Access AccessEdit

	// MayRead and MayDelete say what else the writer may do. One who may not read
	// an object is told nothing that depends on its content. One who may not delete
	// it cannot have it expire.
	MayRead, MayDelete Permit

	// Condition, if set, may refuse the write, given the object as it stands.
	Condition Condition
}

// Condition is given an object's ETag, or "" if there is no object.
type Condition func(etag string) error

func (c Condition) check(object Object) error {
	if c == nil {
		return nil
	}
	return c(object.ETag)
}

// PutOptions is what a request says of the object that it writes.
type PutOptions struct {
	Description
	WriteOptions

	// ETag, if set, is the ETag that the object must turn out to have.
	ETag string

	// DeclaredSize is the size that the data is said to have, if any. Only Vet reads it.
	DeclaredSize int64
}

// verify takes any of the ETags by which an object is known.
func (d PutOptions) verify(etags ...string) error {
	if d.ETag != "" && !slices.Contains(etags, strings.ToLower(d.ETag)) {
		return fmt.Errorf("%w: the request says %q, and the data gives %q", ErrChecksum, d.ETag, etags[0])
	}
	return nil
}

// Precheck returns the error, if any, that awaits a Put whatever its data. It is only
// a courtesy, which spares the upload; the commit decides.
func (s *Store) Precheck(ctx context.Context, p Path, details PutOptions) error {
	_, err := view(ctx, s, func(r records) (Container, error) {
		container, err := r.container(p)
		if err != nil {
			return container, err
		}
		return container, cmp.Or(r.admit(p, details.WriteOptions), s.vetSize(r, container, p, details))
	})
	return err
}

func (r records) admit(p Path, terms WriteOptions) error {
	if terms.Condition == nil {
		return nil
	}
	object, err := r.object(p)
	if err != nil && !errors.Is(err, ErrNoObject) {
		return err
	}
	return terms.Condition.check(object)
}

// write is a user's write of new data.
func (c *change) write(p Path, object Object, terms WriteOptions) (_ Object, err error) {
	if err := cmp.Or(c.admit(p, terms), c.checkExpiry(p, object, terms)); err != nil {
		return Object{}, err
	}
	object.ModifiedBy = terms.ModifiedBy
	if object, err = c.replaceObject(p, object); err != nil {
		return Object{}, err
	}
	if err := c.checkQuotasOfNonReader(p, terms); err != nil {
		return Object{}, err
	}
	return c.editAccess(p, object, terms.Access)
}

// Put stores data as the object at p, in place of any that is there. It stores
// nothing unless data ends cleanly.
func (s *Store) Put(ctx context.Context, p Path, data io.Reader, details PutOptions) (Object, error) {
	return s.put(ctx, p, data, details, Object{})
}

// put completes object with data and details, and stores it.
func (s *Store) put(ctx context.Context, p Path, data io.Reader, details PutOptions, object Object) (Object, error) {
	if err := s.Precheck(ctx, p, details); err != nil {
		return Object{}, err
	}
	d, err := s.newDraft(ctx)
	if err != nil {
		return Object{}, err
	}
	defer d.end()

	sum := md5.New() //nolint:gosec // See the import.
	body, err := d.cut(ctx, data, 0, sum)
	if err != nil {
		return Object{}, err
	}
	object.ETag, object.Description = hex.EncodeToString(sum.Sum(nil)), details.Description
	if err := details.verify(cmp.Or(object.Static.ETag, object.ETag)); err != nil {
		return Object{}, err
	}
	root, err := d.lay(ctx, Object{}, body)
	if err == nil {
		err = d.setData(ctx, &object, root, body.size)
	}
	if err != nil {
		return Object{}, err
	}

	var stored Object
	err = d.commit(ctx, func(c *change) (err error) {
		stored, err = c.write(p, object, details.WriteOptions)
		return err
	})
	if err == nil {
		d.loose = nil // the object uses every one
	}
	return stored, err
}

// EditObject changes what is said of an object, and returns the object: only its name
// and time, if the writer may not read it. With no edit it changes only the access,
// which makes no new version.
func (s *Store) EditObject(ctx context.Context, p Path, terms WriteOptions, edit func(*Description) error) (object Object, err error) {
	err = s.edit(ctx, func(c *change) error {
		if object, err = c.object(p); err != nil {
			return err
		}
		if err = terms.Condition.check(object); err != nil {
			return err
		}
		if edit == nil {
			err = c.touch(p)
		} else if err = edit(&object.Description); err == nil {
			if err = c.checkExpiry(p, object, terms); err != nil {
				return err
			}
			object.ModifiedBy = terms.ModifiedBy
			object, err = c.putObject(p, object)
		}
		if err == nil {
			object, err = c.editAccess(p, object, terms.Access)
		}
		if err != nil {
			return err
		}
		readable, err := terms.MayRead.allows(c.records, p)
		if !readable {
			object = Object{Name: object.Name, Modified: object.Modified}
		}
		return err
	})
	return object, err
}

// Delete removes an object. In a container with [Versioning] that may bring back
// an earlier version, from among those that reach says.
func (s *Store) Delete(ctx context.Context, p Path, reach RestoreScope) error {
	missing := false
	err := s.edit(ctx, func(c *change) error {
		found, err := c.removeObject(p, reach)
		missing = !found
		return err
	})
	if err == nil && missing {
		return fmt.Errorf("%w: %q", ErrNoObject, p.Object)
	}
	return err
}
