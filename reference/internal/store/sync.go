package store

import (
	"cmp"
	"context"
	"crypto/subtle"
	"errors"
	"strings"
	"time"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// Sync is a container's part in Swift's container sync. Each change of an object is queued with the
// write, and repeated in the target in the background, for as long as both containers have the same key.
type Sync struct {
	// To is the target as the user wrote it, and Target is that container, which is in this store.
	To     string
	Target Path

	Key string
}

// The queue has a key for each changed name, with the time of the change. The key with an empty name
// says that the objects after a marker, which is its value, have yet to be queued.
func syncQueueKey(p Path) []byte { return makeKey(syncQueueKind, p.Account, p.Container, p.Object) }

func (c *change) queueSync(container Container, p Path, changed time.Time) error {
	if container.Sync.To == "" {
		return nil
	}
	return c.txn.Set(syncQueueKey(p), encoder{}.time(changed))
}

// queueWholeSync has all the objects of a container sent to its new target.
func (c *change) queueWholeSync(p Path) error {
	return c.txn.Set(syncQueueKey(p.Parent()), encoder{}.text(""))
}

// syncContainers works off the queue of each container whose target accepts it.
func (s *Store) syncContainers(ctx context.Context) error {
	sources, err := view(ctx, s, records.readyToSync)
	for _, source := range sources {
		err = errors.Join(err, s.syncContainer(ctx, source))
	}
	return err
}

// syncContainer works off one queue. Pithos's quotas refuse a whole batch as it commits, so after
// that it tries the first entry alone, and passes over it if it is the one that does not fit.
func (s *Store) syncContainer(ctx context.Context, source Path) error {
	queued := func(r records) ([]Path, error) { return r.queuedForSync(source) }
	withFirst := func(do func(*change, Path) error) error {
		return s.edit(ctx, func(c *change) error {
			batch, err := queued(c.records)
			if len(batch) == 0 {
				return err
			}
			return do(c, batch[0])
		})
	}
	for {
		err := drain(ctx, s, queued, (*change).syncOne)
		if !errors.Is(err, ErrQuota) {
			return err
		}
		err = withFirst((*change).syncOne)
		if errors.Is(err, ErrQuota) {
			err = withFirst(func(c *change, p Path) error { return c.txn.Delete(syncQueueKey(p)) })
		}
		if err != nil {
			return err
		}
	}
}

// readyToSync returns the containers that have a queue. It costs one seek for each.
func (r records) readyToSync() (sources []Path, _ error) {
	walk, err := r.openNames("", []byte{syncQueueKind})
	if err != nil {
		return nil, err
	}
	for walk.seek(""); walk.ok; {
		account, rest, _ := strings.Cut(walk.name, "\x00")
		container, _, _ := strings.Cut(rest, "\x00")
		sources = append(sources, Path{Account: account, Container: container})
		walk.seek(account + "\x00" + container + "\x01")
	}
	return sources, walk.close()
}

// queuedForSync returns a batch of a container's queue, or nothing while its target does not accept it.
func (r records) queuedForSync(p Path) (queued []Path, _ error) {
	source, err := r.container(p)
	if _, err := wasFound(err); err != nil {
		return nil, err
	}
	if source.Sync.To != "" {
		target, err := r.container(source.Sync.Target)
		if found, err := wasFound(err); !found || source.Sync.Key == "" || subtle.ConstantTimeCompare([]byte(source.Sync.Key), []byte(target.Sync.Key)) == 0 {
			return nil, err
		}
	}
	names, err := r.namesAfter(syncQueueKey(p), removalBatch)
	for _, name := range names {
		queued = append(queued, p.child(name))
	}
	return queued, err
}

// syncOne takes one entry off the queue. If the container no longer has a target, that is all.
func (c *change) syncOne(p Path) error {
	value, err := c.Get(syncQueueKey(p))
	entry := decoder{rest: string(value)}
	if err := cmp.Or(err, c.txn.Delete(syncQueueKey(p))); err != nil {
		return err
	}
	source, err := c.container(p)
	if found, err := wasFound(err); !found || source.Sync.To == "" {
		return err
	}
	if p.Object == "" {
		return c.queueObjectsAfter(source, p, entry.text())
	}
	err = c.repeatChange(p, source.Sync.Target.child(p.Object), entry.time())
	if errors.Is(err, ErrQuota) || errors.Is(err, ErrNoArchive) {
		return nil // The target refuses the object before anything is written, and Swift then passes over it too.
	}
	return err
}

func (c *change) queueObjectsAfter(source Container, p Path, marker string) error {
	entries, err := c.appendList(nil, p, Query{Marker: marker, Limit: removalBatch})
	for i := 0; err == nil && i < len(entries); i++ {
		err = c.queueSync(source, p.child(entries[i].Name), entries[i].Modified)
	}
	if err != nil || len(entries) < removalBatch {
		return err
	}
	return c.txn.Set(syncQueueKey(p), encoder{}.text(entries[len(entries)-1].Name))
}

// repeatChange makes the object at to what the one at from is, unless it has changed later than that.
// A copy keeps its source's time, so containers that sync to each other come to rest.
func (c *change) repeatChange(from, to Path, queued time.Time) error {
	source, err := c.syncState(from, queued)
	if err != nil {
		return err
	}
	deleted, err := c.queuedAt(to)
	if err != nil {
		return err
	}
	target, err := c.syncState(to, deleted)
	switch {
	case err != nil || !target.changed.Before(source.changed):
		return err
	case source.exists == target.exists && haveSameContent(source.Object, target.Object):
		return nil
	case !source.exists:
		_, err = c.removeObject(to, RestoreOwnVersions)
		return err
	}
	container, err := c.container(to)
	if err != nil {
		return err
	}
	source.UUID = newUUID
	written, err := c.write(to, source.Object, WriteOptions{ModifiedBy: to.Account, Quotas: SwiftQuotas{OfContainer: true, OfAccount: true}})
	if err == nil {
		_, err = c.backdate(container, to, written, source.changed)
	}
	return err
}

// syncState is what a name holds, and when it was last written or deleted.
type syncState struct {
	Object
	exists  bool
	changed time.Time
}

// syncState takes the time of a delete from the caller, since a delete leaves it only in the queue.
func (r records) syncState(p Path, deleted time.Time) (syncState, error) {
	object, err := r.object(p)
	if exists, err := wasFound(err); !exists {
		return syncState{changed: deleted}, err
	}
	return syncState{object, true, object.Modified}, nil
}

// queuedAt returns the time of the change that is queued for p, or zero.
func (r records) queuedAt(p Path) (time.Time, error) {
	value, err := r.Get(syncQueueKey(p))
	if errors.Is(err, engine.ErrNotFound) {
		return time.Time{}, nil
	}
	entry := decoder{rest: string(value)}
	return entry.time(), err
}

func haveSameContent(a, b Object) bool {
	content := func(o Object) string {
		return string(Object{Size: o.Size, root: o.root, Description: o.Description, Link: o.Link, Static: o.Static}.encode())
	}
	return content(a) == content(b)
}
