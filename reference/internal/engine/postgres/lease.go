package postgres

import (
	"bytes"
	"context"
	"hash/crc32"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/jackc/pgx/v5"
	"golang.org/x/sync/errgroup"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

const (
	// smallBlock is the largest block that is kept in the database even if there is a bucket.
	smallBlock = 16 << 10

	// batchBytes is how much of an upload is stored at a time.
	batchBytes = 1 << 20

	// These bound the batches that are being stored, for one lease and for the process.
	uploadsOfLease = 4
	maxUploads     = 24
)

type leaseID struct{ session, number int64 }

// lease writes nothing until it must. A small upload's blocks go into the transaction of its commit, and so
// need no holds.
type lease struct {
	engine *Engine
	id     leaseID

	seen         map[engine.ID]bool
	small, large batch
	storing      *errgroup.Group

	mayHold atomic.Bool // A statement has been sent, so Release must clean up.
	holds   atomic.Bool // A hold has been confirmed, so Commit must find it.
	failure atomic.Pointer[error]
}

// batch is blocks that wait to be stored.
type batch struct {
	blocks []block
	bytes  int
}

// Lease implements [engine.Blocks].
func (e *Engine) Lease(context.Context) (engine.Lease, error) {
	return &lease{engine: e, id: leaseID{e.session.Load(), e.leases.Add(1)}}, nil
}

func (l *lease) Hold(ctx context.Context, ids ...engine.ID) (engine.Holding, error) {
	held := make(map[engine.ID]bool, len(ids))
	b := new(pgx.Batch)
	forEachID(b.Queue(`
		WITH found AS (SELECT id FROM pithos_blocks WHERE id = ANY ($3) FOR KEY SHARE), `+holdFound+` SELECT id FROM found`,
		l.id.session, l.id.number, idColumn(ids)), func(id engine.ID) { held[id] = true })
	if err := l.sendHolds(ctx, b, func() bool { return len(held) > 0 }); err != nil {
		return engine.Holding{}, err
	}
	return engine.Holding{Missed: slices.DeleteFunc(slices.Clone(ids), func(id engine.ID) bool { return held[id] })}, nil
}

// holdFound is the part of a statement that holds the blocks in found. The lease is in the first two parameters.
const holdFound = `held AS (INSERT INTO pithos_holds SELECT $1, $2, id FROM found ON CONFLICT DO NOTHING)`

// sendHolds runs statements that hold blocks. tookAny tells afterwards whether there were any.
func (l *lease) sendHolds(ctx context.Context, b *pgx.Batch, tookAny func() bool) error {
	l.mayHold.Store(true)
	err := l.engine.send(ctx, l.engine.pools.writes, b)
	if codeOf(err) == foreignKeyViolation {
		return errExpired
	}
	if err == nil && tookAny() {
		l.holds.Store(true)
	}
	return err
}

func (l *lease) Put(ctx context.Context, id engine.ID, data []byte) error {
	if failure := l.failure.Load(); failure != nil {
		return *failure
	}
	if l.seen[id] {
		return nil
	} else if l.seen == nil {
		l.seen = map[engine.ID]bool{}
	}
	l.seen[id] = true
	into := &l.large
	if len(data) <= smallBlock {
		into = &l.small
	}
	into.blocks = append(into.blocks, block{id: id, checksum: checksum(data), data: notNull(bytes.Clone(data))})
	into.bytes += len(id) + len(data)
	if into.bytes >= batchBytes {
		l.startStoring(ctx, into)
	}
	return nil
}

// startStoring stores a batch in the background, and empties it.
func (l *lease) startStoring(ctx context.Context, b *batch) {
	blocks := b.blocks
	*b = batch{}
	if len(blocks) == 0 {
		return
	}
	if l.storing == nil {
		l.storing = new(errgroup.Group)
		l.storing.SetLimit(uploadsOfLease)
	}
	l.engine.uploads <- struct{}{}
	l.storing.Go(func() error {
		defer func() { <-l.engine.uploads }()
		if err := l.store(ctx, blocks); err != nil {
			l.failure.CompareAndSwap(nil, &err)
		}
		return nil
	})
}

func (l *lease) awaitStored() error {
	if l.storing != nil {
		_ = l.storing.Wait() // The first error is in failure.
	}
	if failure := l.failure.Load(); failure != nil {
		return *failure
	}
	return nil
}

func (l *lease) Flush(ctx context.Context) error {
	l.startStoring(ctx, &l.small)
	l.startStoring(ctx, &l.large)
	return l.awaitStored()
}

func (l *lease) Commit(ctx context.Context, change func(engine.Txn) error) error {
	l.startStoring(ctx, &l.large)
	if err := l.awaitStored(); err != nil {
		return err
	}
	u := &update{ctx: ctx, change: change, blocks: l.small.blocks}
	if l.holds.Load() {
		u.holder = l.id
	}
	return l.engine.await(u)
}

func (l *lease) Release() {
	_ = l.awaitStored()
	if l.mayHold.Load() {
		l.engine.released.add(ended{leases: []leaseID{l.id}})
	}
}

// ended is what the database has yet to hear of: leases that are released, and objects whose upload failed.
type ended struct {
	leases  []leaseID
	objects []block
}

// releases gathers what has ended, so that no request waits for that.
type releases struct {
	mu sync.Mutex
	ended

	// sending lets Reclaim rely on every earlier release.
	sending sync.Mutex
}

func (r *releases) add(more ended) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.leases, r.objects = append(r.leases, more.leases...), append(r.objects, more.objects...)
}

func (r *releases) take() (taken ended) {
	r.mu.Lock()
	defer r.mu.Unlock()
	taken, r.ended = r.ended, ended{}
	return taken
}

// releaseEnded deletes the holds of released leases, and lets go of their loose objects.
func (e *Engine) releaseEnded(ctx context.Context) error {
	e.released.sending.Lock()
	defer e.released.sending.Unlock()
	taken := e.released.take()
	if len(taken.leases)+len(taken.objects) == 0 {
		return nil
	}
	var sessions, numbers []int64
	for _, id := range taken.leases {
		sessions, numbers = append(sessions, id.session), append(numbers, id.number)
	}
	const ofLeases = `unnest($1::bigint[], $2::bigint[]) AS l (session, lease) WHERE t.session = l.session AND t.lease = l.lease`
	b := new(pgx.Batch)
	b.Queue(`DELETE FROM pithos_holds t USING `+ofLeases, sessions, numbers)
	b.Queue(`UPDATE pithos_loose t SET session = NULL FROM `+ofLeases, sessions, numbers)
	// If this process has stalled, another may have deleted the objects before they arrived.
	failed := columnsOf(taken.objects)
	b.Queue(`
		INSERT INTO pithos_loose (object, block, deletes) SELECT *, $3::integer FROM unnest($1::text[], $2::bytea[])
		ON CONFLICT (object) DO UPDATE SET session = NULL, deletes = $3, due = now()`, failed.objects, failed.ids, deletesOfUnfinished)
	err := e.send(ctx, e.pools.writes, b)
	if err != nil {
		e.released.add(taken)
	}
	return err
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func checksum(data []byte) int64 { return int64(crc32.Checksum(data, castagnoli)) }
