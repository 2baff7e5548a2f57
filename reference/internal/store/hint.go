package store

import (
	"context"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// About returns a context for calls that are mostly about one path, which may be filled in later. An engine
// across a network then needs fewer round trips.
func About(ctx context.Context, p *Path) context.Context { return engine.WithHint(ctx, (*pathHint)(p)) }

type pathHint Path

// Scope is the account, since every write changes its counters.
func (h *pathHint) Scope() string { return h.Account }

func (h *pathHint) Keys() [][]byte {
	p := Path(*h)
	return [][]byte{accountKey(p), containerKey(p), objectKey(p)}
}

// rootHint adds the count of a new hashmap's root to a hint.
type rootHint struct {
	engine.Hint
	root engine.ID
}

func (h rootHint) Keys() [][]byte { return append(h.Hint.Keys(), refsKey(h.root)) }

// prefetch reads a key for each block at once, if that saves round trips.
func prefetch(r engine.Reader, ids []engine.ID, keyOf func(engine.ID) []byte) error {
	ahead, saves := r.(engine.Prefetcher)
	if !saves {
		return nil
	}
	keys := make([][]byte, len(ids))
	for i, id := range ids {
		keys[i] = keyOf(id)
	}
	return ahead.Prefetch(keys)
}
