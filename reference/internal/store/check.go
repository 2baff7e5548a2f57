package store

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// Findings is the result of [Check].
type Findings struct {
	// Objects and Blocks are how many were read. Blocks includes hashmap pages.
	Objects, Blocks int64

	// Damaged lists the objects whose data cannot be read in full, in key order.
	Damaged []Damage

	// Faults lists the damage and the inconsistencies in the catalogue.
	Faults []error
}

// All yields each damaged object as "account/container/name" with its cause, and then each fault with "".
func (f Findings) All() iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		for _, d := range f.Damaged {
			if !yield(d.Account+"/"+d.Container+"/"+d.Object, d.Cause) {
				return
			}
		}
		for _, fault := range f.Faults {
			if !yield("", fault) {
				return
			}
		}
	}
}

// Damage is the first thing found wrong with an object.
type Damage struct {
	Path
	Cause error
}

// isDamage reports whether err means that stored data is corrupt or missing, as opposed to an
// I/O error or a cancellation.
func isDamage(err error) bool {
	return errors.Is(err, engine.ErrDamaged) || errors.Is(err, engine.ErrNotFound) || errors.Is(err, errDamagedRecord)
}

// Check verifies every block against its hash, and the counters, indexes and reference counts
// against the objects. Nothing may write to e meanwhile. Check calls progress for each block.
func Check(ctx context.Context, e engine.Engine, layout Layout, progress func(done, total int64)) (Findings, error) {
	if err := layout.Validate(); err != nil {
		return Findings{}, err
	}
	if err := refuseUnfinished(ctx, e); err != nil {
		return Findings{}, err
	}
	c := &checker{engine: e, layout: layout, progress: progress, results: map[engine.ID]error{}}
	err := c.recordDamage(e.Walk(ctx, func(engine.ID) error { c.total++; return ctx.Err() }))
	if err != nil {
		return c.Findings, err
	}
	// Objects come first, so that their blocks are read in the order they were written.
	err = e.View(ctx, func(r engine.Reader) error { return newAudit(c, r).run(ctx) })
	if err != nil || c.Blocks >= c.total {
		return c.Findings, err
	}
	return c.Findings, c.recordDamage(e.Walk(ctx, func(id engine.ID) error {
		// Damage to an unused block is harmless, since a new upload would replace the block.
		if err := c.verify(ctx, id); !isDamage(err) {
			return err
		}
		return nil
	}))
}

type checker struct {
	Findings
	engine   engine.Engine
	layout   Layout
	progress func(done, total int64)
	total    int64

	results map[engine.ID]error
	buf     []byte
}

// recordDamage adds err to the faults if it is damage. It returns any other error.
func (c *checker) recordDamage(err error) error {
	if !isDamage(err) {
		return err
	}
	c.Faults = append(c.Faults, err)
	return nil
}

func (c *checker) checkObject(ctx context.Context, p Path, o Object) (err error) {
	c.Objects++
	if o.root != noNode {
		err = c.verify(ctx, o.root)
	}
	if !isDamage(err) {
		return err
	}
	if !o.Superseded.IsZero() {
		err = fmt.Errorf("its earlier version %d: %w", o.Version(), err)
	} else if o.VersionID != 0 {
		err = fmt.Errorf("its version %s: %w", o.VersionID, err)
	}
	c.Damaged = append(c.Damaged, Damage{p, err})
	return nil
}

// verify checks a node and its descendants. A node that several objects share is read only once.
func (c *checker) verify(ctx context.Context, id engine.ID) error {
	result, known := c.results[id]
	if known {
		return result
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if levelOf(id) == 0 {
		result = c.verifyBlock(ctx, id)
	} else {
		result = c.verifyPage(ctx, id)
	}
	c.results[id] = result
	c.Blocks++
	c.progress(c.Blocks, max(c.Blocks, c.total))
	return result
}

func (c *checker) verifyBlock(ctx context.Context, id engine.ID) error {
	if c.buf == nil {
		c.buf = make([]byte, c.layout.BlockSize)
	}
	block, err := c.engine.Read(ctx, id, c.buf)
	if err != nil {
		return fmt.Errorf("block %x: %w", c.layout.hashOf(id), err)
	}
	if found, _ := c.layout.identify(block); found != id {
		return fmt.Errorf("block %x: %w: it has another hash", c.layout.hashOf(id), engine.ErrDamaged)
	}
	return nil
}

func (c *checker) verifyPage(ctx context.Context, id engine.ID) (result error) {
	children, err := readPage(ctx, c.engine, id)
	if err != nil {
		return err
	}
	if found, _ := encodePage(levelOf(id), children); found != id {
		return fmt.Errorf("hashmap page %x: %w: it has another hash", id, engine.ErrDamaged)
	}
	for _, child := range children {
		err := c.verify(ctx, child)
		if err != nil && !isDamage(err) {
			return err
		}
		if result == nil {
			result = err
		}
	}
	return result
}
