package memory_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/memory"
)

func TestBlocksAndEntriesShareTheCapacity(t *testing.T) {
	g, ctx, e := NewWithT(t), t.Context(), memory.NewWithin(1000)
	put := func(id engine.ID) error {
		lease, err := e.Lease(ctx)
		g.Expect(err).To(Succeed())
		defer lease.Release()
		return lease.Put(ctx, id, make([]byte, 600))
	}
	set := func(txn engine.Txn) error { return txn.Set([]byte("k"), make([]byte, 600)) }

	g.Expect(put(engine.ID{1})).To(Succeed())
	g.Expect(put(engine.ID{1})).To(Succeed(), "a block that is there takes no more room")
	g.Expect(put(engine.ID{2})).To(MatchError(engine.ErrFull))
	g.Expect(e.Update(ctx, set)).To(MatchError(engine.ErrFull))
	g.Expect(e.View(ctx, func(r engine.Reader) error { _, err := r.Get([]byte("k")); return err })).To(MatchError(engine.ErrNotFound))

	g.Expect(e.Reclaim(ctx, []engine.ID{{1}}, func(_ engine.Txn, ids []engine.ID) ([]engine.ID, error) { return ids, nil })).To(BeEmpty())
	g.Expect(e.Update(ctx, set)).To(Succeed())
	g.Expect(put(engine.ID{2})).To(MatchError(engine.ErrFull))

	g.Expect(e.Update(ctx, func(txn engine.Txn) error { return txn.Delete([]byte("k")) })).To(Succeed())
	g.Expect(put(engine.ID{2})).To(Succeed())
}
