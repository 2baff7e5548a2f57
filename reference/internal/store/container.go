package store

import (
	"context"
	"errors"
	"fmt"
	"strings"
)

// Summary is a container, and the metadata keys that its objects use, sorted.
type Summary struct {
	Container
	ObjectKeys []string
}

// Container returns the state of a container.
func (s *Store) Container(ctx context.Context, p Path) (Summary, error) {
	return view(ctx, s, func(r records) (Summary, error) { return r.summary(p) })
}

// summary takes one seek for each key in use, however many objects use it.
func (r records) summary(p Path) (s Summary, err error) {
	if s.Container, err = r.container(p); err != nil {
		return s, err
	}
	index, err := r.openNames("", makeKey(taggedKind, p.Account, p.Container, ""))
	if err != nil {
		return s, err
	}
	for index.seek(""); index.ok; {
		key, _, _ := strings.Cut(index.name, "\x00")
		s.ObjectKeys = append(s.ObjectKeys, key)
		index.seek(key + "\x01")
	}
	return s, index.close()
}

// PutContainer creates a container, or merges meta into the one that exists.
func (s *Store) PutContainer(ctx context.Context, p Path, meta Metadata) (created bool, err error) {
	err = s.edit(ctx, func(c *change) error {
		container, err := c.container(p)
		var by usage
		switch created = errors.Is(err, ErrNoContainer); {
		case created:
			by.containers = 1
		case err != nil || len(meta) == 0:
			return err
		}
		container.Meta = container.Meta.Merged(meta)
		_, err = c.putContainer(p, container, by)
		return err
	})
	return created, err
}

// SetContainerMeta replaces a container's metadata with what edit makes of it.
func (s *Store) SetContainerMeta(ctx context.Context, p Path, edit func(Metadata) Metadata) error {
	return s.edit(ctx, func(c *change) error {
		container, err := c.container(p)
		if err != nil {
			return err
		}
		container.Meta = edit(container.Meta)
		_, err = c.putContainer(p, container, usage{})
		return err
	})
}

// DeleteContainer removes an empty container.
func (s *Store) DeleteContainer(ctx context.Context, p Path) error {
	return s.edit(ctx, func(c *change) error {
		container, err := c.container(p)
		if err != nil {
			return err
		}
		if container.Objects > 0 {
			return fmt.Errorf("%w: its object count is %d", ErrNotEmpty, container.Objects)
		}
		if _, err := c.charge(p, usage{containers: -1}); err != nil {
			return err
		}
		return c.txn.Delete(containerKey(p))
	})
}
