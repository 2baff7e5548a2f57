package store

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"time"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// StagedLifetime is how long a staged block is kept if no hashmap uses it.
const StagedLifetime = 24 * time.Hour

// stagedKey returns the key of a staged block: a block uploaded on its own, for a later
// hashmap. The uploader holds one reference to the block until a hashmap uses it or it expires.
func stagedKey(holder string, id engine.ID) []byte {
	return append(makeKey(stagedKind, holder, ""), id[:]...)
}

// StageBlocks splits data into blocks that holder can then name in a hashmap, and returns their
// hashes. If edit is set, it is applied to the container at p in the same transaction.
func (s *Store) StageBlocks(ctx context.Context, p Path, holder string, data io.Reader, edit func(*ContainerSettings) error) ([][]byte, error) {
	if err := s.Precheck(ctx, p, PutOptions{}); err != nil {
		return nil, err
	}
	d, err := s.newDraft(ctx)
	if err != nil {
		return nil, err
	}
	defer d.close()

	body, err := d.receive(ctx, data, 0, io.Discard)
	if err == nil && len(body.tail) > 0 {
		var last engine.ID
		last, err = d.putBlock(ctx, body.tail)
		body.blocks = append(body.blocks, last)
	}
	if err != nil {
		return nil, err
	}
	err = d.commit(ctx, func(c *change) (err error) {
		expiry := timePrefix(stagedExpiryKind, c.now().Add(StagedLifetime).Unix())
		err = c.prefetchStaged(holder, body.blocks)
		for i := 0; err == nil && i < len(body.blocks); i++ {
			err = c.stage(holder, body.blocks[i], expiry)
		}
		if err != nil || edit == nil {
			return err
		}
		return c.editContainer(p, edit)
	})
	if err != nil {
		return nil, err
	}
	d.maybeGarbage = nil
	hashes := make([][]byte, len(body.blocks))
	for i, id := range body.blocks {
		hashes[i] = s.layout.hashOf(id)
	}
	return hashes, nil
}

func (c *change) prefetchStaged(holder string, ids []engine.ID) error {
	return cmp.Or(prefetch(c.txn, ids, refsKey), prefetch(c.txn, ids, func(id engine.ID) []byte { return stagedKey(holder, id) }))
}

// stage stages a block for holder. If the block is already staged, its lifetime starts again.
func (c *change) stage(holder string, id engine.ID, expiry []byte) error {
	if err := c.refs.retain(id, holder); err != nil {
		return err
	}
	key := stagedKey(holder, id)
	return errors.Join(c.unstage(holder, id), c.txn.Set(key, expiry), c.txn.Set(slices.Concat(expiry, key[1:]), nil))
}

func (c *change) unstage(holder string, id engine.ID) error {
	key := stagedKey(holder, id)
	expiry, err := c.Get(key)
	if errors.Is(err, engine.ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	return errors.Join(c.txn.Delete(slices.Concat(expiry, key[1:])), c.txn.Delete(key), c.refs.release(id, holder))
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

func (s *Store) removeExpiredBlocks(ctx context.Context) error {
	return s.removeStaged(ctx, s.now().Unix())
}

// removeStaged releases the staged blocks that expire no later than the Unix time by.
func (s *Store) removeStaged(ctx context.Context, by int64) error {
	expired := func(r records) ([]heldBlock, error) { return due(r, stagedExpiryKind, by, splitStaged) }
	return drain(ctx, s, expired, func(c *change, b heldBlock) error { return c.unstage(b.holder, b.id) })
}
