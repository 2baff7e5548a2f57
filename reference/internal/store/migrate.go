package store

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// migrationBatch is how many blocks or records a migration makes durable at a time.
const migrationBatch = 1024

var (
	migratingKey = []byte{migratingKind}

	errUnfinished = errors.New("a migration into it is unfinished: run `pithosd migrate` again")
	errOtherData  = errors.New("the destination has other data, and a migration only fills an empty one")
)

// Migrated counts what the source of a migration has.
type Migrated struct{ Blocks, Records int64 }

// refuseUnfinished keeps half a copy from being served. Damage to the catalogue is left to the caller,
// who can say more about it.
func refuseUnfinished(ctx context.Context, e engine.Engine) error {
	switch unfinished, err := isUnfinished(ctx, e); {
	case unfinished:
		return errUnfinished
	case isDamage(err):
		return nil
	default:
		return err
	}
}

func isUnfinished(ctx context.Context, e engine.Engine) (bool, error) {
	err := e.View(ctx, func(r engine.Reader) error {
		_, err := r.Get(migratingKey)
		return err
	})
	if errors.Is(err, engine.ErrNotFound) {
		return false, nil
	}
	return err == nil, err
}

// Migrate copies everything into an empty engine with the same layout. Nothing else may use either engine
// meanwhile. After an interruption it goes on where it stopped, even if the source has changed since. It calls
// progress with the blocks that are copied.
func Migrate(ctx context.Context, from, to engine.Engine, progress func(done, total int64)) (counts Migrated, err error) {
	if err := refuseUnfinished(ctx, from); err != nil {
		return counts, fmt.Errorf("the source: %w", err)
	}
	if err := beginMigration(ctx, from, to); err != nil {
		return counts, err
	}
	counts.Blocks, err = copyBlocks(ctx, from, to, progress)
	if err != nil {
		return counts, err
	}
	err = inBatches(ctx, from, func(b recordBatch) error {
		counts.Records += int64(len(b.entries))
		return to.Update(ctx, b.mirror)
	})
	if err != nil {
		return counts, err
	}
	return counts, to.Update(ctx, func(txn engine.Txn) error { return txn.Delete(migratingKey) })
}

// beginMigration marks a destination that is empty, or a whole copy already.
func beginMigration(ctx context.Context, from, to engine.Engine) error {
	if unfinished, err := isUnfinished(ctx, to); unfinished || err != nil {
		return err
	}
	var first []entry
	err := to.View(ctx, func(r engine.Reader) (err error) {
		first, err = readEntries(r, nil, []byte(afterAll), 1)
		return err
	})
	if err == nil && len(first) > 0 {
		err = inBatches(ctx, from, func(b recordBatch) error { return to.View(ctx, b.compare) })
	}
	if err != nil {
		return err
	}
	return to.Update(ctx, func(txn engine.Txn) error { return txn.Set(migratingKey, nil) })
}

func copyBlocks(ctx context.Context, from, to engine.Engine, progress func(done, total int64)) (total int64, _ error) {
	wanted := map[engine.ID]bool{}
	var all []engine.ID
	err := from.Walk(ctx, func(id engine.ID) error {
		wanted[id], all = true, append(all, id)
		return nil
	})
	if err := cmp.Or(err, to.Walk(ctx, func(id engine.ID) error { delete(wanted, id); return nil })); err != nil {
		return 0, err
	}
	ordered, err := inReadingOrder(ctx, from, all, wanted)
	total = int64(len(all))
	done := total - int64(len(ordered))
	for batch := range slices.Chunk(ordered, migrationBatch) {
		if err != nil {
			break
		}
		err = copyBatch(ctx, from, to, batch, func() { done++; progress(done, total) })
	}
	return total, err
}

// inReadingOrder returns the wanted blocks, with each page's together, as a download reads them. It empties wanted.
func inReadingOrder(ctx context.Context, from engine.Engine, all []engine.ID, wanted map[engine.ID]bool) (ordered []engine.ID, _ error) {
	take := func(ids []engine.ID) {
		for _, id := range ids {
			if wanted[id] {
				delete(wanted, id)
				ordered = append(ordered, id)
			}
		}
	}
	for _, id := range all {
		if levelOf(id) == 1 {
			children, err := readPage(ctx, from, id)
			if err != nil {
				return nil, err
			}
			take(children)
		}
	}
	take(all)
	return ordered, nil
}

func copyBatch(ctx context.Context, from, to engine.Engine, ids []engine.ID, copied func()) error {
	lease, err := to.Lease(ctx)
	if err != nil {
		return err
	}
	defer lease.Release()
	next := 0
	err = from.ReadEach(ctx, ids, nil, func(block []byte) error {
		next++
		copied()
		return lease.Put(ctx, ids[next-1], block)
	})
	if isDamage(err) {
		return fmt.Errorf("%w; `pithosd check` names the damaged objects", err)
	} else if err != nil {
		return err
	}
	return lease.Commit(ctx, func(txn engine.Txn) error { return txn.Set(migratingKey, nil) })
}

type entry struct{ key, value []byte }

func (e entry) equals(other entry) bool {
	return bytes.Equal(e.key, other.key) && bytes.Equal(e.value, other.value)
}

// readEntries returns up to limit entries, or all if limit is negative. It leaves out the mark of a migration.
func readEntries(r engine.Reader, lower, upper []byte, limit int) (entries []entry, _ error) {
	cursor, err := r.Cursor(lower, upper)
	if err != nil {
		return nil, err
	}
	for ok := cursor.Seek(lower); ok && len(entries) != limit; ok = cursor.Next() {
		if !bytes.Equal(cursor.Key(), migratingKey) {
			entries = append(entries, entry{bytes.Clone(cursor.Key()), bytes.Clone(cursor.Value())})
		}
	}
	return entries, cursor.Close()
}

// recordBatch is all that the source has from lower up to upper.
type recordBatch struct {
	lower, upper []byte
	entries      []entry
}

// inBatches visits batches that together cover every possible key.
func inBatches(ctx context.Context, from engine.Engine, visit func(recordBatch) error) error {
	for b := (recordBatch{}); string(b.upper) != afterAll; {
		b = recordBatch{lower: b.upper, upper: []byte(afterAll)}
		err := from.View(ctx, func(r engine.Reader) (err error) {
			b.entries, err = readEntries(r, b.lower, b.upper, migrationBatch+1)
			return err
		})
		if len(b.entries) > migrationBatch {
			b.entries, b.upper = b.entries[:migrationBatch], b.entries[migrationBatch].key
		}
		if err != nil {
			return err
		}
		if err := visit(b); err != nil {
			return err
		}
	}
	return nil
}

func (b recordBatch) compare(r engine.Reader) error {
	found, err := readEntries(r, b.lower, b.upper, len(b.entries)+1)
	if err == nil && !slices.EqualFunc(found, b.entries, entry.equals) {
		return errOtherData
	}
	return err
}

// mirror makes the destination's range the same as the source's.
func (b recordBatch) mirror(txn engine.Txn) error {
	found, err := readEntries(txn, b.lower, b.upper, -1)
	if slices.EqualFunc(found, b.entries, entry.equals) {
		return err
	}
	for i := 0; err == nil && i < len(found); i++ {
		err = txn.Delete(found[i].key)
	}
	for i := 0; err == nil && i < len(b.entries); i++ {
		err = txn.Set(b.entries[i].key, b.entries[i].value)
	}
	return err
}
