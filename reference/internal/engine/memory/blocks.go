package memory

import (
	"bytes"
	"context"
	"maps"
	"slices"
	"sync"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/holds"
)

type blocks struct {
	catalogue *catalogue
	holds     *holds.Table
	budget    *budget

	mu   sync.RWMutex
	data map[engine.ID][]byte
}

func newBlocks(c *catalogue, r *budget) *blocks {
	return &blocks{catalogue: c, holds: holds.NewTable(), budget: r, data: map[engine.ID][]byte{}}
}

func blockSize(data []byte) int64 { return int64(len(data)) + entryOverhead }

func (b *blocks) Lease(context.Context) (engine.Lease, error) {
	return &lease{Set: b.holds.NewSet(), blocks: b}, nil
}

func (b *blocks) Read(_ context.Context, id engine.ID, _ []byte) ([]byte, error) {
	b.mu.RLock()
	defer b.mu.RUnlock()
	data, ok := b.data[id]
	if !ok {
		return nil, engine.ErrNotFound
	}
	return data, nil
}

func (b *blocks) ReadEach(ctx context.Context, ids []engine.ID, buf []byte, visit func([]byte) error) error {
	return engine.ReadInTurn(ctx, b, ids, buf, visit)
}

func (b *blocks) Walk(_ context.Context, visit func(engine.ID) error) error {
	b.mu.RLock()
	ids := slices.Collect(maps.Keys(b.data))
	b.mu.RUnlock()

	for _, id := range ids {
		if err := visit(id); err != nil {
			return err
		}
	}
	return nil
}

func (b *blocks) MayHaveOrphans(context.Context) (bool, error) { return b.holds.MayHaveOrphans(), nil }

func (b *blocks) Reclaim(ctx context.Context, candidates []engine.ID, choose engine.Chooser) ([]engine.ID, error) {
	return b.holds.Reclaim(ctx, b.catalogue, candidates, choose, func(ids []engine.ID) error {
		b.mu.Lock()
		defer b.mu.Unlock()
		for _, id := range ids {
			if data, ok := b.data[id]; ok {
				b.budget.give(blockSize(data))
				delete(b.data, id)
			}
		}
		return nil
	})
}

// Compact leaves the work to Go's garbage collector.
func (*blocks) Compact(context.Context) error { return nil }

type lease struct {
	holds.Set
	blocks *blocks
}

func (l *lease) Hold(_ context.Context, ids ...engine.ID) (engine.Holding, error) {
	return l.Add(ids...), nil
}

func (l *lease) Put(ctx context.Context, id engine.ID, data []byte) error {
	l.Add(id)
	if _, err := l.blocks.Read(ctx, id, nil); err == nil {
		return nil
	}
	data = bytes.Clone(data)

	l.blocks.mu.Lock()
	defer l.blocks.mu.Unlock()
	if _, exists := l.blocks.data[id]; exists {
		return nil
	}
	if err := l.blocks.budget.take(blockSize(data)); err != nil {
		return err
	}
	l.blocks.data[id] = data
	return nil
}

func (*lease) Flush(context.Context) error { return nil }

func (l *lease) Commit(ctx context.Context, change func(engine.Txn) error) error {
	return l.blocks.catalogue.Update(ctx, change)
}
