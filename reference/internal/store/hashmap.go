package store

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// A hashmap is a tree. Its leaves, at level 0, are the object's blocks; above
// them are pages, each the hashes of up to fanout nodes of the level below.
// Pages are content-addressed blocks too, so a copy shares the whole tree and an
// update rewrites one path through it. An object of one block has no page.
const (
	fanoutBits = 6
	fanout     = 1 << fanoutBits
)

// noNode is the root of an empty hashmap.
var noNode engine.ID

// nodeID puts the level before the hash, so that no block of user data can be
// taken for a page.
func nodeID(level byte, hash []byte) (id engine.ID) {
	id[0] = level
	copy(id[1:], hash)
	return id
}

func levelOf(id engine.ID) byte { return id[0] }

// span is how many blocks fit under a node of the given level.
func span(level byte) int64 { return 1 << (fanoutBits * int(level)) }

func encodePage(level byte, children []engine.ID) (engine.ID, []byte) {
	page := make([]byte, 0, len(children)*sha256.Size)
	for _, child := range children {
		page = append(page, child[1:]...)
	}
	sum := sha256.Sum256(page)
	return nodeID(level, sum[:]), page
}

func readPage(ctx context.Context, blocks engine.Blocks, id engine.ID) ([]engine.ID, error) {
	page, err := blocks.Read(ctx, id, nil)
	if err != nil {
		return nil, fmt.Errorf("reading hashmap page %x: %w", id, err)
	}
	children := make([]engine.ID, 0, fanout)
	for hash := range slices.Chunk(page, sha256.Size) {
		children = append(children, nodeID(levelOf(id)-1, hash))
	}
	return children, nil
}

// pageReader returns the children of a page.
type pageReader func(engine.ID) ([]engine.ID, error)

func (s *Store) pages(ctx context.Context, fresh map[engine.ID][]engine.ID) pageReader {
	return func(id engine.ID) ([]engine.ID, error) {
		if children, ok := fresh[id]; ok {
			return children, nil
		}
		return readPage(ctx, s.engine, id)
	}
}

// walkBlocks visits the blocks under node whose positions are in [first, end). It requires
// first <= end.
func walkBlocks(ctx context.Context, blocks engine.Blocks, node engine.ID, first, end int64, visit func(engine.ID) error) error {
	if first == end {
		return nil
	}
	if levelOf(node) == 0 {
		return visit(node)
	}
	children, err := readPage(ctx, blocks, node)
	if err != nil {
		return err
	}
	each := span(levelOf(node) - 1)
	if (end-1)/each >= int64(len(children)) {
		return fmt.Errorf("%w: page %x is too short", errDamagedRecord, node)
	}
	for i := first / each; i*each < end; i++ {
		if err := walkBlocks(ctx, blocks, children[i], max(first-i*each, 0), min(end-i*each, each), visit); err != nil {
			return err
		}
	}
	return nil
}

// splice writes leaves into the hashmap at root, starting at position first, and returns the
// new root. The position may be at the end of the hashmap, but not beyond it.
func (d *draft) splice(ctx context.Context, root engine.ID, first int64, leaves []engine.ID) (engine.ID, error) {
	if len(leaves) == 0 {
		return root, nil
	}
	level := levelOf(root)
	for span(level) < first+int64(len(leaves)) {
		level++
	}
	return d.spliceAt(ctx, level, root, first, leaves)
}

func (d *draft) spliceAt(ctx context.Context, level byte, node engine.ID, first int64, leaves []engine.ID) (_ engine.ID, err error) {
	if level == 0 {
		return leaves[0], nil
	}
	var children []engine.ID
	if levelOf(node) == level {
		children, err = readPage(ctx, d.store.engine, node)
		if err != nil {
			return noNode, err
		}
	} else if node != noNode {
		children = []engine.ID{node} // the tree grows above its old root
	}

	for each := span(level - 1); len(leaves) > 0; {
		i, within := first/each, first%each
		n := min(int64(len(leaves)), each-within)
		if i == int64(len(children)) {
			children = append(children, noNode)
		}
		children[i], err = d.spliceAt(ctx, level-1, children[i], within, leaves[:n])
		if err != nil {
			return noNode, err
		}
		first, leaves = first+n, leaves[n:]
	}
	return d.putPage(ctx, level, children)
}
