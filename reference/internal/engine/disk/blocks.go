package disk

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/cockroachdb/pebble/v2"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/holds"
)

// smallLimit is the largest block kept in the database, where it is made
// durable by the same sync as the catalogue entry that names it.
const smallLimit = 16 << 10

type blocks struct {
	index *index
	packs *packs
	holds *holds.Table

	compacting sync.Mutex
	smallFreed atomic.Int64 // bytes of small blocks removed since they were last compacted
}

func newBlocks(db *pebble.DB, packs *packs) *blocks {
	return &blocks{index: &index{db: db}, packs: packs, holds: holds.NewTable()}
}

func (b *blocks) newBatch() batch { return batch{packs: b.packs, index: b.index} }

func (b *blocks) Lease(context.Context) (engine.Lease, error) {
	return &lease{held: b.holds.NewSet(), batch: b.newBatch()}, nil
}

func (b *blocks) Read(_ context.Context, id engine.ID, buf []byte) ([]byte, error) {
	var tried location
	for {
		at, err := b.index.find(id)
		switch {
		case err != nil:
			return nil, err
		case !at.inPack():
			return get(b.index.db, spaced(smallSpace, id[:]), buf[:0])
		case at == tried:
			return nil, errPackGone
		}
		data, err := b.packs.read(at, buf)
		if !errors.Is(err, errPackGone) {
			return data, err
		}
		tried = at // compaction has moved the block since the lookup
	}
}

func (b *blocks) Walk(_ context.Context, visit func(engine.ID) error) error {
	return b.index.walk(visit)
}

func (b *blocks) Reclaim(
	_ context.Context, candidates []engine.ID, choose func([]engine.ID) ([]engine.ID, error),
) ([]engine.ID, error) {
	return b.holds.Reclaim(candidates, choose, func(ids []engine.ID) error {
		freed, err := b.index.remove(ids)
		for _, at := range freed {
			if at.inPack() {
				b.packs.markSuspect(at.pack)
			} else {
				b.smallFreed.Add(int64(at.length))
			}
		}
		return err
	})
}

type lease struct {
	held     holds.Set
	batch    batch
	appended map[engine.ID]bool
	buf      []byte
}

func (l *lease) Hold(_ context.Context, id engine.ID) error {
	l.held.Add(id)
	return nil
}

func (l *lease) Put(_ context.Context, id engine.ID, data []byte) error {
	if l.appended[id] {
		return nil
	}
	l.held.Add(id)
	stored, err := l.batch.index.find(id)
	if !errors.Is(err, engine.ErrNotFound) && (err != nil || l.sound(stored)) {
		return err
	}
	if len(data) <= smallLimit {
		return l.batch.index.addSmall(id, data)
	}
	if err := l.batch.append(id, data, stored); err != nil {
		return err
	}
	if l.appended == nil {
		l.appended = map[engine.ID]bool{}
	}
	l.appended[id] = true
	return nil
}

// sound reads a stored copy before an upload relies on it. If it is damaged, the
// upload takes its place, and so heals every object that has the block.
func (l *lease) sound(at location) bool {
	if !at.inPack() {
		return true
	}
	data, err := l.batch.packs.read(at, l.buf)
	l.buf = data
	return err == nil
}

func (l *lease) Flush(context.Context) error { return l.batch.publish() }

func (l *lease) Release() {
	l.batch.abandon()
	l.held.Release()
}
