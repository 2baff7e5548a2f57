package postgres

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/jackc/pgx/v5"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// readAhead is about how many bytes a download reads before it needs them.
const readAhead = 2 << 20

// Read implements [engine.Blocks].
func (e *Engine) Read(ctx context.Context, id engine.ID, buf []byte) ([]byte, error) {
	found, err := e.lookUp(ctx, []engine.ID{id})
	if err != nil {
		return nil, err
	}
	return e.fetch(ctx, found[id], buf)
}

// ReadEach implements [engine.Blocks].
func (e *Engine) ReadEach(ctx context.Context, ids []engine.ID, _ []byte, visit func([]byte) error) error {
	largestRow := e.BlockSize
	if e.hasBucket {
		largestRow = smallBlock
	}
	for some := range slices.Chunk(ids, max(readAhead/max(largestRow, smallBlock), 1)) {
		found, err := e.lookUp(ctx, some)
		if err != nil {
			return err
		}
		if err := e.fetchEach(ctx, some, found, visit); err != nil {
			return err
		}
	}
	return nil
}

func (e *Engine) lookUp(ctx context.Context, ids []engine.ID) (map[engine.ID]*block, error) {
	found := make(map[engine.ID]*block, len(ids))
	var id []byte
	var row block
	b := new(pgx.Batch)
	forEachRow(b.Queue(`SELECT id, checksum, coalesce(object, ''), data FROM pithos_blocks WHERE id = ANY ($1)`, idColumn(ids)),
		[]any{&id, &row.checksum, &row.object, &row.data}, func() {
			row.id = idOf(id)
			found[row.id] = new(row)
		})
	return found, e.send(ctx, e.pools.reads, b)
}

// fetching is a block on its way from the bucket.
type fetching struct {
	data []byte
	err  error
	done chan struct{}
}

// fetchEach has several requests to the bucket under way, since each takes long.
func (e *Engine) fetchEach(ctx context.Context, ids []engine.ID, found map[engine.ID]*block, visit func([]byte) error) error {
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	defer running.Wait()
	defer cancel()

	window := make([]fetching, min(max(readAhead/e.BlockSize, 2), 16, len(ids)))
	start := func(i int) {
		f := &window[i%len(window)]
		f.done = make(chan struct{})
		running.Go(func() {
			defer close(f.done)
			f.data, f.err = e.fetch(ctx, found[ids[i]], f.data)
		})
	}
	for i := range window {
		start(i)
	}
	for i := range ids {
		f := &window[i%len(window)]
		<-f.done
		if f.err != nil {
			return f.err
		}
		if err := visit(f.data); err != nil {
			return err
		}
		if found[ids[i]].object == "" {
			f.data = nil // These bytes are the row's own, so they must not become a buffer.
		}
		if next := i + len(window); next < len(ids) {
			start(next)
		}
	}
	return nil
}

// fetch returns a row's data, and verifies it. row is nil for a block that is not stored.
func (e *Engine) fetch(ctx context.Context, row *block, buf []byte) (data []byte, err error) {
	if row == nil {
		return nil, engine.ErrNotFound
	}
	data, where := row.data, "the database"
	if row.object != "" {
		where = "the bucket's " + row.object
		err = e.toBucket(ctx, func(ctx context.Context) (err error) {
			data, err = e.opts.Bucket.Get(ctx, row.object, buf)
			return err
		})
	}
	switch {
	case errors.Is(err, engine.ErrNotFound): // A reader without a lease must be able to take this for a removal.
		err = fmt.Errorf("%w: %s was %w", engine.ErrDamaged, where, engine.ErrNotFound)
	case err != nil:
		return nil, err
	case checksum(data) != row.checksum:
		err = fmt.Errorf("%w: wrong checksum in %s", engine.ErrDamaged, where)
	default:
		return data, nil
	}
	return nil, errors.Join(err, e.markDamaged(ctx, row))
}

// markDamaged has the next upload of the same data replace a block.
func (e *Engine) markDamaged(ctx context.Context, row *block) error {
	b := new(pgx.Batch)
	// The caller may be the collector that has locked the row.
	b.Queue(`
		UPDATE pithos_blocks SET damaged = true
		WHERE id = (SELECT id FROM pithos_blocks WHERE id = $1 AND coalesce(object, '') = $2 FOR NO KEY UPDATE SKIP LOCKED)`, row.id[:], row.object)
	return e.send(ctx, e.pools.reads, b)
}

// Walk implements [engine.Blocks].
func (e *Engine) Walk(ctx context.Context, visit func(engine.ID) error) error {
	for after := []byte{}; ; {
		var page []engine.ID
		b := new(pgx.Batch)
		forEachID(b.Queue(`SELECT id FROM pithos_blocks WHERE id > $1 ORDER BY id LIMIT 4096`, after), func(id engine.ID) { page = append(page, id) })
		if err := e.send(ctx, e.pools.reads, b); err != nil || len(page) == 0 {
			return err
		}
		for _, id := range page {
			if err := visit(id); err != nil {
				return err
			}
		}
		after = page[len(page)-1][:]
	}
}
