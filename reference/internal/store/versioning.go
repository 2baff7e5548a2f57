package store

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"time"
)

// Versioning is the state of Swift's object versioning in a container. Each version has an ID. The
// current one is at the object's key, as in any container, and the noncurrent ones have keys of their own.
// Their bytes count in the container's and the account's counters, but they are not counted as objects.
type Versioning int64

// The states of versioning.
const (
	VersioningUnset     Versioning = iota
	VersioningDeclined             // It was switched off before it was ever on.
	VersioningEnabled              // Every write and delete keeps what it replaces.
	VersioningSuspended            // Versions stay, but new objects get no ID.
)

// HasBegun reports whether the container may hold versions.
func (v Versioning) HasBegun() bool { return v == VersioningEnabled || v == VersioningSuspended }

// VersionID names a version by the time of its writing, in hundred-thousandths of a second.
type VersionID int64

// NullVersion selects the current object, provided that it has no ID.
const NullVersion VersionID = -1

const maxVersionID VersionID = math.MaxInt64

// VersionIDAt returns the ID that stands for a time.
func VersionIDAt(t time.Time) VersionID { return VersionID(t.UnixMicro() / tick.Microseconds()) }

// String returns the ID as Swift writes it. An object without one has the ID "null".
func (id VersionID) String() string {
	if id <= 0 {
		return "null"
	}
	return Timestamp(time.UnixMicro(int64(id) * tick.Microseconds()))
}

// ErrDeleteMarker is the [ErrNoObject] of a version that only marks a delete.
var ErrDeleteMarker = fmt.Errorf("%w: that version is a delete marker", ErrNoObject)

// ErrHasVersions is the [ErrNotEmpty] of a container that holds versions.
var ErrHasVersions = fmt.Errorf("%w: it holds versions, which are deleted by their IDs", ErrNotEmpty)

// noncurrentKey sorts an object's versions from the newest to the oldest.
func noncurrentKey(p Path, id VersionID) []byte {
	return binary.BigEndian.AppendUint64(makeKey(noncurrentKind, p.Account, p.Container, p.Object, ""), uint64(maxVersionID-id))
}

// putNoncurrent keeps a version, with a reference of its own to its blocks. The caller sees to the counters.
func (c *change) putNoncurrent(p Path, version Object) error {
	version.Access, version.Expires = Access{}, 0
	return errors.Join(c.refs.retain(version.root, p.Account), c.txn.Set(noncurrentKey(p, version.VersionID), version.encode()))
}

// dropNoncurrent removes a noncurrent version, and takes its bytes off the counters.
func (c *change) dropNoncurrent(p Path, version Object) error {
	container, err := c.container(p)
	if err != nil {
		return err
	}
	_, err = c.putContainer(p, container, usage{bytes: -version.Size})
	return errors.Join(err, c.refs.release(version.root, p.Account), c.txn.Delete(noncurrentKey(p, version.VersionID)))
}

func (r records) noncurrent(p Path, id VersionID) (Object, error) {
	versions, err := r.noncurrentBetween(p, id, id, 1, false)
	if err != nil || len(versions) == 0 {
		return Object{}, cmp.Or(err, fmt.Errorf("%w: %q has no version %s", ErrNoObject, p.Object, id))
	}
	return versions[0], nil
}

// noncurrentBetween returns up to limit noncurrent versions with IDs from oldest to newest, inclusive.
// They start with the newest, or with the oldest if reverse is set.
func (r records) noncurrentBetween(p Path, oldest, newest VersionID, limit int, reverse bool) (versions []Object, err error) {
	if oldest > newest {
		return nil, nil
	}
	first, end := noncurrentKey(p, newest), append(noncurrentKey(p, oldest), 0)
	cursor, err := r.Cursor(first, end)
	if err != nil {
		return nil, err
	}
	ok := !reverse && cursor.Seek(first) || reverse && cursor.SeekBefore(end)
	for ok && err == nil && len(versions) < limit {
		var version Object
		version, err = decodeObject(p, cursor.Value())
		versions = append(versions, version)
		ok = !reverse && cursor.Next() || reverse && cursor.SeekBefore(noncurrentKey(p, version.VersionID))
	}
	return versions, errors.Join(err, cursor.Close())
}

// withID returns a version by its ID, be it current or not. A version outlives its object's expiry.
func (r records) withID(p Path, id VersionID) (Object, error) {
	current, err := r.stored(p)
	switch {
	case err != nil && !errors.Is(err, ErrNoObject):
		return Object{}, err
	case err == nil && id == NullVersion && current.VersionID == 0 && !r.expired(current):
		return current, nil
	case id == NullVersion:
		return Object{}, fmt.Errorf("%w: %q has no version %s", ErrNoObject, p.Object, id)
	case err == nil && current.VersionID == id:
		current.Expires = 0
		return current, nil
	}
	return r.noncurrent(p, id)
}

