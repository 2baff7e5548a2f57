package store

import (
	"cmp"
	"context"
	"crypto/subtle"
	"errors"
	"strings"
	"time"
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
		failure := drain(ctx, s, func(r records) ([]Path, error) { return r.queuedForSync(source) }, (*change).syncOne)
		err = errors.Join(err, failure)
	}
	return err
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
func (c *change) repeatChange(from, to Path, changed time.Time) error {
	object, err := c.object(from)
	exists, err := wasFound(err)
	if err != nil {
		return err
	}
	if exists {
		changed = object.Modified
	}
	old, err := c.object(to)
	isThere, err := wasFound(err)
	switch {
	case err != nil || !exists && !isThere || isThere && !old.Modified.Before(changed) || exists && isThere && haveSameContent(old, object):
		return err
	case !exists:
		_, err = c.removeObject(to, RestoreOwnVersions)
		return err
	}
	target, err := c.container(to)
	if err != nil {
		return err
	}
	object.UUID = newUUID
	object, err = c.write(to, object, WriteOptions{ModifiedBy: to.Account, Quotas: SwiftQuotas{OfContainer: true, OfAccount: true}})
	if err == nil {
		_, err = c.backdate(target, to, object, changed)
	}
	return err
}

func haveSameContent(a, b Object) bool {
	content := func(o Object) string {
		return string(Object{Size: o.Size, root: o.root, Description: o.Description, Link: o.Link, Static: o.Static}.encode())
	}
	return content(a) == content(b)
}
