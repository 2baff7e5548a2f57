package store

import (
	"context"
	"fmt"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// truncate returns the hashmap of the first size bytes under root. It rewrites
// the last block, since whatever lies past an object's end must be NULs.
func (d *draft) truncate(ctx context.Context, root engine.ID, size int64) (engine.ID, error) {
	if size == 0 {
		return noNode, nil
	}
	if err := d.lease.Flush(ctx); err != nil {
		return noNode, err
	}
	return d.truncateAt(ctx, root, size, true)
}

func (d *draft) truncateAt(ctx context.Context, node engine.ID, size int64, isRoot bool) (engine.ID, error) {
	if levelOf(node) == 0 {
		block, err := d.store.paddedBlock(ctx, node)
		if err != nil {
			return noNode, err
		}
		return d.putBlock(ctx, block[:size])
	}
	children, err := readPage(ctx, d.store.engine, node)
	if err != nil {
		return noNode, err
	}
	each := span(levelOf(node)-1) * int64(d.store.layout.BlockSize)
	last := (size - 1) / each
	if last >= int64(len(children)) {
		return noNode, fmt.Errorf("%w: page %x is too short", errDamagedRecord, node)
	}
	if last == 0 && isRoot { // drop a root with one child, so that equal data has equal roots
		return d.truncateAt(ctx, children[0], size, true)
	}
	children[last], err = d.truncateAt(ctx, children[last], size-last*each, false)
	if err != nil {
		return noNode, err
	}
	return d.putPage(ctx, levelOf(node), children[:last+1])
}
