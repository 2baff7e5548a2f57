package store

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"
)

// Archiving keeps the versions that writes replace as objects of another
// container, the archive. Each step is part of the write's own transaction.
type Archiving struct {
	// Archive names a container of the same account, percent-encoded. Empty is off.
	Archive string

	// History has a delete archive the object and then a marker. Without it, a
	// delete brings back the latest version.
	History bool
}

// RestoreScope says which objects of an archive a delete may bring back.
type RestoreScope int

// The two reaches.
const (
	// RestoreOwnVersions are those that the container itself archived, which is all that
	// the right to write in it covers: an archive may hold anything.
	RestoreOwnVersions RestoreScope = iota
	RestoreAnyVersion
)

// A delete marker is an empty object of this type.
const (
	markerType = "application/x-deleted;swift_versions_deleted=1"
	emptyMD5   = "d41d8cd98f00b204e9800998ecf8427e"
)

// tick is the resolution of the times in versions' names.
const tick = 10 * time.Microsecond

// Timestamp writes a time as Swift does, in versions' names and elsewhere.
func Timestamp(t time.Time) string {
	return fmt.Sprintf("%010d.%05d", t.Unix(), t.Nanosecond()/int(tick))
}

func parseTimestamp(text string) (time.Time, bool) {
	ticks, err := strconv.ParseInt(strings.Replace(text, ".", "", 1), 10, 56)
	t := time.UnixMicro(ticks * tick.Microseconds())
	return t, err == nil && Timestamp(t) == text
}

// versionsOf returns the archive, and the prefix of the versions of p in it.
func (v Archiving) versionsOf(p Path) Path {
	return Path{p.Account, unescape(v.Archive), fmt.Sprintf("%03x%s/", len(p.Object), p.Object)}
}

// replaceObject is putObject for new data, which archives what it replaces.
func (c *change) replaceObject(p Path, object Object) (Object, error) {
	object.origin = ""
	container, err := c.container(p)
	if err != nil {
		return Object{}, err
	}
	if container.Archive == "" {
		return c.putObjectIn(container, p, object)
	}
	if old, err := c.object(p); err == nil {
		if err := c.archive(container.Archiving, p, old); err != nil {
			return Object{}, err
		}
	} else if !errors.Is(err, ErrNoObject) {
		return Object{}, err
	}
	return c.putObject(p, object)
}

func (c *change) archive(v Archiving, p Path, version Object) error {
	at := v.versionsOf(p)
	latest, err := c.latestVersions(at, "", 1)
	if err != nil {
		return err
	}
	// Versions within one tick must neither share a name nor change places.
	when := version.Modified
	for _, other := range latest {
		if last, ok := parseTimestamp(other.Name[len(at.Object):]); ok && when.Before(last.Add(tick)) {
			when = last.Add(tick)
		}
	}
	at.Object += Timestamp(when)
	version.origin, version.UUID = p.Container, UUID{}

	if err := at.Validate(); err != nil {
		return fmt.Errorf("%w: %s", ErrNoArchive, err.Error())
	}
	_, err = c.putObject(at, version)
	if errors.Is(err, ErrNoContainer) {
		return fmt.Errorf("%w: the archive container does not exist", ErrNoArchive) // whose name a writer may not know
	}
	return err
}

// latestVersions returns up to n live objects under a prefix, the latest first.
// Unless origin is empty, they are those that the container of that name archived.
func (r records) latestVersions(prefix Path, origin string, n int) (versions []Object, err error) {
	walk, err := r.openNames(prefix.Object, objectKey(prefix.Parent()))
	if err != nil {
		return nil, err
	}
	for walk.seekBefore(afterAll); walk.ok && len(versions) < n && err == nil; walk.seekBefore(walk.name) {
		var version Object
		version, err = decodeObject(prefix.child(walk.name), walk.record())
		if !r.expired(version) && (origin == "" || version.origin == origin) {
			versions = append(versions, version)
		}
	}
	return versions, errors.Join(err, walk.close())
}

// removeObject is a user's delete. It reports whether there was anything to delete.
func (c *change) removeObject(p Path, reach RestoreScope) (found bool, err error) {
	container, err := c.container(p)
	if err != nil {
		return false, err
	}
	old, err := c.object(p)
	if found = err == nil; !found && (container.Archive == "" || !errors.Is(err, ErrNoObject)) {
		return false, err
	}
	switch {
	case container.Archive == "":
	case container.History:
		err = c.archiveDeletion(container.Archiving, p, old, found)
	default:
		var restored bool
		if restored, err = c.restore(container.Archiving, p, found, reach); restored {
			return true, err
		}
	}
	if err != nil || !found {
		return false, err
	}
	return true, c.deleteObject(p)
}

// archiveDeletion leaves a marker even if there was no object, as Swift does.
func (c *change) archiveDeletion(v Archiving, p Path, old Object, exists bool) error {
	if exists {
		if err := c.archive(v, p, old); err != nil {
			return err
		}
	}
	return c.archive(v, p, Object{Modified: c.now(), ETag: emptyMD5, Description: Description{ContentType: markerType}})
}

// restore undoes the latest write at p, and reports whether the archive knew how.
// A marker there says that p was empty before that write.
func (c *change) restore(v Archiving, p Path, exists bool, reach RestoreScope) (restored bool, err error) {
	at, origin := v.versionsOf(p), p.Container
	if reach == RestoreAnyVersion {
		origin = ""
	}
	versions, err := c.latestVersions(at, origin, 2)
	if err != nil || len(versions) == 0 {
		return false, err
	}
	if versions[0].ContentType == markerType {
		if exists {
			return false, nil
		}
		err, versions = c.deleteObject(at.child(versions[0].Name)), versions[1:]
		if err != nil || len(versions) == 0 || versions[0].ContentType == markerType {
			return true, err
		}
	}
	version := versions[0]
	version.origin, version.UUID = "", UUID{}
	_, err = c.putObject(p, version)
	return true, cmp.Or(err, c.deleteObject(at.child(version.Name)))
}
