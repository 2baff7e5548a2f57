package disk

import (
	"context"
	"errors"
	"sync"

	"github.com/cockroachdb/pebble/v2"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

type catalogue struct {
	db      *pebble.DB
	writing sync.Mutex
}

func (c *catalogue) View(ctx context.Context, read func(engine.Reader) error) (err error) {
	if err := ctx.Err(); err != nil {
		return err
	}
	snapshot := c.db.NewSnapshot()
	defer closeInto(&err, snapshot.Close)
	return read(reader{snapshot})
}

// Update waits for the disk outside the lock, so that concurrent updates share
// a sync.
func (c *catalogue) Update(ctx context.Context, change func(engine.Txn) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := c.apply(change); err != nil {
		return err
	}
	return syncLog(c.db)
}

func (c *catalogue) apply(change func(engine.Txn) error) (err error) {
	c.writing.Lock()
	defer c.writing.Unlock()

	batch := c.db.NewIndexedBatch()
	defer closeInto(&err, batch.Close)
	if err := change(txn{reader{batch}, batch}); err != nil {
		return err
	}
	return batch.Commit(pebble.NoSync)
}

// closeInto adds a failure to close to *err, and otherwise leaves it as it is.
func closeInto(err *error, closeIt func() error) {
	if closeErr := closeIt(); closeErr != nil {
		*err = errors.Join(*err, closeErr)
	}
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

type txn struct {
	reader
	batch *pebble.Batch
}

func (t txn) Set(key, value []byte) error {
	return t.batch.Set(spaced(catalogueSpace, key), value, nil)
}

func (t txn) Delete(key []byte) error { return t.batch.Delete(spaced(catalogueSpace, key), nil) }

type cursor struct{ *pebble.Iterator }

func (c cursor) Seek(key []byte) bool       { return c.SeekGE(spaced(catalogueSpace, key)) }
func (c cursor) SeekBefore(key []byte) bool { return c.SeekLT(spaced(catalogueSpace, key)) }
func (c cursor) Key() []byte                { return c.Iterator.Key()[1:] }
