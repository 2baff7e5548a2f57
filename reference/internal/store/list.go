package store

import (
	"context"
	"errors"
	"strings"
)

// Page selects up to Limit names that sort after Marker.
type Page struct {
	Marker string
	Limit  int
}

// start returns the least name that can follow the marker.
func (p Page) start() string { return p.Marker + "\x00" }

// Query selects objects.
type Query struct {
	Page
	Prefix string

	// Delimiter rolls the names that contain it after Prefix into folders.
	Delimiter string

	// ChildrenOnly leaves out the folders, and the object named Prefix itself.
	ChildrenOnly bool

	// Keys, if any, selects the objects that have at least one of these metadata keys.
	Keys []string
}

// Entry is an object or, if Folder is set, only the Name that several start with.
type Entry struct {
	Object
	Folder bool
}

// Containers returns an account and a page of its containers, as of one moment.
func (s *Store) Containers(ctx context.Context, p Path, page Page) (account Account, _ []Container, _ error) {
	list, err := view(ctx, s, func(r records) (list []Container, err error) {
		if account, err = s.readAccount(r, p); err != nil {
			return nil, err
		}
		walk, err := r.openNames("", containerKey(Path{Account: p.Account}))
		if err != nil {
			return nil, err
		}
		for walk.seek(page.start()); walk.ok && len(list) < page.Limit && err == nil; walk.next() {
			var container Container
			container, err = decodeContainer(walk.name, walk.record())
			list = append(list, container)
		}
		return list, errors.Join(err, walk.close())
	})
	return account, list, err
}

// Objects returns a container and the entries that q selects, as of one moment.
func (s *Store) Objects(ctx context.Context, p Path, q Query) (summary Summary, _ []Entry, _ error) {
	list, err := view(ctx, s, func(r records) (_ []Entry, err error) {
		if summary, err = r.summary(p); err != nil {
			return nil, err
		}
		return r.list(p, q)
	})
	return summary, list, err
}

func (r records) list(p Path, q Query) (list []Entry, err error) {
	walk, load, err := r.openObjects(p, q)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, walk.close()) }()

	for walk.seek(q.start()); walk.ok && len(list) < q.Limit; {
		folder := q.folderOf(walk.name)
		switch {
		case q.ChildrenOnly && walk.name == q.Prefix:
		case folder == "" || folder == walk.name: // an object stands in for the folder of its name
			object, err := load()
			if err != nil {
				return nil, err
			}
			list = append(list, Entry{Object: object})
		case !q.ChildrenOnly && folder > q.Marker:
			list = append(list, Entry{Object: Object{Name: folder}, Folder: true})
		}

		if folder == "" {
			walk.next()
		} else {
			walk.seek(folder + afterAll)
		}
	}
	return list, nil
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
	return walk, func() (Object, error) { return r.object(Path{p.Account, p.Container, walk.name}) }, err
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
