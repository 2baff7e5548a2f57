package disk

import (
	"bytes"
	"context"
	"errors"
	"os"
	"slices"

	"github.com/cockroachdb/pebble/v2"
	"github.com/cockroachdb/pebble/v2/objstorage/objstorageprovider"
	"github.com/cockroachdb/pebble/v2/sstable"
	"github.com/cockroachdb/pebble/v2/vfs"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// salvage cuts damage out of the tables of small blocks, since Pebble cannot compact a table
// that it cannot read to the end. Each damaged range of keys is replaced atomically by a new
// table of its intact blocks. The lost blocks keep their index entries, so that they read as
// damaged until an upload repairs them.
//
// This is safe only for small blocks: the index lists them all, and every copy of
// a block has the same content. For catalogue records it would hide data loss.
func (x *index) salvage(ctx context.Context) error {
	from := []byte{smallSpace}
	for {
		span, err := x.nextDamage(ctx, from)
		if err != nil || !span.Valid() {
			return err
		}
		if err := x.replace(ctx, span); err != nil {
			return err
		}
		from = span.End
	}
}

// nextDamage returns a range around the first damage after from, or no range.
func (x *index) nextDamage(ctx context.Context, from []byte) (pebble.KeyRange, error) {
	span := pebble.KeyRange{Start: bytes.Clone(from), End: []byte{smallSpace + 1}}
	err := x.iterate(from, span.End, func(iter *pebble.Iterator) error {
		for ok := iter.First(); ok && ctx.Err() == nil; ok = iter.Next() {
			span.Start = append(span.Start[:0], iter.Key()...)
		}
		return ctx.Err()
	})
	if !errors.Is(err, engine.ErrDamaged) {
		return pebble.KeyRange{}, err
	}

	// The range ends at a later block that a seek can reach. A failed seek is slow,
	// so the distance between the blocks that are tried doubles.
	err = x.db.read(func(in *instance) error {
		passed, nextTry := 0, 1
		return in.eachSmall(span, func(key []byte) (more bool, _ error) {
			passed++
			if passed <= nextTry {
				return true, nil
			}
			nextTry *= 2
			err := in.trySeek(func(iter *pebble.Iterator) bool { return iter.SeekGE(key) })
			if errors.Is(err, engine.ErrDamaged) {
				return true, nil
			}
			span.End = key
			return false, err
		})
	})
	return span, err
}

// replace atomically replaces all data in span with a new table of its intact blocks.
func (x *index) replace(ctx context.Context, span pebble.KeyRange) error {
	x.salvaging.Lock()
	defer x.salvaging.Unlock()

	return x.db.write(func(in *instance) (err error) {
		defer closeInto(&err, x.db.removeSalvage)
		lost, err := x.db.writeSalvage(ctx, in, span)
		if err != nil {
			return err
		}
		// Pebble seeks to both ends to see what remains of each table. If a seek
		// failed, it would drop that whole side of the table and report nothing.
		if err := errors.Join(
			in.trySeek(func(iter *pebble.Iterator) bool { return iter.SeekLT(span.Start) }),
			in.trySeek(func(iter *pebble.Iterator) bool { return iter.SeekGE(span.End) }),
		); err != nil {
			return err
		}
		if _, err := in.IngestAndExcise(ctx, []string{x.db.salvagePath()}, nil, nil, span); err != nil {
			return err
		}
		x.db.logger.Warn("cut damage out of a table of small blocks: pithosd check names any objects to upload again", "lost_blocks", lost)
		return nil
	})
}

// writeSalvage writes a table of the intact blocks in span, and counts the lost blocks.
func (d *database) writeSalvage(ctx context.Context, in *instance, span pebble.KeyRange) (lostBlocks int, err error) {
	file, err := d.fs.Create(d.salvagePath(), vfs.WriteCategoryUnspecified)
	if err != nil {
		return 0, err
	}
	table := sstable.NewWriter(
		objstorageprovider.NewFileWritable(budgetedFile{file, &d.space.rewrites}),
		in.options.MakeWriterOptions(0, in.TableFormat()),
	)
	defer closeInto(&err, table.Close)

	err = in.eachSmall(span, func(key []byte) (more bool, _ error) {
		data, err := get(in.DB, key, nil)
		if errors.Is(err, engine.ErrDamaged) {
			data, err = d.findInTables(ctx, in, key)
		}
		switch {
		case isLost(err):
			lostBlocks++
		case err != nil:
			return false, err
		default:
			return true, errors.Join(table.Set(key, data), ctx.Err())
		}
		return true, ctx.Err()
	})
	return lostBlocks, err
}

func (d *database) salvagePath() string { return d.fs.PathJoin(d.dir, salvageFile) }

func (d *database) removeSalvage() error {
	if err := d.fs.Remove(d.salvagePath()); !errors.Is(err, os.ErrNotExist) {
		return err
	}
	return nil
}

// eachSmall visits the data key of each small block that the index has in span.
func (in *instance) eachSmall(span pebble.KeyRange, visit func(key []byte) (more bool, _ error)) (err error) {
	// This maps smallSpace to indexSpace, and the upper bound smallSpace+1 to indexSpace+1.
	indexKey := func(key []byte) []byte { return spaced(key[0]-smallSpace+indexSpace, key[1:]) }
	iter, err := in.NewIter(&pebble.IterOptions{LowerBound: indexKey(span.Start), UpperBound: indexKey(span.End)})
	if err != nil {
		return err
	}
	defer closeInto(&err, iter.Close)
	for ok := iter.First(); ok; ok = iter.Next() {
		at, err := decodeLocation(iter.Value())
		if err != nil {
			return err
		} else if at.inPack() {
			continue
		}
		if more, err := visit(spaced(smallSpace, iter.Key()[1:])); err != nil || !more {
			return err
		}
	}
	return nil
}

// trySeek returns the error that a seek through all tables meets, if any.
func (in *instance) trySeek(seek func(*pebble.Iterator) bool) error {
	iter, err := in.NewIter(nil)
	if err != nil {
		return err
	}
	seek(iter)
	return readError(iter.Close())
}

// overlapVirtualTables makes the next rewrite include the virtual tables that a salvage left, each
// of which keeps the whole damaged file on disk. Pebble rewrites a table only if a newer one
// overlaps it. To create that overlap, this deletes an unused key on each side of the table's last
// block.
func (in *instance) overlapVirtualTables() error {
	levels, err := in.SSTables()
	if err != nil {
		return err
	}
	return in.commit(func(batch *pebble.Batch) (err error) {
		for _, table := range slices.Concat(levels...) {
			last := table.Largest.UserKey
			if table.Virtual && last[0] == smallSpace {
				// The first key is too short to be a block's, and the second too long.
				const keySize = 1 + len(engine.ID{})
				before, after := last[:min(len(last), keySize-1)], slices.Concat(last, make([]byte, keySize))
				err = errors.Join(err, batch.Delete(before, nil), batch.Delete(after, nil))
			}
		}
		return err
	})
}
