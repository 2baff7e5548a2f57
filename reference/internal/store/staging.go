package store

import (
	"bytes"
	"context"
	"encoding/binary"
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

func lapseStem(at int64) []byte { return binary.BigEndian.AppendUint64([]byte{lapseKind}, uint64(at)) }

// Stage cuts data into blocks that holder can then name in a hashmap, and returns
// their hashes. In the same change, it edits the container at p.
func (s *Store) Stage(ctx context.Context, p Path, holder string, data io.Reader, edit func(*Settings) error) ([][]byte, error) {
	if err := s.Vet(ctx, p, Details{}); err != nil {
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
		lapse := lapseStem(c.now().Add(StagedLifetime).Unix())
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

// lapsed returns a batch of the staged blocks whose time is up.
func (r records) lapsed() ([]heldBlock, error) { return r.stagedUntil(r.now().Unix()) }

func (r records) stagedUntil(lapse int64) (blocks []heldBlock, err error) {
	first := lapseStem(0)
	cursor, err := r.Cursor(first, lapseStem(lapse+1))
	if err != nil {
		return nil, err
	}
	for ok := cursor.Seek(first); ok && err == nil && len(blocks) < removalBatch; ok = cursor.Next() {
		var block heldBlock
		block, err = splitStaged(cursor.Key()[len(first):])
		blocks = append(blocks, block)
	}
	return blocks, errors.Join(err, cursor.Close())
}

func (s *Store) removeLapsed(ctx context.Context) error {
	return drain(ctx, s, records.lapsed, func(c *change, b heldBlock) error { return c.unstage(b.holder, b.id) })
}
