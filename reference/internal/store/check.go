package store

import (
	"context"
	"errors"
	"fmt"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// Findings is what [Check] made of a store.
type Findings struct {
	// Objects and Blocks are how many were read. Blocks includes hashmap pages.
	Objects, Blocks int64

	// Damaged is the objects whose data cannot be read whole, in order.
	Damaged []Damage

	// Faults is damage to the catalogue, and where it disagrees with itself.
	Faults []error
}

// Damage is the first thing found wrong with an object.
type Damage struct {
	Path
	Cause error
}

// isDamage tells what is wrong with a store from what kept it from being read.
func isDamage(err error) bool {
	return errors.Is(err, engine.ErrDamaged) || errors.Is(err, engine.ErrNotFound) || errors.Is(err, errDamagedRecord)
}

// Check verifies every block against its hash, and everything that is derived
// from objects against them. Nothing may write to e meanwhile. It calls progress
// for each block.
func Check(ctx context.Context, e engine.Engine, layout Layout, progress func(done, total int64)) (Findings, error) {
	if err := layout.Validate(); err != nil {
		return Findings{}, err
	}
	c := &checker{engine: e, layout: layout, progress: progress, verdicts: map[engine.ID]error{}}
	err := c.note(e.Walk(ctx, func(engine.ID) error { c.total++; return ctx.Err() }))
	if err != nil {
		return c.Findings, err
	}
	// Objects come first, so that their blocks are read in the order they were written.
	err = e.View(ctx, func(r engine.Reader) error { return newAudit(c, r).run(ctx) })
	if err != nil || c.Blocks >= c.total {
		return c.Findings, err
	}
	return c.Findings, c.note(e.Walk(ctx, func(id engine.ID) error {
		// Damage to a block that no object uses harms nobody: an upload would replace it.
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

	verdicts map[engine.ID]error
	buf      []byte
}

// note records err if it is damage, and returns any other.
func (c *checker) note(err error) error {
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
	}
	c.Damaged = append(c.Damaged, Damage{p, err})
	return nil
}

// verify reads a node and all beneath it, each once however many share it.
func (c *checker) verify(ctx context.Context, id engine.ID) error {
	verdict, known := c.verdicts[id]
	if known {
		return verdict
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if levelOf(id) == 0 {
		verdict = c.verifyBlock(ctx, id)
	} else {
		verdict = c.verifyPage(ctx, id)
	}
	c.verdicts[id] = verdict
	c.Blocks++
	c.progress(c.Blocks, max(c.Blocks, c.total))
	return verdict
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

func (c *checker) verifyPage(ctx context.Context, id engine.ID) (verdict error) {
	children, err := readPage(ctx, c.engine, id)
	if err != nil {
		return err
	}
	if found, _ := encodePage(levelOf(id), children); found != id {
		return fmt.Errorf("hashmap page %x: %w: it has another hash", id, engine.ErrDamaged)
	}
	for _, child := range children {
		if err := c.verify(ctx, child); err != nil && !isDamage(err) {
			return err
		} else if verdict == nil {
			verdict = err
		}
	}
	return verdict
}
