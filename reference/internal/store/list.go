package store

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"time"

	"github.com/pithos-api/pithos/reference/internal/acl"
)

// Query selects up to Limit containers or objects.
type Query struct {
	Limit  int
	Prefix string

	// The listing starts after Marker and stops before EndMarker, in byte order
	// or its Reverse.
	Marker, EndMarker string
	Reverse           bool

	// Delimiter rolls the names that contain it after Prefix into folders.
	Delimiter string

	// AlwaysListFolders lists a folder even if an entry has exactly the folder's name. Otherwise that
	// entry is listed instead of the folder.
	AlwaysListFolders bool

	// ChildrenOnly leaves out the folders, and the object named Prefix itself.
	ChildrenOnly bool

	Filter Filter

	// Until, unless zero, lists things as they stood at that time.
	Until time.Time

	// SharedWith, unless nil, lists only what is shared with these grantees.
	SharedWith acl.Grantees

	// Shared and Public list only the shared or public objects, or the containers that have any.
	Shared, Public bool

	// MD5 is as in [ReadOptions]. WithMerkle fills in each object's Merkle hash.
	MD5, WithMerkle bool

	// ObjectKeys fills in the ObjectKeys of the [ContainerSummary].
	ObjectKeys bool
}

// Entry is an item of an object listing. If Folder is set, it has only a Name, which is a
// common prefix.
type Entry struct {
	Object
	Folder bool
}

// ContainerEntry is an item of a container listing. Folder is as in [Entry].
type ContainerEntry struct {
	Container
	Folder bool
}

// Containers returns an account and the entries that q selects, as of one moment.
func (s *Store) Containers(ctx context.Context, p Path, q Query) (account Account, _ []ContainerEntry, _ error) {
	list, err := view(ctx, s, func(r records) (list []ContainerEntry, err error) {
		account, err = s.readAccount(r, p, q.Until)
		if err != nil {
			return nil, err
		}
		var walk *nameIterator
		if who := q.grantees(); who != nil {
			walk, err = r.openGrantors(who, q.Prefix, p.Account)
		} else {
			walk, err = r.openNames(q.Prefix, containerKey(Path{Account: p.Account}))
		}
		if err != nil {
			return nil, err
		}
		var container Container
		walk.filter = func() (_ bool, err error) {
			if q.grantees() == nil && q.Until.IsZero() {
				container, err = decodeContainer(walk.name, walk.record())
				return true, err
			}
			container, err = r.containerAt(Path{Account: p.Account, Container: walk.name}, q.Until)
			return wasFound(err)
		}
		err = q.visit(walk, func(name string, folder bool) error {
			if folder {
				container = Container{Name: name}
			}
			list = append(list, ContainerEntry{container, folder})
			return nil
		})
		return list, errors.Join(err, walk.close())
	})
	return account, list, err
}

// Objects returns a container and the entries that q selects, as of one moment.
func (s *Store) Objects(ctx context.Context, p Path, q Query) (summary ContainerSummary, _ []Entry, _ error) {
	list, err := view(ctx, s, func(r records) (_ []Entry, err error) {
		summary, err = r.summary(p, q)
		if err != nil {
			return nil, err
		}
		return r.appendList(make([]Entry, 0, min(int64(q.Limit), summary.Objects, maxPreallocated)), p, q)
	})
	if err == nil && q.MD5 {
		err = s.listMD5s(ctx, p, list)
	}
	for i := 0; err == nil && q.WithMerkle && i < len(list); i++ {
		err = s.fillMerkle(ctx, &list[i].Object)
	}
	return summary, list, err
}

// maxPreallocated limits the initial capacity of a listing.
const maxPreallocated = 1000

// appendList appends the entries that q selects in the container of p.
func (r records) appendList(list []Entry, p Path, q Query) ([]Entry, error) {
	walk, load, err := r.openObjects(p, q)
	if err != nil {
		return nil, err
	}
	err = q.visit(walk, func(name string, folder bool) (err error) {
		entry := Entry{Object{Name: name}, folder}
		if !folder {
			entry.Object, err = load()
		}
		list = append(list, entry)
		return err
	})
	return list, errors.Join(err, walk.close())
}

// visit calls each for the entries that q selects. During the call, walk is positioned on the
// entry, unless the entry is a folder. A folder costs one seek, however many names it covers.
func (q Query) visit(walk *nameIterator, each func(name string, folder bool) error) error {
	after, before := q.Marker, cmp.Or(q.EndMarker, afterAll)
	if q.Reverse {
		after, before = q.EndMarker, cmp.Or(q.Marker, afterAll)
		walk.seekBefore(before)
	} else {
		walk.seek(after + "\x00")
	}

	for left := q.Limit; left > 0 && walk.ok && after < walk.name && walk.name < before; {
		folder := q.folderOf(walk.name)
		if q.Reverse && folder != "" {
			walk.seekBefore(folder + "\x00") // finds an entry with exactly the folder's name, if there is one
		}
		name := cmp.Or(folder, walk.name)
		folded := folder != "" && (!walk.ok || walk.name != folder || q.AlwaysListFolders && !q.ChildrenOnly)

		if name > after && (!q.ChildrenOnly || !folded && name != q.Prefix) {
			if err := each(name, folded); err != nil {
				return err
			}
			left--
		}
		switch {
		case q.Reverse:
			walk.seekBefore(name)
		case folder == "":
			walk.next()
		default:
			walk.seek(folder + afterAll)
		}
	}
	return nil
}

// openObjects returns an iterator over the objects that q selects, using an index where it can.
// load returns the object at the iterator's position.
func (r records) openObjects(p Path, q Query) (walk *nameIterator, load func() (Object, error), err error) {
	p.Object = ""
	who, keys := q.grantees(), q.Filter.indexed()
	switch {
	case who != nil:
		walk, err = r.openGranted(who, p, q.Prefix)
	case !q.Until.IsZero():
		walk, err = r.openHistory(p, q.Prefix)
	case len(keys) > 0:
		var keyPrefixes [][]byte
		for _, key := range keys {
			keyPrefixes = append(keyPrefixes, metaIndexKey(p, key))
		}
		walk, err = r.openNames(q.Prefix, keyPrefixes...)
	default:
		walk, err = r.openNames(q.Prefix, objectKey(p))
		if len(q.Filter.None) == 0 {
			return walk, func() (Object, error) { return decodeObject(p.child(walk.name), walk.record()) }, err
		}
	}
	if err != nil {
		return nil, nil, err
	}

	var object Object
	walk.filter = func() (_ bool, err error) {
		object, err = r.asOf(p.child(walk.name), q.Until)
		if err != nil {
			return wasFound(err)
		}
		if selected := q.Filter.selects(object.Meta); !selected || q.SharedWith == nil {
			return selected, nil
		}
		grant, err := r.grant(p.child(walk.name))
		return grant.Sharing.Allows(q.SharedWith) >= acl.Read, err
	}
	return walk, func() (Object, error) { return object, nil }, nil
}

// folderOf returns name up to and including its first delimiter after the
// prefix, or "" if it has none.
func (q Query) folderOf(name string) string {
	i := strings.Index(name[len(q.Prefix):], q.Delimiter)
	if q.Delimiter == "" || i < 0 {
		return ""
	}
	return name[:len(q.Prefix)+i+len(q.Delimiter)]
}
