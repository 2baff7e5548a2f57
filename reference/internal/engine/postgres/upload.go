package postgres

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
	"golang.org/x/sync/errgroup"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// block is a row of pithos_blocks. While a block is being uploaded, it has both its data and its object's name.
type block struct {
	id       engine.ID
	checksum int64
	object   string
	data     []byte
}

// columns are blocks as the parameters of a statement.
type columns struct {
	ids, data [][]byte
	checksums []int64
	objects   []string
}

// columnsOf sorts the blocks, so that statements lock rows in one order, and leaves out repeats.
func columnsOf(blocks []block) (c columns) {
	blocks = slices.SortedFunc(slices.Values(blocks), func(a, b block) int {
		return cmp.Or(bytes.Compare(a.id[:], b.id[:]), strings.Compare(a.object, b.object))
	})
	for _, b := range slices.CompactFunc(blocks, func(a, b block) bool { return a.id == b.id && a.object == b.object }) {
		c.ids, c.data, c.checksums, c.objects = append(c.ids, b.id[:]), append(c.data, b.data), append(c.checksums, b.checksum), append(c.objects, b.object)
	}
	return c
}

func inlineColumns(blocks []block) []any {
	c := columnsOf(blocks)
	return []any{c.ids, c.checksums, c.data}
}

// insertInline writes a block again if it is there. That repairs it, and makes a transaction that is removing it fail.
const insertInline = `
	INSERT INTO pithos_blocks (id, checksum, data) SELECT * FROM unnest($%d::bytea[], $%d::bigint[], $%d::bytea[])
	ON CONFLICT (id) DO UPDATE SET checksum = excluded.checksum, data = excluded.data, object = NULL, damaged = false`

var (
	storeInline        = fmt.Sprintf(insertInline, 1, 2, 3)
	storeAndHoldInline = `WITH found AS (` + fmt.Sprintf(insertInline, 3, 4, 5) + ` RETURNING id), ` + holdFound + ` SELECT`
)

// store stores and holds a batch of small blocks, or one of large blocks.
func (l *lease) store(ctx context.Context, blocks []block) (err error) {
	isLarge := len(blocks[0].data) > smallBlock
	if isLarge {
		blocks, err = l.holdStored(ctx, blocks)
	}
	switch {
	case err != nil || len(blocks) == 0:
		return err
	case isLarge && l.engine.hasBucket:
		return l.upload(ctx, blocks)
	}
	b := new(pgx.Batch)
	b.Queue(storeAndHoldInline, append([]any{l.id.session, l.id.number}, inlineColumns(blocks)...)...)
	return l.sendHolds(ctx, b, func() bool { return true })
}

// holdStored holds the blocks that are stored already, and returns the others. With a bucket, it records the
// objects that these will be, so that none is ever there without a row.
func (l *lease) holdStored(ctx context.Context, blocks []block) (missing []block, _ error) {
	for i := range blocks {
		// No name is used twice, so a late delete never hits a later copy.
		blocks[i].object = fmt.Sprintf("%s/%x-%s", l.engine.id, blocks[i].id[1:], strings.ToLower(rand.Text()[:10]))
	}
	c, held := columnsOf(blocks), map[engine.ID]bool{}
	b := new(pgx.Batch)
	forEachID(b.Queue(`
		WITH found AS (SELECT id FROM pithos_blocks WHERE id = ANY ($3) AND NOT damaged FOR KEY SHARE), `+holdFound+`,
		announced AS (
			INSERT INTO pithos_loose (object, block, session, lease, deletes)
			SELECT object, id, $1, $2, $5 FROM unnest($3::bytea[], $4::text[]) AS n (id, object)
			WHERE $6 AND id NOT IN (SELECT id FROM found))
		SELECT id FROM found`,
		l.id.session, l.id.number, c.ids, c.objects, deletesOfUnfinished, l.engine.hasBucket), func(id engine.ID) { held[id] = true })
	err := l.sendHolds(ctx, b, func() bool { return len(held) > 0 })
	return slices.DeleteFunc(blocks, func(b block) bool { return held[b.id] }), err
}

// upload puts blocks into the bucket, and then names them in the database.
func (l *lease) upload(ctx context.Context, blocks []block) error {
	e := l.engine
	var puts errgroup.Group
	for i, b := range blocks {
		puts.Go(func() error {
			return e.toBucket(ctx, func(ctx context.Context) error { return e.opts.Bucket.Put(ctx, b.object, b.data) })
		})
		blocks[i].data = nil
	}
	err := puts.Wait()
	if err == nil {
		err = l.index(ctx, blocks)
	}
	if err != nil {
		e.released.add(ended{objects: blocks})
	}
	return err
}

// index adds uploaded blocks to the index, and holds them. It names an object only while its loose row is still
// this lease's, since the object may otherwise have been deleted. If another upload was first, its copy stays,
// unless that is damaged.
func (l *lease) index(ctx context.Context, blocks []block) error {
	c, named := columnsOf(blocks), 0
	b := new(pgx.Batch)
	b.Queue(`SELECT FROM pithos_blocks WHERE id = ANY ($1) ORDER BY id FOR NO KEY UPDATE`, c.ids) // No block becomes damaged from here on.
	forEachID(b.Queue(`
		WITH ours AS (SELECT object FROM pithos_loose WHERE object = ANY ($5) AND session = $1 FOR SHARE),
		replaced AS (
			INSERT INTO pithos_loose (object, block, deletes) SELECT object, id, $6 FROM pithos_blocks WHERE id = ANY ($3) AND damaged AND object IS NOT NULL
			ON CONFLICT DO NOTHING),
		found AS (
			INSERT INTO pithos_blocks AS old (id, checksum, object)
			SELECT * FROM unnest($3::bytea[], $4::bigint[], $5::text[]) AS n (id, checksum, object) WHERE object IN (SELECT object FROM ours) ORDER BY id
			ON CONFLICT (id) DO UPDATE
			SET object = CASE WHEN old.damaged THEN excluded.object ELSE old.object END, checksum = excluded.checksum, damaged = false
			RETURNING id), `+holdFound+`
		SELECT id FROM found`,
		l.id.session, l.id.number, c.ids, c.checksums, c.objects, deletesOfRemoved), func(engine.ID) { named++ })
	if err := l.sendHolds(ctx, b, func() bool { return named > 0 }); err != nil || named == len(blocks) {
		return err
	}
	return errExpired
}
