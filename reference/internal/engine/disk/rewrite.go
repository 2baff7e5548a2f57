package disk

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/cockroachdb/pebble/v2"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// deadBytes is what a deleted entry and its tombstone take up.
func deadBytes(key []byte, valueSize int) int64 { return int64(2*len(key) + valueSize) }

// rewrite compacts the database if over one part in share of it is dead. Left
// idle, Pebble keeps deleted values for ever.
func (d *database) rewrite(ctx context.Context, share int64) error {
	garbage := d.garbage.Load()
	if garbage < d.sizes.MemTable/4 || garbage <= d.room.tableBytes()/share {
		return nil
	}
	var cuts [][]byte
	err := d.write(func(in *instance) (err error) {
		if err := errors.Join(in.overlapVirtualTables(), in.Flush()); err != nil {
			return err
		}
		cuts, err = in.cuts(d.sizes.Pack)
		return err
	})
	var damage error // not retried, since only a salvage can repair it
	for i := 1; err == nil && i < len(cuts); i++ {
		err = d.write(func(in *instance) error { return in.compact(ctx, cuts[i-1], cuts[i]) })
		if errors.Is(err, engine.ErrDamaged) {
			damage, err = err, nil
		}
	}
	if err == nil {
		d.garbage.Add(-garbage)
		if damage != nil {
			d.stuck.Add(garbage)
		}
	}
	return errors.Join(err, damage)
}

// compact gives up if any compaction fails. It could otherwise wait for ever
// behind one that Pebble keeps trying, and no space would come back meanwhile.
func (in *instance) compact(ctx context.Context, from, to []byte) error {
	ctx, cancel := in.fuse.compactions.untilFailure(ctx)
	defer cancel(nil)
	if err := in.Compact(ctx, from, to, false); err != nil {
		return readError(cmp.Or(context.Cause(ctx), err))
	}
	return nil
}

// cuts divides all keys into ranges of about size bytes, so that rewriting a
// large database needs little room.
func (in *instance) cuts(size int64) ([][]byte, error) {
	levels, err := in.SSTables()
	if err != nil {
		return nil, err
	}
	tables := slices.Concat(levels...)
	slices.SortFunc(tables, func(a, b pebble.SSTableInfo) int { return bytes.Compare(a.Largest.UserKey, b.Largest.UserKey) })

	cuts := [][]byte{{0}}
	var sum int64
	for _, table := range tables {
		end := table.Largest.UserKey
		sum += int64(table.Size)
		if sum >= size && !bytes.Equal(end, cuts[len(cuts)-1]) {
			cuts, sum = append(cuts, bytes.Clone(end)), 0
		}
	}
	return append(cuts, []byte{0xff}), nil
}
