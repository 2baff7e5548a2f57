package disk

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cockroachdb/pebble/v2"
	"github.com/cockroachdb/pebble/v2/sstable"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// findInTables looks for a small block in each table's file in turn. Pebble's own
// look-up stops at the first damaged table, though an older one may have the block.
func (d *database) findInTables(ctx context.Context, in *instance, key []byte) ([]byte, error) {
	levels, err := in.SSTables(pebble.WithKeyRangeFilter(key, slices.Concat(key, []byte{0})))
	if err != nil {
		return nil, err
	}
	for _, table := range slices.Concat(levels...) {
		data, err := d.findInTable(ctx, in, fmt.Sprintf("%s.sst", table.BackingSSTNum), key)
		if !isLost(readError(err)) {
			return data, err
		}
	}
	return nil, engine.ErrNotFound
}

func (d *database) findInTable(ctx context.Context, in *instance, name string, key []byte) (_ []byte, err error) {
	file, err := d.fs.Open(d.fs.PathJoin(d.dir, name))
	if err != nil {
		return nil, err
	}
	readable, err := sstable.NewSimpleReadable(file)
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	table, err := sstable.NewReader(ctx, readable, in.options.MakeReaderOptions())
	if err != nil {
		return nil, errors.Join(err, readable.Close())
	}
	defer closeInto(&err, table.Close)
	iter, err := table.NewIter(sstable.NoTransforms, nil, nil, sstable.AssertNoBlobHandles)
	if err != nil {
		return nil, err
	}
	defer closeInto(&err, iter.Close)

	for entry := iter.SeekGE(key, 0); entry != nil && bytes.Equal(entry.K.UserKey, key); entry = iter.Next() {
		if kind := entry.Kind(); kind == pebble.InternalKeyKindSet || kind == pebble.InternalKeyKindSetWithDelete {
			data, _, err := entry.Value(nil)
			return bytes.Clone(data), err
		}
	}
	if err := iter.Error(); err != nil {
		return nil, err
	}
	return nil, engine.ErrNotFound
}
