package store

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"time"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// StagedLifetime is how long a block that was uploaded alone waits for a hashmap.
const StagedLifetime = 24 * time.Hour

// A staged block has one reference, its uploader's, until it is used or lapses.
func stagedKey(holder string, id engine.ID) []byte {
	return append(makeKey(stagedKind, holder, ""), id[:]...)
}

// StageBlocks cuts data into blocks that holder can then name in a hashmap, and returns
// their hashes. In the same change, it edits the container at p.
func (s *Store) StageBlocks(ctx context.Context, p Path, holder string, data io.Reader, edit func(*ContainerSettings) error) ([][]byte, error) {
	if err := s.Precheck(ctx, p, PutOptions{}); err != nil {
		return nil, err
	}
	d, err := s.newDraft(ctx)
	if err != nil {
		return nil, err
	}
	defer d.end()

	body, err := d.cut(ctx, data, 0, io.Discard)
	if err == nil && len(body.tail) > 0 {
		var last engine.ID
		last, err = d.putBlock(ctx, body.tail)
		body.blocks = append(body.blocks, last)
	}
	if err != nil {
		return nil, err
	}
	err = d.commit(ctx, func(c *change) (err error) {
		lapse := timeStem(lapseKind, c.now().Add(StagedLifetime).Unix())
		for i := 0; err == nil && i < len(body.blocks); i++ {
			err = c.stage(holder, body.blocks[i], lapse)
		}
		if err != nil || edit == nil {
			return err
		}
		return c.editContainer(p, edit)
	})
	if err != nil {
		return nil, err
	}
	d.loose = nil
	hashes := make([][]byte, len(body.blocks))
	for i, id := range body.blocks {
		hashes[i] = s.layout.hashOf(id)
	}
	return hashes, nil
}

// stage starts a block's time afresh if it is staged already.
func (c *change) stage(holder string, id engine.ID, lapse []byte) error {
	if err := c.refs.retain(id, holder); err != nil {
		return err
	}
	key := stagedKey(holder, id)
	return errors.Join(c.unstage(holder, id), c.txn.Set(key, lapse), c.txn.Set(slices.Concat(lapse, key[1:]), nil))
}

func (c *change) unstage(holder string, id engine.ID) error {
	key := stagedKey(holder, id)
	lapse, err := c.Get(key)
	if errors.Is(err, engine.ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	return errors.Join(c.txn.Delete(slices.Concat(lapse, key[1:])), c.txn.Delete(key), c.refs.release(id, holder))
}

type heldBlock struct {
	holder string
	id     engine.ID
}

// splitStaged reads a holder and a block from the end of a key.
func splitStaged(key []byte) (b heldBlock, err error) {
	holder, id, _ := bytes.Cut(key, []byte{0})
	if len(id) != len(b.id) {
		return b, errDamagedRecord
	}
	return heldBlock{string(holder), engine.ID(id)}, nil
}

func (s *Store) removeLapsed(ctx context.Context) error { return s.removeStaged(ctx, s.now().Unix()) }

// removeStaged lets go of the blocks that lapse by a Unix time.
func (s *Store) removeStaged(ctx context.Context, by int64) error {
	lapsed := func(r records) ([]heldBlock, error) { return due(r, lapseKind, by, splitStaged) }
	return drain(ctx, s, lapsed, func(c *change, b heldBlock) error { return c.unstage(b.holder, b.id) })
}
