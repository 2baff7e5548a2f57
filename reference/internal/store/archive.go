package store

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"
)

// Archiving is Swift's object versioning: a write first copies the object that it replaces to
// another container, the archive, in the same transaction.
type Archiving struct {
	// Archive is the percent-encoded name of a container in the same account, or "" for no archiving.
	Archive string

	// History makes a delete archive the object and then a delete marker. Without History, a
	// delete restores the latest archived version.
	History bool
}

// RestoreScope says which objects of an archive a delete may bring back.
type RestoreScope int

// The scopes of a restore.
const (
	// RestoreOwnVersions restores only what the container itself archived. An archive may also hold
	// other objects, and the right to write in the container must not give access to them.
	RestoreOwnVersions RestoreScope = iota
	// RestoreAnyVersion restores any object of the archive that is named like a version.
	RestoreAnyVersion
)

// A delete marker is an empty object of the type MarkerType.
const (
	MarkerType = "application/x-deleted;swift_versions_deleted=1"
	EmptyMD5   = "d41d8cd98f00b204e9800998ecf8427e"
)

func (c *change) newMarker() Object {
	return Object{Modified: c.now(), ETag: EmptyMD5, Description: Description{ContentType: MarkerType}}
}

// tick is the resolution of the timestamps in the names of archived versions.
const tick = 10 * time.Microsecond

// Timestamp formats a time as Swift does: seconds, with five decimals.
func Timestamp(t time.Time) string {
	return fmt.Sprintf("%010d.%05d", t.Unix(), t.Nanosecond()/int(tick))
}

func parseTimestamp(text string) (time.Time, bool) {
	ticks, err := strconv.ParseInt(strings.Replace(text, ".", "", 1), 10, 56)
	t := time.UnixMicro(ticks * tick.Microseconds())
	return t, err == nil && Timestamp(t) == text
}

// versionsOf returns the path of the archive, with the name prefix of p's versions as its Object.
func (v Archiving) versionsOf(p Path) Path {
	return Path{p.Account, unescape(v.Archive), fmt.Sprintf("%03x%s/", len(p.Object), p.Object)}
}

// replaceObject stores new data at p. If the container has an archive or versioning, the old object
// is kept first.
func (c *change) replaceObject(container Container, p Path, object Object) (Object, error) {
	object.origin, object.VersionID = "", 0
	if container.Versioning == VersioningEnabled {
		return c.putVersion(container, p, object)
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
	// Versions written within one tick still need distinct names that sort in the order of writing.
	when := version.Modified
	for _, other := range latest {
		if last, ok := parseTimestamp(other.Name[len(at.Object):]); ok && when.Before(last.Add(tick)) {
			when = last.Add(tick)
		}
	}
	at.Object += Timestamp(when)
	version.origin, version.UUID, version.VersionID = p.Container, UUID{}, 0

	if err := at.Validate(); err != nil {
		return fmt.Errorf("%w: %s", ErrNoArchive, err.Error())
	}
	_, err = c.putObject(at, version)
	if errors.Is(err, ErrNoContainer) {
		// The message omits the archive's name, which the writer may not be allowed to know.
		return fmt.Errorf("%w: the archive container does not exist", ErrNoArchive)
	}
	return err
}

// latestVersions returns up to n unexpired objects under a prefix, the latest first. If origin
// is set, it returns only versions that were archived from the container of that name.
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

// archiveDeletion leaves a marker even if there was no object, as Swift does.
func (c *change) archiveDeletion(v Archiving, p Path, old Object, exists bool) error {
	if exists {
		if err := c.archive(v, p, old); err != nil {
			return err
		}
	}
	return c.archive(v, p, c.newMarker())
}

// restore replaces the object at p with its latest archived version, and reports whether that
// completes the delete. A delete marker in the archive means that p was empty before its last
// write.
func (c *change) restore(v Archiving, p Path, exists bool, scope RestoreScope) (restored bool, err error) {
	at, origin := v.versionsOf(p), p.Container
	if scope == RestoreAnyVersion {
		origin = ""
	}
	versions, err := c.latestVersions(at, origin, 2)
	if err != nil || len(versions) == 0 {
		return false, err
	}
	if versions[0].ContentType == MarkerType {
		if exists {
			return false, nil
		}
		err = c.deleteObject(at.child(versions[0].Name))
		versions = versions[1:]
		if err != nil || len(versions) == 0 || versions[0].ContentType == MarkerType {
			return true, err
		}
	}
	version := versions[0]
	version.origin, version.UUID, version.VersionID = "", UUID{}, 0
	_, err = c.putObject(p, version)
	return true, cmp.Or(err, c.deleteObject(at.child(version.Name)))
}
