package store

import (
	"context"
	"errors"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

const (
	collectEvery = time.Second

	// collectBatch bounds how long the collector keeps writers waiting.
	collectBatch = 256
)

// collector removes the blocks and pages that nothing refers to. Its suspects
// live only in memory: those that a crash or a stop loses are found again by one
// pass over all blocks at the start.
type collector struct {
	engine engine.Engine
	stop   func()

	mu       sync.Mutex
	suspects map[engine.ID]struct{}

	collecting sync.Mutex
}

func startCollector(e engine.Engine, logger *slog.Logger) *collector {
	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	c := &collector{engine: e, suspects: map[engine.ID]struct{}{}, stop: func() { cancel(); running.Wait() }}

	report := func(err error) {
		if err != nil && ctx.Err() == nil {
			logger.Error("reclaiming space", "error", err)
		}
	}
	running.Go(func() {
		report(c.findStrays(ctx))
		for {
			select {
			case <-ctx.Done():
				return
			case <-time.After(collectEvery):
				report(c.collect(ctx))
			}
		}
	})
	return c
}

// suspect asks for ids to be removed if nothing needs them.
func (c *collector) suspect(ids []engine.ID) {
	if len(ids) == 0 {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, id := range ids {
		c.suspects[id] = struct{}{}
	}
}

func (c *collector) takeSuspects() []engine.ID {
	c.mu.Lock()
	defer c.mu.Unlock()
	ids := slices.Collect(maps.Keys(c.suspects))
	c.suspects = map[engine.ID]struct{}{}
	return ids
}

func (c *collector) findStrays(ctx context.Context) error {
	return c.engine.Walk(ctx, func(id engine.ID) error {
		return c.engine.View(ctx, func(r engine.Reader) error {
			count, _, err := readCount(r, id)
			if count == 0 {
				c.suspect([]engine.ID{id})
			}
			return err
		})
	})
}

// collect works through the suspects, and through those that their removal frees.
func (c *collector) collect(ctx context.Context) (err error) {
	c.collecting.Lock()
	defer c.collecting.Unlock()

	var later []engine.ID
	for queue := c.takeSuspects(); len(queue) > 0; {
		n := min(len(queue), collectBatch)
		batch := queue[:n]
		queue = queue[n:]

		held, failure := c.engine.Reclaim(ctx, batch, func(ids []engine.ID) ([]engine.ID, error) {
			dead, freed, err := c.uncount(ctx, ids)
			queue = append(queue, freed...)
			return dead, err
		})
		if failure != nil {
			held, err = batch, failure
		}
		later = append(later, held...)
	}
	c.suspect(later)
	return errors.Join(err, c.engine.Compact(ctx))
}

// uncount drops the counts of the ids that have no references, which it returns
// as dead. Those that thereby lose their last reference are freed.
func (c *collector) uncount(ctx context.Context, ids []engine.ID) (dead, freed []engine.ID, err error) {
	err = c.engine.Update(ctx, func(txn engine.Txn) error {
		r := refs{txn: txn}
		dead = nil
		for _, id := range ids {
			count, counted, err := readCount(txn, id)
			if err != nil {
				return err
			}
			if count > 0 {
				continue
			}
			dead = append(dead, id)
			if counted {
				if err := c.drop(ctx, &r, id); err != nil {
					return err
				}
			}
		}
		freed = r.unused
		return nil
	})
	return dead, freed, err
}

func (c *collector) drop(ctx context.Context, r *refs, id engine.ID) error {
	if levelOf(id) > 0 {
		children, err := readPage(ctx, c.engine, id)
		if err != nil {
			return err
		}
		for _, child := range children {
			if err := r.release(child); err != nil {
				return err
			}
		}
	}
	return r.txn.Delete(refsKey(id))
}
