package store

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
)

// VersionEntry is an item of a listing of versions.
type VersionEntry struct {
	Entry

	// Latest marks an object's current version or, if it has none, its newest delete marker.
	Latest bool
}

var errPageFull = errors.New("the page is full")

// ObjectVersions returns a container and the versions that q selects, as of one moment. The versions of one
// name start with the one that has no ID, and go on from the newest to the oldest, or in reverse.
// If after is set, the listing starts after that version of the name q.Marker.
func (s *Store) ObjectVersions(ctx context.Context, p Path, q Query, after VersionID) (summary ContainerSummary, _ []VersionEntry, _ error) {
	list, err := view(ctx, s, func(r records) (list []VersionEntry, err error) {
		summary, err = r.summary(p, q)
		if err != nil {
			return nil, err
		}
		return r.listVersions(p, q, after)
	})
	for i := 0; err == nil && i < len(list); i++ {
		if entry := &list[i]; entry.Patched && q.MD5 {
			var found Resolved
			found, err = s.Stat(ctx, p.child(entry.Name), ReadOptions{MD5: true, Selection: Selection{ID: cmp.Or(entry.VersionID, NullVersion)}})
			entry.ETag = cmp.Or(found.ETag, entry.ETag)
			_, err = wasFound(err)
		}
	}
	return summary, list, err
}

func (r records) listVersions(p Path, q Query, after VersionID) (list []VersionEntry, err error) {
	if after != 0 && p.child(q.Marker).Validate() == nil && strings.HasPrefix(q.Marker, q.Prefix) && q.folderOf(q.Marker) == "" {
		list, err = r.versionsAt(p.child(q.Marker), after, q.Limit, q.Reverse)
		if err != nil {
			return nil, err
		}
	}
	walk, err := r.openNames(q.Prefix, objectKey(p.Parent()))
	if err != nil {
		return nil, err
	}
	if err := walk.addGrouped(r, makeKey(noncurrentKind, p.Account, p.Container, ""), q.Prefix); err != nil {
		return nil, err
	}
	err = q.visit(walk, func(name string, folder bool) error {
		if len(list) >= q.Limit {
			return errPageFull
		}
		if folder {
			list = append(list, VersionEntry{Entry: Entry{Object{Name: name}, true}})
			return nil
		}
		versions, err := r.versionsAt(p.child(name), 0, q.Limit-len(list), q.Reverse)
		list = append(list, versions...)
		return err
	})
	if errors.Is(err, errPageFull) {
		err = nil
	}
	return list, errors.Join(err, walk.close())
}

// versionsAt returns up to limit versions of one object, in the order of a listing.
func (r records) versionsAt(p Path, after VersionID, limit int, reverse bool) (entries []VersionEntry, _ error) {
	oldest, newest := VersionID(1), maxVersionID
	if after > 0 && reverse {
		oldest = after + 1
	} else if after > 0 {
		newest = after - 1
	}
	versions, err := r.noncurrentBetween(p, oldest, newest, limit, reverse)
	if err != nil {
		return nil, err
	}
	current, err := r.stored(p)
	exists, err := wasFound(err)
	if exists && (current.VersionID == 0 && after == 0 || oldest <= current.VersionID && current.VersionID <= newest) {
		at := slices.IndexFunc(versions, func(v Object) bool { return current.VersionID == 0 || (v.VersionID < current.VersionID) != reverse })
		if at < 0 {
			at = len(versions)
		}
		versions = slices.Insert(versions, at, current)
	}
	latest := current.VersionID
	if err == nil && !exists {
		latest, err = r.newestMarker(p)
	}
	if exists && after != 0 { // Swift marks the current version only on the page that begins its name.
		latest = NullVersion
	}
	for _, version := range versions[:min(len(versions), limit)] {
		entries = append(entries, VersionEntry{Entry{Object: version}, version.VersionID == latest})
	}
	return entries, err
}

// newestMarker returns the ID of an object's newest version if that is a delete marker, and otherwise 0.
func (r records) newestMarker(p Path) (VersionID, error) {
	newest, err := r.noncurrentBetween(p, 1, maxVersionID, 1, false)
	if len(newest) == 0 || !newest[0].isMarker {
		return 0, err
	}
	return newest[0].VersionID, err
}
