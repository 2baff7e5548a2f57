package disk

import (
	"context"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/holds"
)

type lease struct {
	blocks *blocks
	held   holds.Set

	// inst is the database instance at the first Hold or Put. If that instance fails, the blocks
	// that were put or found in it may be lost.
	inst    *instance
	flushed bool

	batch    *batch // the blocks written to packs, or nil
	appended map[engine.ID]bool
	buf      []byte
}

func (l *lease) Hold(_ context.Context, ids ...engine.ID) (engine.Holding, error) {
	if l.inst == nil {
		l.inst = l.blocks.db.current.Load()
	}
	return l.held.Add(ids...), nil
}

// Put verifies a stored copy of the block before relying on it. If the copy is unreadable, the
// new data replaces it, which repairs every object that uses the block.
func (l *lease) Put(_ context.Context, id engine.ID, data []byte) error {
	if err := l.checkInstance(); err != nil || l.appended[id] {
		return err
	}
	l.held.Add(id)
	stored, at, err := l.blocks.read(id, l.buf, l.blocks.index.lookUp) // the disk's copy, not the cache's
	switch {
	case err == nil:
		l.buf = stored
		return nil
	case !isLost(err) && !at.inPack():
		return err
	case len(data) <= l.blocks.db.sizes.Small && !at.inPack():
		return l.blocks.index.addSmall(id, data)
	}
	if err := l.blocks.db.space.uploads.take(int64(len(data))); err != nil {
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

func (l *lease) checkInstance() error {
	if l.inst == nil {
		l.inst, _ = l.blocks.db.writable() // the same failure is returned below
	}
	return l.inst.failsafe.failure()
}

func (l *lease) Flush(context.Context) error {
	if l.inst == nil {
		return nil
	}
	if l.batch != nil {
		if err := l.batch.publish(); err != nil {
			return err
		}
	}
	// Count the lease before checking for a failure. Then either the check sees the failure, or the
	// database sees the count and does not resume writing.
	if !l.flushed {
		l.flushed = true
		l.blocks.db.flushedLeases.Add(1)
	}
	return l.checkInstance()
}

func (l *lease) Commit(ctx context.Context, change func(engine.Txn) error) error {
	if err := l.Flush(ctx); err != nil {
		return err
	}
	return l.blocks.catalogue.Update(ctx, change)
}

func (l *lease) Release() {
	if l.batch != nil {
		l.batch.abandon()
	}
	if l.flushed {
		l.flushed = false
		l.blocks.db.flushedLeases.Add(-1)
	}
	l.held.Release()
}
