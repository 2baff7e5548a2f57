package disk

import (
	"context"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/holds"
)

type lease struct {
	blocks *blocks
	held   holds.Set

	// basis is the instance that the first Hold or Put found. If that fails, the
	// blocks that were put or found in it may be gone.
	basis    *instance
	promised bool

	batch    *batch // of the blocks that went to packs, if any did
	appended map[engine.ID]bool
	buf      []byte
}

func (l *lease) Hold(_ context.Context, id engine.ID) error {
	if l.basis == nil {
		l.basis = l.blocks.db.current.Load()
	}
	l.held.Add(id)
	return nil
}

// Put reads a stored copy before it relies on it. If that cannot be read, the
// upload takes its place, and so heals every object that has the block.
func (l *lease) Put(_ context.Context, id engine.ID, data []byte) error {
	if err := l.checkBasis(); err != nil || l.appended[id] {
		return err
	}
	l.held.Add(id)
	stored, at, err := l.blocks.read(id, l.buf, l.blocks.index.lookUp) // the disk's copy, not the cache's
	switch {
	case err == nil:
		l.buf = stored
		return nil
	case !lost(err) && !at.inPack():
		return err
	case len(data) <= l.blocks.db.sizes.Small && !at.inPack():
		return l.blocks.index.addSmall(id, data)
	}
	if err := l.blocks.db.room.uploads.take(int64(len(data))); err != nil {
		return err
	}
	if l.batch == nil {
		l.batch, l.appended = l.blocks.newBatch(), map[engine.ID]bool{}
	}
	if err := l.batch.append(id, data, at); err != nil {
		return err
	}
	l.appended[id] = true
	return nil
}

func (l *lease) checkBasis() error {
	if l.basis == nil {
		l.basis, _ = l.blocks.db.writable() // the same failure is returned below
	}
	return l.basis.fuse.failure()
}

func (l *lease) Flush(context.Context) error {
	if l.basis == nil {
		return nil
	}
	if l.batch != nil {
		if err := l.batch.publish(); err != nil {
			return err
		}
	}
	// In this order, either the check sees a failure or the recovery sees the promise.
	if !l.promised {
		l.promised = true
		l.blocks.db.promises.Add(1)
	}
	return l.checkBasis()
}

func (l *lease) Release() {
	if l.batch != nil {
		l.batch.abandon()
	}
	if l.promised {
		l.promised = false
		l.blocks.db.promises.Add(-1)
	}
	l.held.Release()
}
