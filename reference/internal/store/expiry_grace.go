package store

import (
	"context"
	"errors"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// An expired object leaves listings and counters at once. It is then set aside for a period of
// grace, in which a request that asks for expired objects can still read it or bring it back.

func setAsideKey(p Path) []byte { return makeKey(setAsideKind, p.Account, p.Container, p.Object) }

func setAsideEndKey(p Path, o Object) []byte {
	return append(timePrefix(setAsideEndKind, o.Expires), objectKey(p)[1:]...)
}

func (r records) isInGrace(expires int64) bool {
	return expires != 0 && r.now().Unix() < expires+r.grace
}

// maySetAside reports whether the container may have objects that are set aside. It spares writes to
// other containers a look-up.
func (r records) maySetAside(container Container) bool { return r.isInGrace(container.lastExpiry) }

// setAside keeps the expired object at p, with a reference of its own to its blocks.
func (c *change) setAside(p Path) error {
	object, err := c.stored(p)
	if err != nil || !c.isInGrace(object.Expires) {
		return err
	}
	container, err := c.container(p)
	if err != nil {
		return err
	}
	container.lastExpiry, object.Access = max(container.lastExpiry, object.Expires), Access{}
	return errors.Join(c.dropSetAside(p), c.refs.retain(object.root, p.Account), c.txn.Set(setAsideKey(p), object.encode()),
		c.txn.Set(setAsideEndKey(p, object), nil), c.txn.Set(containerKey(p), container.encode()))
}

func (r records) findSetAside(p Path) (_ Object, found bool, _ error) {
	record, err := r.Get(setAsideKey(p))
	if errors.Is(err, engine.ErrNotFound) {
		return Object{}, false, nil
	} else if err != nil {
		return Object{}, false, err
	}
	object, err := decodeObject(p, record)
	return object, err == nil, err
}

// evenExpired returns the object at p, even if it has expired, while its grace lasts.
func (r records) evenExpired(p Path) (Object, error) {
	object, missing := r.stored(p)
	if missing == nil && r.isInGrace(object.Expires) {
		return object, nil
	} else if !errors.Is(missing, ErrNoObject) {
		return r.object(p)
	}
	container, err := r.container(p)
	if err != nil {
		return Object{}, err
	}
	// An object that is older than the container was in an earlier container of that name.
	object, found, err := r.findSetAside(p)
	if err == nil && (!found || !r.isInGrace(object.Expires) || object.Expires > container.lastExpiry || object.Expires < container.Created.Unix()) {
		return Object{}, missing
	}
	return object, err
}

// forgetExpired ends the grace of an expired object whose name is written or deleted.
func (c *change) forgetExpired(container Container, p Path) error {
	if !c.maySetAside(container) {
		return nil
	}
	return c.dropSetAside(p)
}

func (c *change) dropSetAside(p Path) error {
	object, found, err := c.findSetAside(p)
	if !found {
		return err
	}
	return errors.Join(c.refs.release(object.root, p.Account), c.txn.Delete(setAsideKey(p)), c.txn.Delete(setAsideEndKey(p, object)))
}

// removeSetAside removes the objects that were set aside, if they expired by the given Unix time.
func (s *Store) removeSetAside(ctx context.Context, by int64) error {
	return drain(ctx, s, func(r records) ([]Path, error) { return due(r, setAsideEndKind, by, splitPath) }, (*change).dropSetAside)
}
