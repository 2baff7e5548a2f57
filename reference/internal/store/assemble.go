package store

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// Hashmap is an object's data, given by the hashes of its blocks.
type Hashmap struct {
	Size   int64
	Hashes [][]byte
}

// MissingError lists the distinct hashes of the blocks that must be uploaded first.
type MissingError struct{ Hashes [][]byte }

func (e *MissingError) Error() string { return fmt.Sprintf("%d blocks are missing", len(e.Hashes)) }

// PutHashmap stores an object made of blocks that the account opts.ModifiedBy has uploaded with
// [Store.StageBlocks] or already uses. Any other block counts as missing even if the store has it,
// because knowing a hash must not give the right to read its data.
func (s *Store) PutHashmap(ctx context.Context, p Path, hashmap Hashmap, opts PutOptions) (stored Object, err error) {
	leaves, err := s.layout.leavesOf(hashmap)
	if err != nil {
		return stored, err
	}
	opts.DeclaredSize = hashmap.Size
	if err := s.Precheck(ctx, p, opts); err != nil {
		return stored, err
	}
	d, err := s.newDraft(ctx)
	if err != nil {
		return stored, err
	}
	defer d.close()

	if err := d.holdOwned(ctx, opts.ModifiedBy, leaves); err != nil {
		return stored, err
	}
	object, err := d.assemble(ctx, p, leaves, hashmap.Size, opts)
	if err != nil {
		return stored, err
	}
	err = d.commit(ctx, func(c *change) (err error) {
		stored, err = c.write(p, object, opts.WriteOptions)
		err = cmp.Or(err, c.prefetchStaged(opts.ModifiedBy, leaves))
		for i := 0; err == nil && i < len(leaves); i++ {
			err = c.unstage(opts.ModifiedBy, leaves[i])
		}
		return err
	})
	return stored, err
}

func (l Layout) leavesOf(h Hashmap) ([]engine.ID, error) {
	if empty := l.sum(nil); h.Size == 0 && len(h.Hashes) == 1 && string(h.Hashes[0]) == string(empty) {
		return nil, nil
	}
	if h.Size < 0 || l.blocksIn(h.Size) != int64(len(h.Hashes)) {
		return nil, fmt.Errorf("%w: %d bytes are not %d blocks of %d", ErrBadHashmap, h.Size, len(h.Hashes), l.BlockSize)
	}
	leaves := make([]engine.ID, len(h.Hashes))
	for i, hash := range h.Hashes {
		if len(hash) != len(l.hashOf(noNode)) {
			return nil, fmt.Errorf("%w: hash %d is not one of %s", ErrBadHashmap, i, l.BlockHash)
		}
		leaves[i] = nodeID(0, hash)
	}
	return leaves, nil
}

// holdOwned protects the blocks from garbage collection, and returns a [MissingError] unless the
// account holder has a reference to each. It protects them before it checks, so that a block cannot
// be removed after it has passed the check.
func (d *draft) holdOwned(ctx context.Context, holder string, blocks []engine.ID) error {
	distinct := make([]engine.ID, 0, len(blocks))
	seen := make(map[engine.ID]bool, len(blocks))
	for _, id := range blocks {
		if !seen[id] {
			seen[id] = true
			distinct = append(distinct, id)
		}
	}
	holding, err := d.lease.Hold(ctx, distinct...)
	if err != nil {
		return err
	}
	for _, id := range holding.Missed {
		delete(seen, id)
	}
	missing, err := view(ctx, d.store, func(r records) (missing [][]byte, _ error) {
		missing = make([][]byte, 0, len(distinct))
		if err := prefetch(r.Reader, distinct, refsKey); err != nil {
			return nil, err
		}
		for _, id := range distinct {
			c, _, err := readCount(r, id)
			if err != nil {
				return nil, err
			}
			if !c.heldBy(holder) || !seen[id] {
				missing = append(missing, d.store.layout.hashOf(id))
			}
		}
		return missing, nil
	})
	if err == nil && len(missing) > 0 {
		return &MissingError{missing}
	}
	return err
}

func (d *draft) assemble(ctx context.Context, p Path, leaves []engine.ID, size int64, opts PutOptions) (Object, error) {
	object := Object{Description: opts.Description}
	if rest := size % int64(d.store.layout.BlockSize); rest > 0 {
		last, err := d.store.readBlock(ctx, leaves[len(leaves)-1], nil)
		if err != nil {
			return object, err
		}
		if int64(len(last)) > rest {
			return object, fmt.Errorf("%w: its last block has %d bytes, and its size leaves room for %d", ErrBadHashmap, len(last), rest)
		}
	}
	root, err := d.splice(ctx, noNode, 0, leaves)
	if err == nil {
		err = d.setData(ctx, &object, root, size)
	}
	if err != nil {
		return object, err
	}

	// The new ETag can depend on the data that is replaced. The old object is therefore ignored if
	// the writer may not read it, or the ETag would reveal something about its data.
	var readable bool
	replaced, err := view(ctx, d.store, func(r records) (_ Object, err error) {
		readable, err = opts.MayRead.allows(r, p)
		if !readable {
			return Object{}, err
		}
		return r.object(p)
	})
	if err != nil && !isNotFound(err) {
		return object, err
	}
	merkle, err := d.merkle(ctx, root)
	if err != nil {
		return object, err
	}
	needMD5 := !readable || opts.ETag != "" && !strings.EqualFold(opts.ETag, merkle)
	if err := d.setETag(ctx, &object, replaced, needMD5); err != nil {
		return object, err
	}
	return object, opts.verify(object.ETag, merkle)
}
