package store

import (
	"errors"
	"fmt"
	"time"
)

// openHistory returns an iterator over the names of a container's objects, including deleted objects.
func (r records) openHistory(p Path, prefix string) (*nameIterator, error) {
	walk, err := r.openNames(prefix, objectKey(p.Parent()))
	if err != nil {
		return nil, err
	}
	return walk, walk.addGrouped(r, makeKey(versionKind, p.Account, p.Container, ""), prefix)
}

// containerAsOf returns the container with the counters that it had at t, by reading each of
// its objects. The settings are the current settings.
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
		object, err := r.asOf(p.child(walk.name), t)
		switch {
		case err == nil:
			container.Objects++
			container.Bytes += object.Size
			container.AsOf = laterOf(container.AsOf, object.Modified)
		case isNotFound(err):
			container.AsOf = laterOf(container.AsOf, object.Superseded)
		default:
			return container, err
		}
	}
	return container, nil
}

// accountAsOf returns the account with the counters that it had at t.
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
		if isNotFound(err) {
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

// containerAt returns a container as it was at t. A zero t means now.
func (r records) containerAt(p Path, t time.Time) (Container, error) {
	container, err := r.container(p)
	if err != nil || t.IsZero() {
		return container, err
	}
	return r.containerAsOf(p, container, t)
}
