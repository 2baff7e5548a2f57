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

// collector is the garbage collector: it removes the blocks and pages that nothing refers to. Its
// list of candidates is kept only in memory and is lost at a crash or a shutdown, so at startup it
// scans all blocks to find them again.
type collector struct {
	engine engine.Engine
	stop   func()

	mu         sync.Mutex
	candidates map[engine.ID]struct{}

	collecting sync.Mutex
}

func startCollector(e engine.Engine, logger *slog.Logger) *collector {
	c := &collector{engine: e, candidates: map[engine.ID]struct{}{}}
	var first sync.Once
	c.stop = repeat(logger, "reclaiming space", collectEvery, func(ctx context.Context) (err error) {
		first.Do(func() { err = c.findOrphans(ctx) })
		return errors.Join(err, c.collect(ctx))
	})
	return c
}

// enqueue makes ids candidates for removal. The collector removes only the unreferenced ones.
func (c *collector) enqueue(ids []engine.ID) {
	if len(ids) == 0 {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, id := range ids {
		c.candidates[id] = struct{}{}
	}
}

func (c *collector) takeCandidates() []engine.ID {
	c.mu.Lock()
	defer c.mu.Unlock()
	ids := slices.Collect(maps.Keys(c.candidates))
	c.candidates = map[engine.ID]struct{}{}
	return ids
}

func (c *collector) findOrphans(ctx context.Context) error {
	return c.engine.Walk(ctx, func(id engine.ID) error {
		return c.engine.View(ctx, func(r engine.Reader) error {
			count, _, err := readCount(r, id)
			if count.total == 0 {
				c.enqueue([]engine.ID{id})
			}
			return err
		})
	})
}

// collect removes the unreferenced candidates, and then the blocks that only removed pages referred to.
func (c *collector) collect(ctx context.Context) (err error) {
	c.collecting.Lock()
	defer c.collecting.Unlock()

	var later []engine.ID
	for queue := c.takeCandidates(); len(queue) > 0; {
		n := min(len(queue), collectBatch)
		batch := queue[:n]
		queue = queue[n:]

		held, failure := c.engine.Reclaim(ctx, batch, func(ids []engine.ID) ([]engine.ID, error) {
			var u refCleanup
			failure := c.engine.Update(ctx, func(txn engine.Txn) error {
				u = refCleanup{refs: refs{txn: txn, pages: func(id engine.ID) ([]engine.ID, error) { return readPage(ctx, c.engine, id) }}}
				return u.run(ids)
			})
			queue = append(queue, u.unused...)
			err = cmp.Or(err, u.damage)
			return u.dead, failure
		})
		if failure != nil {
			later, err = slices.Concat(later, batch, queue), failure
			break
		}
		later = append(later, held...)
	}
	c.enqueue(later)
	return errors.Join(err, c.engine.Compact(ctx))
}

// refCleanup deletes reference counts that are zero. For a page, it also releases the page's children.
type refCleanup struct {
	refs
	dead []engine.ID

	// damage is the error of a candidate that was skipped as damaged. The other candidates still proceed.
	damage error
}

func (u *refCleanup) run(ids []engine.ID) error {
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
