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

// Details is what a request says of the object that it writes.
type Details struct {
	Description

	// ETag, if set, is the ETag that the object must turn out to have.
	ETag string

	// IfAbsent refuses to replace an object.
	IfAbsent bool
}

// verify takes any of the ETags by which an object is known.
func (d Details) verify(etags ...string) error {
	if d.ETag != "" && !slices.Contains(etags, strings.ToLower(d.ETag)) {
		return fmt.Errorf("%w: the request says %q, and the data gives %q", ErrChecksum, d.ETag, etags[0])
	}
	return nil
}

// Vet returns the error, if any, that awaits a Put whatever its data. It is only
// a courtesy, which spares the upload; the commit decides.
func (s *Store) Vet(ctx context.Context, p Path, details Details) error {
	_, err := view(ctx, s, func(r records) (Container, error) {
		if err := r.admit(p, details); err != nil {
			return Container{}, err
		}
		return r.container(p)
	})
	return err
}

func (r records) admit(p Path, details Details) error {
	if !details.IfAbsent {
		return nil
	}
	if _, err := r.object(p); !errors.Is(err, ErrNoObject) {
		return cmp.Or(err, fmt.Errorf("%w: %q", ErrExists, p.Object))
	}
	return nil
}

// Put stores data as the object at p, in place of any that is there. It stores
// nothing unless data ends cleanly.
func (s *Store) Put(ctx context.Context, p Path, data io.Reader, details Details) (Object, error) {
	return s.put(ctx, p, data, details, Object{})
}

// put completes object with data and details, and stores it.
func (s *Store) put(ctx context.Context, p Path, data io.Reader, details Details, object Object) (Object, error) {
	if err := s.Vet(ctx, p, details); err != nil {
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
	object.Size, object.ETag, object.Description = body.size, hex.EncodeToString(sum.Sum(nil)), details.Description
	if err := details.verify(cmp.Or(object.Static.ETag, object.ETag)); err != nil {
		return Object{}, err
	}
	if object.root, err = d.lay(ctx, Object{}, body); err != nil {
		return Object{}, err
	}

	var stored Object
	err = d.commit(ctx, func(c *change) (err error) {
		if err := c.admit(p, details); err != nil {
			return err
		}
		stored, err = c.replaceObject(p, object)
		return err
	})
	if err == nil {
		d.loose = nil // the object uses every one
	}
	return stored, err
}

// Describe changes what is said of an object, and returns the object.
func (s *Store) Describe(ctx context.Context, p Path, edit func(*Description)) (object Object, err error) {
	err = s.edit(ctx, func(c *change) error {
		if object, err = c.object(p); err != nil {
			return err
		}
		edit(&object.Description)
		object, err = c.putObject(p, object)
		return err
	})
	return object, err
}

// Delete removes an object. In a container with [Versioning] that may bring back
// an earlier version, from among those that reach says.
func (s *Store) Delete(ctx context.Context, p Path, reach Reach) error {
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
