// Package seed gives a store its first containers and objects.
package seed

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/mediatype"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// Seeder adds containers and objects to one account. It skips those that exist, and so never replaces a user's data.
type Seeder struct {
	Store   *store.Store
	Account string

	// NewContainers are the settings of the containers that it makes.
	NewContainers store.ContainerDefaults
}

// Tree makes a container of each top-level folder, and an object of each file
// beneath. It passes over hidden names at the top, such as .git.
func (s Seeder) Tree(ctx context.Context, tree fs.FS) error {
	return fs.WalkDir(tree, ".", func(path string, entry fs.DirEntry, err error) error {
		container, object, _ := strings.Cut(path, "/")
		switch hidden := object == "" && path[0] == '.'; {
		case err != nil:
			return fmt.Errorf("reading the seed: %w", err)
		case path == ".":
			return nil
		case hidden && entry.IsDir():
			return fs.SkipDir
		case hidden || entry.IsDir() && object != "":
			return nil
		case entry.IsDir():
			err = s.Container(ctx, container)
		case object == "" && entry.Type() == fs.ModeSymlink:
			err = errors.New("a link cannot be a container: put a folder in its place")
		case object == "":
			err = errors.New("it is not a folder, and only those can be containers: move it into one")
		default:
			err = s.file(ctx, tree, container, object)
		}
		if err != nil {
			return fmt.Errorf("seeding %q: %w", path, err)
		}
		return nil
	})
}

func (s Seeder) file(ctx context.Context, tree fs.FS, container, object string) error {
	path := container + "/" + object
	if info, err := fs.Stat(tree, path); err != nil || !info.Mode().IsRegular() { // Reading a pipe would hang the start.
		return cmp.Or(err, errors.New("it is neither a file nor a link to one"))
	}
	file, err := tree.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(s.Object(ctx, container, object, "", file), file.Close())
}

// Container makes a container, unless it exists.
func (s Seeder) Container(ctx context.Context, name string) error {
	p := store.Path{Account: s.Account, Container: name}
	if err := p.Validate(); err != nil {
		return err
	}
	_, err := s.Store.ContainerSettings(ctx, p)
	if errors.Is(err, store.ErrNoContainer) {
		_, err = s.Store.PutContainer(ctx, p, s.NewContainers, func(*store.ContainerSettings) error { return nil })
	}
	return err
}

var errExists = errors.New("the object is there already")

// Object stores an object, unless it exists. If contentType is empty, it is guessed from the name.
func (s Seeder) Object(ctx context.Context, container, name, contentType string, data io.Reader) error {
	p := store.Path{Account: s.Account, Container: container, Object: name}
	if err := p.Validate(); err != nil {
		return err
	}
	var opts store.PutOptions
	opts.ContentType = cmp.Or(contentType, mediatype.Guess(name))
	opts.Condition = func(etag string) error {
		if etag != "" {
			return errExists
		}
		return nil
	}
	if _, err := s.Store.Put(ctx, p, data, opts); !errors.Is(err, errExists) {
		return err
	}
	return nil
}