// nextVersionID returns the ID for a new version at p, which is later than all others there. It first
// gives the current object an ID if it has none, so that it is kept.
func (c *change) nextVersionID(p Path) (VersionID, error) {
	var last VersionID
	newest, err := c.noncurrentBetween(p, 1, maxVersionID, 1, false)
	if err != nil {
		return 0, err
	} else if len(newest) > 0 {
		last = newest[0].VersionID
	}
	current, err := c.stored(p)
	if errors.Is(err, ErrNoObject) {
		err = nil
	} else if err == nil && current.VersionID == 0 && !c.expired(current) {
		current.VersionID = max(VersionIDAt(current.Modified), last+1)
		err = c.txn.Set(objectKey(p), current.encode())
	}
	return max(VersionIDAt(c.now()), last+1, current.VersionID+1), err
}

// putVersion makes object the current version at p, under a new ID.
func (c *change) putVersion(container Container, p Path, object Object) (_ Object, err error) {
	object.VersionID, err = c.nextVersionID(p)
	if err != nil {
		return Object{}, err
	}
	object, err = c.putObjectIn(container, p, object)
	if err != nil {
		return Object{}, err
	}
	// Swift's version ID is the object's X-Timestamp, and clients compare the two.
	object.VersionID = max(object.VersionID, VersionIDAt(object.Modified))
	return object, c.txn.Set(objectKey(p), object.encode())
}

// leaveMarker adds a delete marker to the versions at p, and returns its ID.
func (c *change) leaveMarker(p Path) (_ VersionID, err error) {
	marker := c.newMarker()
	marker.isMarker = true
	marker.VersionID, err = c.nextVersionID(p)
	if err != nil {
		return 0, err
	}
	return marker.VersionID, errors.Join(c.putNoncurrent(p, marker), c.touch(p))
}

// makeCurrent is putObject for an object that keeps its ID, and so may be among the noncurrent versions.
func (c *change) makeCurrent(p Path, object Object) (Object, error) {
	stored, err := c.putObject(p, object)
	if err != nil || object.VersionID == 0 {
		return stored, err
	}
	version, err := c.noncurrent(p, object.VersionID)
	if found, err := wasFound(err); !found {
		return stored, err
	}
	return stored, c.dropNoncurrent(p, version)
}

// RestoreVersion makes a version the current one. It keeps its ID and its description, but for the expiry.
// A writer who may not read the object gets only its name, time and ID.
func (s *Store) RestoreVersion(ctx context.Context, p Path, id VersionID, opts PutOptions) (restored Object, err error) {
	err = s.edit(ctx, func(c *change) error {
		version, err := c.selected(p, Selection{ID: id})
		if err != nil {
			return err
		}
		version.Expires = opts.Expires
		container, err := c.container(p)
		if err := cmp.Or(err, c.checkCondition(p, opts.WriteOptions), c.checkExpiry(p, version, opts.WriteOptions)); err != nil {
			return err
		}
		if container.Versioning == VersioningEnabled {
			if _, err := c.nextVersionID(p); err != nil {
				return err
			}
		}
		restored, err = c.makeCurrent(p, version)
		if err == nil {
			restored, err = c.backdate(container, p, restored, version.Modified)
		}
		readable, permitErr := opts.MayRead.allows(c.records, p)
		if !readable {
			restored = Object{Name: restored.Name, Modified: restored.Modified, VersionID: id}
		}
		return cmp.Or(err, permitErr)
	})
	return restored, err
}

// DeleteVersion removes one version for good, and returns the ID of the current object that is left,
// if any. If the current version goes, no other takes its place. [NullVersion] deletes the current
// object without leaving a marker, and keeps it as a version if it has an ID. In a container that has
// never had versioning, that is an ordinary delete.
func (s *Store) DeleteVersion(ctx context.Context, p Path, id VersionID, scope RestoreScope) (current VersionID, err error) {
	if id == NullVersion {
		if settings, err := s.ContainerSettings(ctx, p); err == nil && !settings.Versioning.HasBegun() {
			return 0, s.Delete(ctx, p, scope)
		}
	}
	err = s.edit(ctx, func(c *change) error {
		current = 0
		object, err := c.object(p)
		if id == NullVersion && err == nil {
			return c.deleteObject(p)
		} else if id == NullVersion || err != nil && !errors.Is(err, ErrNoObject) {
			return err
		}
		current = object.VersionID
		if stored, err := c.stored(p); err == nil && stored.VersionID == id {
			current = 0
			return c.unlink(p, false)
		}
		version, err := c.noncurrent(p, id)
		if err != nil {
			return err
		}
		return errors.Join(c.dropNoncurrent(p, version), c.dropSetAside(p))
	})
	return current, err
}

// holdsVersions reports whether a container has a noncurrent version, or its first object has an ID.
func (r records) holdsVersions(p Path) (bool, error) {
	if found, err := r.hasKeys(makeKey(noncurrentKind, p.Account, p.Container, "")); found || err != nil {
		return found, err
	}
	first, err := r.appendList(nil, p, Query{Limit: 1})
	return len(first) > 0 && first[0].VersionID != 0, err
}
