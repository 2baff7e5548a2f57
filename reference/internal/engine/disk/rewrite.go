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

// rewrite compacts the database if more than 1/share of it is dead. An idle Pebble would keep
// deleted values for ever.
func (d *database) rewrite(ctx context.Context, share int64) error {
	garbage := d.garbage.Load()
	if garbage < d.sizes.MemTable/4 || garbage <= d.space.tableBytes()/share {
		return nil
	}
	var bounds [][]byte
	err := d.write(func(in *instance) (err error) {
		if err := errors.Join(in.overlapVirtualTables(), in.Flush()); err != nil {
			return err
		}
		bounds, err = in.splitKeys(d.sizes.Pack)
		return err
	})
	var damage error // not retried, since only a salvage can repair it
	for i := 1; err == nil && i < len(bounds); i++ {
		err = d.write(func(in *instance) error { return in.compact(ctx, bounds[i-1], bounds[i]) })
		if errors.Is(err, engine.ErrDamaged) {
			damage = err
			err = nil
		}
	}
	if err == nil {
		d.garbage.Add(-garbage)
		if damage != nil {
			d.stuckGarbage.Add(garbage)
		}
	}
	return errors.Join(err, damage)
}

// compact compacts a range of keys, and gives up if any compaction fails. Otherwise it could
// wait for ever behind a compaction that Pebble keeps retrying, and no space would be freed
// meanwhile.
func (in *instance) compact(ctx context.Context, from, to []byte) error {
	ctx, cancel := in.failsafe.compactions.untilFailure(ctx)
	defer cancel(nil)
	if err := in.Compact(ctx, from, to, false); err != nil {
		return readError(cmp.Or(context.Cause(ctx), err))
	}
	return nil
}

// splitKeys returns keys that divide the database into ranges of about size bytes, so that
// rewriting a large database needs little free space.
func (in *instance) splitKeys(size int64) ([][]byte, error) {
	levels, err := in.SSTables()
	if err != nil {
		return nil, err
	}
	tables := slices.Concat(levels...)
	slices.SortFunc(tables, func(a, b pebble.SSTableInfo) int { return bytes.Compare(a.Largest.UserKey, b.Largest.UserKey) })

	bounds := [][]byte{{0}}
	var sum int64
	for _, table := range tables {
		end := table.Largest.UserKey
		sum += int64(table.Size)
		if sum >= size && !bytes.Equal(end, bounds[len(bounds)-1]) {
			bounds, sum = append(bounds, bytes.Clone(end)), 0
		}
	}
	return append(bounds, []byte{0xff}), nil
}
