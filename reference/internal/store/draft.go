package store

import (
	"context"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// draft holds the blocks and pages of a write that is not committed yet.
type draft struct {
	store *Store
	lease engine.Lease
	pages map[engine.ID][]engine.ID

	// maybeGarbage lists the blocks and pages that may end up unused. The garbage collector
	// examines them once the draft is closed.
	maybeGarbage []engine.ID
}

func (s *Store) newDraft(ctx context.Context) (*draft, error) {
	lease, err := s.engine.Lease(ctx)
	if err != nil {
		return nil, err
	}
	return &draft{store: s, lease: lease}, nil
}

func (d *draft) close() {
	d.lease.Release()
	d.store.collector.enqueue(d.maybeGarbage)
}

func (d *draft) put(ctx context.Context, id engine.ID, data []byte) (engine.ID, error) {
	d.maybeGarbage = append(d.maybeGarbage, id)
	return id, d.lease.Put(ctx, id, data)
}

func (d *draft) putBlock(ctx context.Context, block []byte) (engine.ID, error) {
	id, trimmed := d.store.layout.identify(block)
	return d.put(ctx, id, trimmed)
}

func (d *draft) putPage(ctx context.Context, level byte, children []engine.ID) (engine.ID, error) {
	id, page := encodePage(level, children)
	if d.pages == nil {
		d.pages = map[engine.ID][]engine.ID{}
	}
	d.pages[id] = children
	return d.put(ctx, id, page)
}

// commit runs a transaction that may name the draft's blocks.
func (d *draft) commit(ctx context.Context, apply func(*change) error) error {
	if hint := engine.HintOf(ctx); hint != nil && len(d.maybeGarbage) > 0 {
		ctx = engine.WithHint(ctx, rootHint{hint, d.maybeGarbage[len(d.maybeGarbage)-1]}) // A root is put last.
	}
	return d.store.editBy(ctx, d.lease.Commit, func(c *change) error {
		c.refs.pages = d.store.pages(ctx, d.pages)
		return apply(c)
	})
}
