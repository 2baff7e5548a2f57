package store

import (
	"errors"
	"fmt"
	"time"
)

// openHistory walks the names of a container's objects, deleted ones too.
func (r records) openHistory(p Path, prefix string) (*names, error) {
	walk, err := r.openNames(prefix, objectKey(p.Parent()))
	if err != nil {
		return nil, err
	}
	return walk, walk.addGrouped(r, makeKey(versionKind, p.Account, p.Container, ""), prefix)
}

// containerAsOf gives a container the counters that it had at a time, by a look
// at each of its objects. Its settings stay the present ones.
func (r records) containerAsOf(p Path, container Container, t time.Time) (_ Container, err error) {
	if container.Created.After(t) {
		return container, fmt.Errorf("%w: %q was made later", ErrNoContainer, p.Container)
	}
	walk, err := r.openHistory(p, "")
	if err != nil {
		return container, err
	}
	defer func() { err = errors.Join(err, walk.close()) }()

	container.Objects, container.Bytes, container.AsOf = 0, 0, container.Created
	for walk.seek(""); walk.ok; walk.next() {
		switch object, err := r.asOf(p.child(walk.name), t); {
		case err == nil:
			container.Objects++
			container.Bytes += object.Size
			container.AsOf = laterOf(container.AsOf, object.Modified)
		case gone(err):
			container.AsOf = laterOf(container.AsOf, object.Superseded)
		default:
			return container, err
		}
	}
	return container, nil
}

// accountAsOf is to an account what containerAsOf is to a container.
func (r records) accountAsOf(p Path, account Account, t time.Time) (_ Account, err error) {
	walk, err := r.openNames("", containerKey(Path{Account: p.Account}))
	if err != nil {
		return account, err
	}
	defer func() { err = errors.Join(err, walk.close()) }()

	account.Containers, account.Objects, account.Bytes, account.AsOf = 0, 0, 0, t
	if account.Created.Before(t) {
		account.AsOf = account.Created
	}
	for walk.seek(""); walk.ok; walk.next() {
		container, err := r.containerAt(Path{Account: p.Account, Container: walk.name}, t)
		if gone(err) {
			continue
		} else if err != nil {
			return account, err
		}
		account.Containers++
		account.Objects += container.Objects
		account.Bytes += container.Bytes
		account.AsOf = laterOf(account.AsOf, container.AsOf)
	}
	return account, nil
}

// containerAt returns a container as it stood at a time or, if that is zero, as it is.
func (r records) containerAt(p Path, t time.Time) (Container, error) {
	container, err := r.container(p)
	if err != nil || t.IsZero() {
		return container, err
	}
	return r.containerAsOf(p, container, t)
}
