package disk

import (
	"context"
	"errors"
	"sync"

	"github.com/cockroachdb/pebble/v2"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

type catalogue struct {
	db      *database
	writing sync.Mutex
}

func (c *catalogue) View(ctx context.Context, read func(engine.Reader) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return c.db.read(func(in *instance) (err error) {
		snapshot := in.rows.snapshot(in.DB)
		defer closeInto(&err, snapshot.release)
		return read(&cachedReader{reader{snapshot.Snapshot}, &in.rows, snapshot.epoch})
	})
}

// Update waits for the disk outside the lock, so that concurrent updates share
// a sync.
func (c *catalogue) Update(ctx context.Context, change func(engine.Txn) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return c.db.write(func(in *instance) error {
		if err := c.apply(in, change); err != nil {
			return err
		}
		return in.sync()
	})
}

func (c *catalogue) apply(in *instance, change func(engine.Txn) error) (err error) {
	c.writing.Lock()
	defer c.writing.Unlock()

	batch := in.NewIndexedBatch()
	defer closeInto(&err, batch.Close)
	t := &txn{reader: reader{batch}, batch: batch}
	if err := change(t); err != nil {
		return err
	}
	// A change that deletes something is not refused for lack of space, so that a full disk can be
	// emptied.
	if t.deleted == 0 && !batch.Empty() {
		if err := c.db.space.uploads.take(int64(batch.Len())); err != nil {
			return err
		}
	}
	c.db.garbage.Add(t.deleted)
	return in.rows.commit(batch)
}

type reader struct{ from pebble.Reader }

func (r reader) Get(key []byte) ([]byte, error) {
	return get(r.from, spaced(catalogueSpace, key), nil)
}

func (r reader) Cursor(lower, upper []byte) (engine.Cursor, error) {
	iter, err := r.from.NewIter(&pebble.IterOptions{
		LowerBound: spaced(catalogueSpace, lower),
		UpperBound: spaced(catalogueSpace, upper),
	})
	if err != nil {
		return nil, err
	}
	return cursor{iter}, nil
}

type cachedReader struct {
	reader
	rows  *rowCache
	epoch uint64
}

func (r *cachedReader) Get(key []byte) ([]byte, error) {
	return r.rows.get(r.from, r.epoch, spaced(catalogueSpace, key))
}

type txn struct {
	reader
	batch   *pebble.Batch
	deleted int64 // bytes
}

func (t *txn) Set(key, value []byte) error {
	return t.batch.Set(spaced(catalogueSpace, key), value, nil)
}

func (t *txn) Delete(key []byte) error {
	key = spaced(catalogueSpace, key)
	value, err := get(t.batch, key, nil)
	if errors.Is(err, engine.ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	t.deleted += deadBytes(key, len(value))
	return t.batch.DeleteSized(key, uint32(len(value)), nil)
}

// cursor refuses to seek after an error, because a seek would clear Pebble's error.
type cursor struct{ *pebble.Iterator }

func (c cursor) Seek(key []byte) bool {
	return c.Error() == nil && c.SeekGE(spaced(catalogueSpace, key))
}

func (c cursor) SeekBefore(key []byte) bool {
	return c.Error() == nil && c.SeekLT(spaced(catalogueSpace, key))
}

func (c cursor) Key() []byte  { return c.Iterator.Key()[1:] }
func (c cursor) Close() error { return readError(c.Iterator.Close()) }
