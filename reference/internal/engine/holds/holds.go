// Package holds keeps blocks from being removed while a read or an upload uses them. It is for
// engines that run in one process.
package holds

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// claimed stands in place of a count while a block is being reclaimed.
const claimed = -1

// Table is a readers-writer lock for each block: leases share, and reclamation
// excludes.
type Table struct {
	mu       sync.Mutex
	unclaims sync.Cond
	counts   map[engine.ID]int
	reclaims atomic.Uint64 // how many reclamations have ended
	asked    atomic.Bool
}

// NewTable returns a table with nothing held.
func NewTable() *Table {
	t := &Table{counts: map[engine.ID]int{}}
	t.unclaims.L = &t.mu
	return t
}

// Set is the holds of one lease.
type Set struct {
	table *Table
	ids   []engine.ID
	since uint64 // the table's reclaims when the set was made
}

// NewSet returns an empty set of holds on the table.
func (t *Table) NewSet() Set { return Set{table: t, since: t.reclaims.Load()} }

// Add holds blocks. If one is being reclaimed, Add first waits for that to finish.
func (s *Set) Add(ids ...engine.ID) engine.Holding {
	t := s.table
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, id := range ids {
		for t.counts[id] == claimed {
			t.unclaims.Wait()
		}
		t.counts[id]++
	}
	s.ids = append(s.ids, ids...)
	return engine.Holding{Undisturbed: t.reclaims.Load() == s.since}
}

// Release drops every hold of the set.
func (s *Set) Release() {
	t := s.table
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, id := range s.ids {
		t.counts[id]--
		if t.counts[id] == 0 {
			delete(t.counts, id)
		}
	}
	s.ids = nil
}

// MayHaveOrphans implements [engine.Blocks.MayHaveOrphans]. Only an earlier process can have left any.
func (t *Table) MayHaveOrphans() bool { return !t.asked.Swap(true) }

// Reclaim is [engine.Blocks.Reclaim] for an engine that deletes with remove.
func (t *Table) Reclaim(
	ctx context.Context, catalogue engine.Catalogue, candidates []engine.ID, choose engine.Chooser, remove func([]engine.ID) error,
) (held []engine.ID, err error) {
	free, held := t.claim(candidates)
	if len(free) == 0 {
		return held, nil
	}
	defer t.unclaim(free)

	var chosen []engine.ID
	err = catalogue.Update(ctx, func(txn engine.Txn) (err error) {
		chosen, err = choose(txn, free)
		return err
	})
	if err != nil {
		return held, err
	}
	return held, remove(chosen)
}

func (t *Table) claim(ids []engine.ID) (free, held []engine.ID) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, id := range ids {
		if t.counts[id] != 0 {
			held = append(held, id)
			continue
		}
		t.counts[id] = claimed
		free = append(free, id)
	}
	return free, held
}

func (t *Table) unclaim(ids []engine.ID) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, id := range ids {
		delete(t.counts, id)
	}
	t.reclaims.Add(1)
	t.unclaims.Broadcast()
}
