package memory

import (
	"bytes"
	"context"
	"slices"
	"sync"

	"github.com/tidwall/btree"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

type entry struct{ key, value []byte }

func (e entry) size() int64 { return int64(len(e.key)+len(e.value)) + entryOverhead }

type catalogue struct {
	budget *budget

	mu   sync.RWMutex
	tree *btree.BTreeG[entry]
}

func newCatalogue(r *budget) *catalogue {
	byKey := func(a, b entry) bool { return bytes.Compare(a.key, b.key) < 0 }
	return &catalogue{budget: r, tree: btree.NewBTreeGOptions(byKey, btree.Options{NoLocks: true})}
}

func (c *catalogue) View(ctx context.Context, read func(engine.Reader) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	c.mu.RLock()
	defer c.mu.RUnlock()
	return read(reader{c.tree})
}

func (c *catalogue) Update(ctx context.Context, change func(engine.Txn) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	c.mu.Lock()
	defer c.mu.Unlock()

	t := &txn{reader: reader{c.tree}}
	defer t.rollBack() // deferred, so that a panic leaves no half change
	if err := change(t); err != nil {
		return err
	}
	if err := c.budget.take(t.growth); err != nil {
		return err
	}
	t.undo = nil
	return nil
}

type reader struct{ tree *btree.BTreeG[entry] }

func (r reader) Get(key []byte) ([]byte, error) {
	e, ok := r.tree.Get(entry{key: key})
	if !ok {
		return nil, engine.ErrNotFound
	}
	return e.value, nil
}

func (r reader) Cursor(lower, upper []byte) (engine.Cursor, error) {
	return &cursor{iter: r.tree.Iter(), lower: lower, upper: upper}, nil
}

// txn writes in place and remembers what it replaced.
type txn struct {
	reader
	undo   []replaced
	growth int64
}

type replaced struct {
	entry
	existed bool
}

func (t *txn) Set(key, value []byte) error {
	t.growth += entry{key, value}.size()
	old, existed := t.tree.Set(entry{key, value})
	t.remember(replaced{entry{key, old.value}, existed})
	return nil
}

func (t *txn) Delete(key []byte) error {
	old, existed := t.tree.Delete(entry{key: key})
	t.remember(replaced{entry{key, old.value}, existed})
	return nil
}

func (t *txn) remember(old replaced) {
	t.undo = append(t.undo, old)
	if old.existed {
		t.growth -= old.size()
	}
}

func (t *txn) rollBack() {
	for _, old := range slices.Backward(t.undo) {
		if old.existed {
			t.tree.Set(old.entry)
		} else {
			t.tree.Delete(old.entry)
		}
	}
}

type cursor struct {
	iter         btree.IterG[entry]
	lower, upper []byte
}

func (c *cursor) Seek(key []byte) bool {
	if bytes.Compare(key, c.lower) < 0 {
		key = c.lower
	}
	return c.iter.Seek(entry{key: key}) && c.inBounds()
}

func (c *cursor) SeekBefore(key []byte) (found bool) {
	if bytes.Compare(key, c.upper) > 0 {
		key = c.upper
	}
	if c.iter.Seek(entry{key: key}) {
		found = c.iter.Prev()
	} else {
		found = c.iter.Last()
	}
	return found && bytes.Compare(c.Key(), c.lower) >= 0
}

func (c *cursor) Next() bool     { return c.iter.Next() && c.inBounds() }
func (c *cursor) inBounds() bool { return bytes.Compare(c.Key(), c.upper) < 0 }
func (c *cursor) Key() []byte    { return c.iter.Item().key }
func (c *cursor) Value() []byte  { return c.iter.Item().value }

func (c *cursor) Close() error {
	c.iter.Release()
	return nil
}
