package store

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"
)

// Version identifies a version of an object by the microsecond at which it was written. It is
// unique within an account. Zero means the current version.
type Version int64

// Time returns when the version was written.
func (v Version) Time() time.Time { return time.UnixMicro(int64(v)).UTC() }

// Version returns the version of a stored object.
func (o Object) Version() Version { return Version(o.Modified.UnixMicro()) }

const latest Version = math.MaxInt64

func versionKey(p Path, v Version) []byte {
	return binary.BigEndian.AppendUint64(makeKey(versionKind, p.Account, p.Container, p.Object, ""), uint64(v))
}

// keepVersion stores old as an earlier version, if the container keeps versions. The version
// gets a separate reference to its blocks.
func (c *change) keepVersion(container Container, p Path, old Object, now time.Time) error {
	if !container.KeepsVersions {
		return nil
	}
	old.Access, old.Expires, old.Superseded, old.VersionID = Access{}, 0, now, 0
	return errors.Join(c.refs.retain(old.root, p.Account), c.txn.Set(versionKey(p, old.Version()), old.encode()))
}

func (r records) version(p Path, v Version) (Object, error) {
	if v == 0 {
		return r.object(p)
	}
	object, err := r.lastUpTo(p, v)
	if isNotFound(err) || err == nil && object.Version() != v {
		return Object{}, noVersion(p, v)
	}
	return object, err
}

func noVersion(p Path, v Version) error {
	return fmt.Errorf("%w: %q has no version %d", ErrNoObject, p.Object, v)
}

// lastUpTo returns the last version written no later than v, even if it was deleted.
func (r records) lastUpTo(p Path, v Version) (object Object, err error) {
	current, missing := r.object(p)
	if missing != nil && !errors.Is(missing, ErrNoObject) || missing == nil && current.Version() <= v {
		return current, missing
	}
	end := append(versionKey(p, max(v, 0)), 0)
	cursor, err := r.Cursor(versionKey(p, 0), end)
	if err != nil {
		return object, err
	}
	err = fmt.Errorf("%w: %q", ErrNoObject, p.Object)
	if cursor.SeekBefore(end) {
		object, err = decodeObject(p, cursor.Value())
	}
	if failure := cursor.Close(); failure != nil {
		return Object{}, failure
	}
	return object, err
}

// asOf returns the object as it was at t. For a zero t it returns the current object even if
// that has expired, as listings do.
func (r records) asOf(p Path, t time.Time) (Object, error) {
	if t.IsZero() {
		return r.stored(p)
	}
	object, err := r.lastUpTo(p, Version(t.UnixMicro()))
	if err == nil && !object.Superseded.IsZero() && !object.Superseded.After(t) {
		return object, fmt.Errorf("%w: %q", ErrNoObject, p.Object)
	}
	return object, err
}

// lastChange returns when the object at p was last written or deleted.
func (r records) lastChange(p Path) (time.Time, error) {
	object, err := r.lastUpTo(p, latest)
	return laterOf(object.Modified, object.Superseded), err
}

func laterOf(times ...time.Time) time.Time { return slices.MaxFunc(times, time.Time.Compare) }

// VersionsSinceDelete returns the current version at p, and the first version since the object was last
// created. If there is no object, both are later than any version.
func (v View) VersionsSinceDelete(p Path) (first, current Version, _ error) {
	object, err := v.records.object(p)
	if isNotFound(err) {
		return latest, latest, nil
	}
	current = object.Version()
	for err == nil {
		var before Object
		before, err = v.records.lastUpTo(p, object.Version()-1)
		if isNotFound(err) || err == nil && !before.Superseded.Equal(object.Modified) {
			return object.Version(), current, nil
		}
		object = before
	}
	return 0, 0, err
}

// Versions returns the versions of the object at p, oldest first, even if it has been deleted.
func (v View) Versions(p Path) (versions []Version, err error) {
	first := versionKey(p, 0)
	cursor, err := v.records.Cursor(first, versionKey(p, latest))
	if err != nil {
		return nil, err
	}
	for ok := cursor.Seek(first); ok; ok = cursor.Next() {
		versions = append(versions, Version(binary.BigEndian.Uint64(cursor.Key()[len(first)-8:])))
	}
	if err := cursor.Close(); err != nil {
		return nil, err
	}
	current, err := v.records.object(p)
	if err == nil {
		return append(versions, current.Version()), nil
	} else if errors.Is(err, ErrNoObject) && len(versions) > 0 {
		return versions, nil
	}
	return nil, err
}
