package store

import (
	"context"
	"encoding/hex"
	"math/bits"
	"slices"
	"sync"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// The Merkle hash follows BEP 30: a binary tree over the block hashes, padded to a power of two
// with all-zero hashes. A page is six whole levels of that tree, so a page has the same hash
// wherever it appears.

// maxCachedPages covers 512 GiB of hashmaps at the default block size, in about 8 MiB.
const maxCachedPages = 1 << 16

// merkleCache caches the Merkle hashes of pages, so that an update hashes only the pages that
// it changed.
type merkleCache struct {
	mu    sync.Mutex
	known map[engine.ID][]byte
}

func (s *merkleCache) get(page engine.ID) []byte {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.known[page]
}

func (s *merkleCache) put(page engine.ID, hash []byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.known == nil || len(s.known) >= maxCachedPages {
		s.known = map[engine.ID][]byte{}
	}
	s.known[page] = hash
}

func (s *Store) merkle(root engine.ID, read pageReader) (string, error) {
	if root == noNode {
		return hex.EncodeToString(s.layout.sum(nil)), nil
	}
	hash, err := s.subtree(root, read, true)
	return hex.EncodeToString(hash), err
}

// subtree returns the Merkle hash of a node. It pads a page to its full span, but the root only
// to the next power of two.
func (s *Store) subtree(node engine.ID, read pageReader, isRoot bool) ([]byte, error) {
	if levelOf(node) == 0 {
		return s.layout.hashOf(node), nil
	}
	if known := s.merkleCache.get(node); known != nil && !isRoot {
		return known, nil
	}
	children, err := read(node)
	if err != nil {
		return nil, err
	}
	row := make([][]byte, len(children))
	for i, child := range children {
		row[i], err = s.subtree(child, read, false)
		if err != nil {
			return nil, err
		}
	}
	below := fanoutBits * int(levelOf(node)-1)
	if isRoot {
		return s.layout.hashLevels(row, below, bits.Len(uint(len(row)-1))), nil
	}
	hash := s.layout.hashLevels(row, below, fanoutBits)
	s.merkleCache.put(node, hash)
	return hash, nil
}

// hashLevels hashes row in pairs, levels times, and returns the one hash that remains. below is the
// number of tree levels between row and the blocks, which determines the hash that pads the row.
func (l Layout) hashLevels(row [][]byte, below, levels int) []byte {
	filler := l.hashOf(noNode)
	for height := range below + levels {
		if height >= below {
			if len(row)%2 == 1 {
				row = append(row, filler)
			}
			for i := range len(row) / 2 {
				row[i] = l.sum(slices.Concat(row[2*i], row[2*i+1]))
			}
			row = row[:len(row)/2]
		}
		filler = l.sum(slices.Concat(filler, filler))
	}
	return row[0]
}

func (d *draft) merkle(ctx context.Context, root engine.ID) (string, error) {
	return d.store.merkle(root, d.store.pages(ctx, d.pages))
}

// setData sets an object's hashmap and size. It stores the Merkle hash only if the hashmap has
// pages, since the hash is otherwise trivial to compute.
func (d *draft) setData(ctx context.Context, object *Object, root engine.ID, size int64) (err error) {
	object.root, object.Size, object.Merkle = root, size, ""
	if levelOf(root) > 0 {
		object.Merkle, err = d.merkle(ctx, root)
	}
	return err
}

func (s *Store) fillMerkle(ctx context.Context, object *Object) (err error) {
	if object.Merkle == "" {
		object.Merkle, err = s.merkle(object.root, s.pages(ctx, nil))
	}
	return err
}
