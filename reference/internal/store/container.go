package store

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"
)

// maxObjectKeys limits the total bytes of ContainerSummary.ObjectKeys, since clients refuse
// larger headers.
const maxObjectKeys = 60 << 10

// ContainerSummary is a container, and the metadata keys that its objects use, up to a size limit.
type ContainerSummary struct {
	Container
	ObjectKeys []string
}

// Container returns the state of a container. It uses only q.Until and q.ObjectKeys.
func (s *Store) Container(ctx context.Context, p Path, q Query) (ContainerSummary, error) {
	return view(ctx, s, func(r records) (ContainerSummary, error) { return r.summary(p, q) })
}

// summary reads a container's summary. It costs one seek for each distinct metadata key,
// however many objects use the key.
func (r records) summary(p Path, q Query) (s ContainerSummary, err error) {
	s.Container, err = r.containerAt(p, q.Until)
	if err != nil || !q.ObjectKeys {
		return s, err
	}
	index, err := r.openNames("", makeKey(metaIndexKind, p.Account, p.Container, ""))
	if err != nil {
		return s, err
	}
	index.seek("")
	for room := maxObjectKeys; index.ok; {
		key, _, _ := strings.Cut(index.name, "\x00")
		room -= len(key) + 1
		if room < 0 {
			break
		}
		s.ObjectKeys = append(s.ObjectKeys, key)
		index.seek(key + "\x01")
	}
	return s, index.close()
}

// NameScope says where the name of a new container must be unique.
type NameScope int

// The scopes of a container's name.
const (
	UniqueInAccount NameScope = iota
	UniqueOnServer
)

// ContainerDefaults are the settings with which a dialect creates containers.
type ContainerDefaults struct {
	NameScope NameScope
	Policy    Policy
}

// PutContainer creates a container unless it exists, and applies edit to its settings.
func (s *Store) PutContainer(ctx context.Context, p Path, opts ContainerDefaults, edit func(*ContainerSettings) error) (created bool, err error) {
	err = s.edit(ctx, func(c *change) error {
		container, err := c.container(p)
		created = errors.Is(err, ErrNoContainer)
		if created {
			return c.createContainer(p, opts, edit)
		}
		if err != nil {
			return err
		}
		before := container.encode()
		if err := c.applyEdit(p, &container, edit); err != nil {
			return err
		}
		if !bytes.Equal(container.encode(), before) {
			return c.configure(p, container, usage{})
		}
		container.Configured = c.now()
		return c.txn.Set(containerKey(p), container.encode())
	})
	return created, err
}

func (c *change) createContainer(p Path, opts ContainerDefaults, edit func(*ContainerSettings) error) error {
	container := Container{ContainerSettings: ContainerSettings{Policy: opts.Policy}}
	if err := c.applyEdit(p, &container, edit); err != nil {
		return err
	}
	if opts.NameScope == UniqueOnServer {
		if err := c.requireFreeName(p.Container); err != nil {
			return err
		}
	}
	return c.configure(p, container, usage{containers: 1})
}

// requireFreeName returns ErrNameTaken if any account has a container of that name. It costs
// one look-up for each account.
func (r records) requireFreeName(name string) (err error) {
	accounts, err := r.openNames("", accountKey(Path{}))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, accounts.close()) }()

	for accounts.seek(""); accounts.ok; accounts.next() {
		if _, err := r.container(Path{Account: accounts.name, Container: name}); !errors.Is(err, ErrNoContainer) {
			return cmp.Or(err, fmt.Errorf("%w: %q", ErrNameTaken, name))
		}
	}
	return nil
}

func (c *change) configure(p Path, container Container, by usage) error {
	container.Configured = time.Time{}
	_, err := c.putContainer(p, container, by)
	return err
}

// EditContainer applies edit to a container's settings. If edit fails, nothing changes.
func (s *Store) EditContainer(ctx context.Context, p Path, edit func(*ContainerSettings) error) error {
	return s.edit(ctx, func(c *change) error { return c.editContainer(p, edit) })
}

func (c *change) editContainer(p Path, edit func(*ContainerSettings) error) error {
	container, err := c.container(p)
	if err != nil {
		return err
	}
	if err := c.applyEdit(p, &container, edit); err != nil {
		return err
	}
	return c.configure(p, container, usage{})
}

// applyEdit applies edit to a container's settings, and enforces the rules that hold between them.
func (c *change) applyEdit(p Path, container *Container, edit func(*ContainerSettings) error) error {
	before, isNew := container.ContainerSettings, container.Created.IsZero()
	if err := edit(&container.ContainerSettings); err != nil {
		return err
	}
	switch {
	case !isNew && container.StoragePolicy != before.StoragePolicy:
		return ErrOtherPolicy
	case container.Versioning.HasBegun() && container.Archive != "":
		return ErrVersioningAndArchive
	case container.Sync.To != "" && container.Sync.Target != before.Sync.Target:
		return c.queueWholeSync(p)
	}
	return nil
}

// ContainerSettings returns a container's settings.
func (s *Store) ContainerSettings(ctx context.Context, p Path) (ContainerSettings, error) {
	container, err := view(ctx, s, func(r records) (Container, error) { return r.container(p) })
	return container.ContainerSettings, err
}

// DeleteContainer removes an empty container, and the earlier versions in it.
func (s *Store) DeleteContainer(ctx context.Context, p Path) error {
	// Users can neither see nor delete an expired object, so it must not make the container non-empty.
	if err := s.removeExpired(ctx); err != nil {
		return err
	}
	stillEmpty := func(c *change) error {
		container, err := c.container(p)
		if container.Versioning.HasBegun() {
			if left, err := c.holdsVersions(p); left || err != nil {
				return cmp.Or(err, ErrHasVersions)
			}
		}
		if container.Objects > 0 {
			return fmt.Errorf("%w: its object count is %d", ErrNotEmpty, container.Objects)
		}
		return err
	}
	return s.purge(ctx, p, latest, stillEmpty, func(c *change) error {
		// An object that was written and deleted between two batches leaves a version that the purge missed.
		keyPrefix := makeKey(versionKind, p.Account, p.Container, "")
		if left, err := c.hasKeys(keyPrefix); left || err != nil {
			return cmp.Or(err, fmt.Errorf("%w: it is being written to", ErrNotEmpty))
		}
		container, err := c.container(p)
		if err != nil {
			return err
		}
		if _, err := c.addUsage(p, container.StoragePolicy, usage{containers: -1}); err != nil {
			return err
		}
		return c.txn.Delete(containerKey(p))
	})
}
