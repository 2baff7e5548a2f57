package store

import (
	"context"
	"errors"
	"fmt"
)

// Deletion is what a delete did.
type Deletion struct {
	// Found says that there was something to delete.
	Found bool

	// Marker is the ID of the delete marker that was left, if any. One is left even if nothing was found.
	Marker VersionID
}

// Err returns ErrNoObject if there was nothing to delete at p.
func (d Deletion) Err(p Path) error {
	if d.Found {
		return nil
	}
	return fmt.Errorf("%w: %q", ErrNoObject, p.Object)
}

// Delete removes an object. In a container with [Archiving], it may restore an archived version
// within scope.
func (s *Store) Delete(ctx context.Context, p Path, scope RestoreScope) error {
	done, err := s.DeleteAndReport(ctx, p, scope)
	if err != nil {
		return err
	}
	return done.Err(p)
}

// DeleteAndReport is Delete for a caller who needs the delete marker.
func (s *Store) DeleteAndReport(ctx context.Context, p Path, scope RestoreScope) (done Deletion, err error) {
	err = s.edit(ctx, func(c *change) error {
		done, err = c.removeObject(p, scope)
		return err
	})
	return done, err
}

// removeObject deletes an object on a user's behalf, and keeps or restores versions as the
// container is configured to.
func (c *change) removeObject(p Path, scope RestoreScope) (done Deletion, err error) {
	container, err := c.container(p)
	if err != nil {
		return done, err
	}
	old, missing := c.stored(p)
	isStored, err := wasFound(missing)
	if err != nil {
		return done, err
	}
	done.Found = isStored && !c.expired(old)
	switch {
	case container.Versioning == VersioningEnabled:
		done.Marker, err = c.leaveMarker(p)
	case container.History && container.Archive != "":
		err = c.archiveDeletion(container.Archiving, p, old, done.Found)
	case container.Archive != "":
		var restored bool
		restored, err = c.restore(container.Archiving, p, done.Found, scope)
		if restored {
			return Deletion{Found: true}, err
		}
	case !isStored && !c.maySetAside(container):
		return done, missing // There is nothing to change, and the error spares the transaction its commit.
	}
	if err == nil && isStored {
		err = c.deleteObject(p)
	}
	return done, errors.Join(err, c.forgetExpired(container, p))
}
