package store

import (
	"cmp"
	"context"
	"errors"
	"strings"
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

	// AlwaysFold lists a folder even if something has its very name. Otherwise
	// that stands in for the folder.
	AlwaysFold bool

	// ChildrenOnly leaves out the folders, and the object named Prefix itself.
	ChildrenOnly bool

	// Keys, if any, selects the objects that have at least one of these metadata keys.
	Keys []string

	// MD5 is as in [Reading].
	MD5 bool

	// ObjectKeys asks for those of the container's [Summary].
	ObjectKeys bool
}

// Entry is an object or, if Folder is set, only the Name that several start with.
type Entry struct {
	Object
	Folder bool
}

// ContainerEntry is to a container what [Entry] is to an object.
type ContainerEntry struct {
	Container
	Folder bool
}

// Containers returns an account and the entries that q selects, as of one moment.
func (s *Store) Containers(ctx context.Context, p Path, q Query) (account Account, _ []ContainerEntry, _ error) {
	list, err := view(ctx, s, func(r records) (list []ContainerEntry, err error) {
		if account, err = s.readAccount(r, p); err != nil {
			return nil, err
		}
		walk, err := r.openNames(q.Prefix, containerKey(Path{Account: p.Account}))
		if err != nil {
			return nil, err
		}
		err = q.visit(walk, func(name string, folder bool) (err error) {
			entry := ContainerEntry{Container{Name: name}, folder}
			if !folder {
				entry.Container, err = decodeContainer(name, walk.record())
			}
			list = append(list, entry)
			return err
		})
		return list, errors.Join(err, walk.close())
	})
	return account, list, err
}

// Objects returns a container and the entries that q selects, as of one moment.
func (s *Store) Objects(ctx context.Context, p Path, q Query) (summary Summary, _ []Entry, _ error) {
	list, err := view(ctx, s, func(r records) (_ []Entry, err error) {
		if summary, err = r.summary(p, q.ObjectKeys); err != nil {
			return nil, err
		}
		return r.list(p, q)
	})
	if err == nil && q.MD5 {
		err = s.listMD5s(ctx, p, list)
	}
	return summary, list, err
}

func (r records) list(p Path, q Query) (list []Entry, err error) {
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

// visit calls each for the entries that q selects. Unless the entry is a folder,
// the walk is on it. A folder costs a seek, however much it holds.
func (q Query) visit(walk *names, each func(name string, folder bool) error) error {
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
			walk.seekBefore(folder + "\x00") // for what has the folder's very name
		}
		name := cmp.Or(folder, walk.name)
		folded := folder != "" && (!walk.ok || walk.name != folder || q.AlwaysFold && !q.ChildrenOnly)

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

// openObjects walks the objects themselves or, for a query by keys, the index.
// load returns the object that the walk is on.
func (r records) openObjects(p Path, q Query) (walk *names, load func() (Object, error), err error) {
	p.Object = ""
	if len(q.Keys) == 0 {
		walk, err = r.openNames(q.Prefix, objectKey(p))
		return walk, func() (Object, error) { return decodeObject(walk.name, walk.record()) }, err
	}
	var stems [][]byte
	for _, key := range q.Keys {
		stems = append(stems, taggedKey(p, key))
	}
	walk, err = r.openNames(q.Prefix, stems...)
	return walk, func() (Object, error) { return r.stored(p.child(walk.name)) }, err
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
