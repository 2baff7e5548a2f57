package postgres

import (
	"context"
	"slices"

	"github.com/jackc/pgx/v5"
	"golang.org/x/sync/errgroup"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// The object of a removed block is deleted once. That of an unfinished upload may still arrive, so it is deleted
// again after a term, and a third time after a day.
const (
	deletesOfRemoved    = 1
	deletesOfUnfinished = 3
)

const (
	deleteBatch   = 512
	deletesAtOnce = 8

	// collectorScope is no account's name.
	collectorScope = "/collector"
)

// Reclaim implements [engine.Blocks]. The choice and the removal are one transaction, so a collector that stalls
// removes nothing that has been taken into use since.
func (e *Engine) Reclaim(ctx context.Context, candidates []engine.ID, choose engine.Chooser) (held []engine.ID, _ error) {
	if err := e.releaseEnded(ctx); err != nil {
		return nil, err
	}
	lockFree := func(_ *txn, b *pgx.Batch) {
		held = nil
		forEachID(b.Queue(`
			WITH free AS (
				SELECT id FROM pithos_blocks WHERE id = ANY ($1) AND NOT EXISTS (SELECT FROM pithos_holds WHERE block = id)
				FOR UPDATE SKIP LOCKED)
			SELECT id FROM pithos_blocks WHERE id = ANY ($1) AND id NOT IN (SELECT id FROM free)`,
			idColumn(candidates)), func(id engine.ID) { held = append(held, id) })
	}
	err := e.transact(ctx, collectorScope, lockFree, func(t *txn) error {
		free := slices.DeleteFunc(slices.Clone(candidates), func(id engine.ID) bool { return slices.Contains(held, id) })
		if len(free) == 0 {
			return nil
		}
		chosen, err := choose(t, free)
		t.closing.Queue(`
			WITH removed AS (DELETE FROM pithos_blocks WHERE id = ANY ($1) RETURNING object, id)
			INSERT INTO pithos_loose (object, block, deletes) SELECT *, $2::integer FROM removed WHERE object IS NOT NULL
			ON CONFLICT (object) DO UPDATE SET session = NULL, deletes = $2, due = now()`, idColumn(chosen), deletesOfRemoved)
		return err
	})
	return held, err
}

// Compact implements [engine.Blocks]. It deletes the loose objects that no block names. PostgreSQL's own
// vacuum frees the rows.
func (e *Engine) Compact(ctx context.Context) error {
	for e.hasBucket {
		objects, forgotten, err := e.claimLoose(ctx)
		if err == nil && len(objects) > 0 {
			err = e.deleteObjects(ctx, objects)
		}
		if err != nil || len(objects) < deleteBatch && forgotten < deleteBatch {
			return err
		}
	}
	return nil
}

// claimLoose forgets the objects that uploads have named, and returns others that are due. They are not due
// again for a term, so that processes share the work.
func (e *Engine) claimLoose(ctx context.Context) (objects []string, forgotten int, _ error) {
	const (
		due   = `SELECT object FROM pithos_loose l WHERE session IS NULL AND due <= now() AND `
		named = `EXISTS (SELECT FROM pithos_blocks b WHERE b.id = l.block AND b.object = l.object)`
		some  = ` LIMIT $1 FOR UPDATE SKIP LOCKED`
	)
	var object string
	b := new(pgx.Batch)
	// A concurrent Reclaim may remove a block that is named in this statement's snapshot. It then sets the
	// row's deletes to one, so only rows with more are forgotten.
	forEachRow(b.Queue(`DELETE FROM pithos_loose WHERE object = ANY (ARRAY(`+due+`deletes > $2 AND `+named+some+`)) RETURNING object`,
		deleteBatch, deletesOfRemoved), []any{&object}, func() { forgotten++ })
	forEachRow(b.Queue(`UPDATE pithos_loose SET due = now() + $2 WHERE object = ANY (ARRAY(`+due+`NOT `+named+some+`)) RETURNING object`,
		deleteBatch, e.opts.Term), []any{&object}, func() { objects = append(objects, object) })
	err := e.send(ctx, e.pools.writes, b)
	return objects, forgotten, err
}

func (e *Engine) deleteObjects(ctx context.Context, objects []string) error {
	deletes, cancelled := errgroup.WithContext(ctx)
	deletes.SetLimit(deletesAtOnce)
	for _, object := range objects {
		deletes.Go(func() error {
			return e.toBucket(cancelled, func(ctx context.Context) error { return e.opts.Bucket.Delete(ctx, object) })
		})
	}
	if err := deletes.Wait(); err != nil {
		return err
	}
	b := new(pgx.Batch)
	b.Queue(`DELETE FROM pithos_loose WHERE object = ANY ($1) AND deletes = 1`, objects)
	b.Queue(`
		UPDATE pithos_loose SET deletes = deletes - 1, due = now() + CASE WHEN deletes = 2 THEN interval '1 day' ELSE $2 END
		WHERE object = ANY ($1)`, objects, e.opts.Term)
	return e.send(ctx, e.pools.writes, b)
}
