package disk

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/holds"
)

// blocks is the disk engine's block store. Small blocks are in Pebble, and the rest in packs.
type blocks struct {
	catalogue *catalogue
	db        *database
	index     *index
	packs     *packs
	holds     *holds.Table

	compacting   sync.Mutex
	measuredIn   *instance // the instance whose index the packs were last measured against
	salvageAfter time.Time // the earliest time to cut damage out of the small blocks again
}

func openBlocks(db *database, packDir string, readOnly bool) (*blocks, error) {
	if !readOnly {
		if err := makeDirectory(db.fs, packDir); err != nil {
			return nil, err
		}
	}
	index := &index{db: db}
	// New packs are numbered after the last that the index names, even if its file is missing. If
	// that number were reused, old index entries would point at new blocks.
	last, err := index.lastPack()
	if err != nil && !errors.Is(err, engine.ErrDamaged) {
		return nil, err
	}
	packs, err := openPacks(db.fs, packDir, db.sizes, last)
	if err != nil {
		return nil, err
	}
	return &blocks{catalogue: &catalogue{db: db}, db: db, index: index, packs: packs, holds: holds.NewTable()}, nil
}

func (b *blocks) Lease(context.Context) (engine.Lease, error) {
	return &lease{blocks: b, held: b.holds.NewSet()}, nil
}

func (b *blocks) Read(_ context.Context, id engine.ID, buf []byte) ([]byte, error) {
	data, _, err := b.read(id, buf, b.index.lookUpCached)
	return data, err
}

// read returns a block and its location. The location is also returned if reading the pack fails.
func (b *blocks) read(id engine.ID, buf []byte, lookUp func(engine.ID, []byte) (location, []byte, error)) ([]byte, location, error) {
	var tried location
	for {
		at, data, err := lookUp(id, buf[:0])
		if err != nil || !at.inPack() {
			return data, at, err
		}
		data, err = b.packs.read(at, buf)
		if at == tried || !errors.Is(err, errPackGone) {
			return data, at, err
		}
		tried = at // compaction has moved the block since the lookup
	}
}

func (b *blocks) Walk(_ context.Context, visit func(engine.ID) error) error {
	return b.index.walk(visit)
}

func (b *blocks) MayHaveOrphans(context.Context) (bool, error) { return b.holds.MayHaveOrphans(), nil }

func (b *blocks) Reclaim(ctx context.Context, candidates []engine.ID, choose engine.Chooser) ([]engine.ID, error) {
	return b.holds.Reclaim(ctx, b.catalogue, candidates, choose, func(ids []engine.ID) error {
		freed, err := b.index.remove(ids)
		for _, at := range freed {
			b.packs.markStale(at.pack)
		}
		return err
	})
}
