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
// list of candidates is kept only in memory and is lost at a crash or a shutdown, so after
// either it scans all blocks to find them again.
type collector struct {
	engine engine.Engine
	stop   func()

	mu         sync.Mutex
	candidates map[engine.ID]struct{}

	collecting sync.Mutex
}

func startCollector(e engine.Engine, logger *slog.Logger) *collector {
	c := &collector{engine: e, candidates: map[engine.ID]struct{}{}}
	var mustScan bool
	c.stop = repeat(logger, "reclaiming space", collectEvery, func(ctx context.Context) (err error) {
		if !mustScan {
			mustScan, err = e.MayHaveOrphans(ctx)
		}
		if mustScan {
			err = c.findOrphans(ctx)
			mustScan = err != nil && !isDamage(err)
		}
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
	var batch []engine.ID
	examine := func() error {
		defer func() { batch = batch[:0] }()
		return c.engine.View(ctx, func(r engine.Reader) error {
			err := prefetch(r, batch, refsKey)
			for i := 0; err == nil && i < len(batch); i++ {
				var found count
				found, _, err = readCount(r, batch[i])
				if found.total == 0 {
					c.enqueue(batch[i : i+1])
				}
			}
			return err
		})
	}
	err := c.engine.Walk(ctx, func(id engine.ID) error {
		batch = append(batch, id)
		if len(batch) < collectBatch {
			return nil
		}
		return examine()
	})
	return cmp.Or(err, examine())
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

		var u refCleanup
		held, failure := c.engine.Reclaim(ctx, batch, func(txn engine.Txn, ids []engine.ID) ([]engine.ID, error) {
			u = refCleanup{refs: refs{txn: txn, pages: func(id engine.ID) ([]engine.ID, error) { return readPage(ctx, c.engine, id) }}}
			failure := u.run(ids)
			return u.dead, failure
		})
		queue, err = append(queue, u.unused...), cmp.Or(err, u.damage)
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
	if err := prefetch(u.txn, ids, refsKey); err != nil {
		return err
	}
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
		if err := prefetch(u.txn, children, refsKey); err != nil {
			return err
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
