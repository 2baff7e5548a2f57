package store

import (
	"cmp"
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
	c := &collector{engine: e, suspects: map[engine.ID]struct{}{}}
	var first sync.Once
	c.stop = repeat(logger, "reclaiming space", collectEvery, func(ctx context.Context) (err error) {
		first.Do(func() { err = c.findStrays(ctx) })
		return errors.Join(err, c.collect(ctx))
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
			if count.total == 0 {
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
			var u uncounting
			failure := c.engine.Update(ctx, func(txn engine.Txn) error {
				u = uncounting{refs: refs{txn: txn, pages: func(id engine.ID) ([]engine.ID, error) { return readPage(ctx, c.engine, id) }}}
				return u.run(ids)
			})
			queue, err = append(queue, u.unused...), cmp.Or(err, u.damage)
			return u.dead, failure
		})
		if failure != nil {
			later, err = slices.Concat(later, batch, queue), failure
			break
		}
		later = append(later, held...)
	}
	c.suspect(later)
	return errors.Join(err, c.engine.Compact(ctx))
}

// uncounting drops the counts that are zero, and the references that those pages hold.
type uncounting struct {
	refs
	dead []engine.ID

	// damage is why a suspect was left alone, which must not hold up the others.
	damage error
}

func (u *uncounting) run(ids []engine.ID) error {
	for _, id := range ids {
		count, counted, err := readCount(u.txn, id)
		var children []engine.ID
		if counted && count.total == 0 && levelOf(id) > 0 {
			children, err = u.pages(id)
		}
		switch {
		case isDamage(err):
			u.damage = err
			continue
		case err != nil:
			return err
		case count.total > 0:
			continue
		}
		for _, child := range children {
			if err := u.release(child, count.holders()...); err != nil {
				return err
			}
		}
		if err := u.txn.Delete(refsKey(id)); err != nil {
			return err
		}
		u.dead = append(u.dead, id)
	}
	return nil
}
