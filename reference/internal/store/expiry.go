package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
)

func (r records) expired(o Object) bool { return o.Expires != 0 && o.Expires <= r.now().Unix() }

// checkExpiry refuses a new expiry time from a writer who may not delete the object. Such a
// writer may keep the existing time.
func (r records) checkExpiry(p Path, next Object, opts WriteOptions) error {
	if next.Expires == 0 {
		return nil
	}
	if deletable, err := opts.MayDelete.allows(r, p); deletable || err != nil {
		return err
	}
	old, err := r.object(p)
	if err != nil && !errors.Is(err, ErrNoObject) || old.Expires == next.Expires {
		return err
	}
	return fmt.Errorf("%w: only someone who can delete an object can have it expire", ErrDenied)
}

func expiryKey(at int64, p Path) []byte {
	return append(timePrefix(expiryKind, at), objectKey(p)[1:]...)
}

// removeExpired takes the objects that have expired out of their containers, without archiving them.
func (s *Store) removeExpired(ctx context.Context) error {
	expired := func(r records) ([]Path, error) { return due(r, expiryKind, r.now().Unix(), splitPath) }
	return drain(ctx, s, expired, func(c *change, p Path) error { return cmp.Or(c.setAside(p), c.deleteObject(p)) })
}
