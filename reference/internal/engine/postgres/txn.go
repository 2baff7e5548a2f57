package postgres

import (
	"cmp"
	"context"
	"hash/crc32"
	"slices"

	"github.com/jackc/pgx/v5"
)

const (
	// After sharedAttempts, a transaction runs with no other update beside it, so that it cannot retry for ever.
	sharedAttempts = 2
	maxAttempts    = 8
)

// txn is a serialisable transaction. It keeps its writes until the commit, so that they take one round trip.
type txn struct {
	reader

	// undo has what the current change has replaced among the writes.
	undo []replaced

	// closing has the statements to run at the commit, before the writes.
	closing pgx.Batch
}

type replaced struct {
	entry
	existed bool
}

func (t *txn) Set(key, value []byte) error { return t.write(key, notNull(value)) }
func (t *txn) Delete(key []byte) error     { return t.write(key, nil) }

func (t *txn) write(key, value []byte) error {
	old, existed := t.written.Set(string(key), value)
	t.undo = append(t.undo, replaced{entry{string(key), old}, existed})
	return t.failure
}

// takeBack undoes the writes since undo was last emptied.
func (t *txn) takeBack() {
	for _, old := range slices.Backward(t.undo) {
		if old.existed {
			t.written.Set(old.key, old.value)
		} else {
			t.written.Delete(old.key)
		}
	}
	t.undo = nil
}

// transact runs body in a transaction, again after a conflict. opening adds queries to the first round trip.
//
// Transactions of one scope take turns, since they would nearly always conflict. The lock is taken before the
// transaction begins, which would otherwise see the state from before its wait.
func (e *Engine) transact(ctx context.Context, scope string, opening func(*txn, *pgx.Batch), body func(*txn) error) error {
	for attempt := 0; ; attempt++ {
		again, err := e.tryTransaction(ctx, scope, attempt, opening, body)
		if !again || attempt+1 == maxAttempts {
			return err
		}
	}
}

func (e *Engine) tryTransaction(ctx context.Context, scope string, attempt int, opening func(*txn, *pgx.Batch), body func(*txn) error) (again bool, _ error) {
	conn, err := e.acquire(ctx)
	if err != nil {
		return false, err
	}
	t, committed := &txn{reader: reader{engine: e, ctx: ctx, conn: conn}}, false
	defer func() { t.release(committed) }()

	b := new(pgx.Batch)
	b.Queue(`BEGIN`)
	if attempt < sharedAttempts {
		b.Queue(`SELECT pg_advisory_lock($1, $2), pg_advisory_lock_shared($3, 0)`, scopeLock, int32(crc32.ChecksumIEEE([]byte(scope))), updateLock)
	} else {
		b.Queue(`SELECT pg_advisory_lock($1, 0)`, updateLock)
	}
	isLive := false
	forEachRow(b.Queue(`SELECT true FROM pithos_sessions WHERE id = $1`, e.session.Load()), []any{&isLive}, func() {})
	b.Queue(`COMMIT`)
	b.Queue(`BEGIN ISOLATION LEVEL SERIALIZABLE`)
	if attempt > 0 { // The first attempt may have been cut off because a huge change took long to compute.
		b.Queue(`SET LOCAL idle_in_transaction_session_timeout = '1min'`)
	}
	opening(t, b)
	t.failure = e.send(ctx, conn, b)
	if t.failure == nil && !isLive { // A check or a migration may have the deployment by now.
		return false, errExpired
	}
	if t.failure == nil {
		err = body(t)
	}
	if err != nil || t.failure != nil {
		// Nothing has been committed, so a broken connection is worth another try too.
		return isConflict(t.failure) || t.failure != nil && conn.Conn().IsClosed() && attempt == 0, cmp.Or(t.failure, err)
	}

	t.queueWrites()
	t.closing.Queue(`COMMIT`)
	t.closing.Queue(`SELECT pg_advisory_unlock_all()`)
	err = e.send(ctx, conn, &t.closing)
	committed = err == nil
	return isConflict(err) || codeOf(err) == idleInTransaction, err
}

// isConflict reports whether another transaction has made this one fail. A lease that takes a block as it is
// being removed shows as a violated reference.
func isConflict(err error) bool {
	return slices.Contains([]string{serializationFailure, deadlockDetected, foreignKeyViolation}, codeOf(err))
}

// release returns the connection without its locks, or else closes it.
func (t *txn) release(committed bool) {
	defer t.conn.Release()
	if committed {
		return
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(t.ctx), t.engine.probeTime())
	defer cancel()
	if _, err := t.conn.Exec(ctx, `ROLLBACK; SELECT pg_advisory_unlock_all()`); err != nil {
		_ = t.conn.Conn().Close(ctx)
	}
}

// queueWrites leaves out the writes that are known to change nothing.
func (t *txn) queueWrites() {
	var set struct{ heads, digests, tails, values [][]byte }
	var deleted struct{ heads, digests [][]byte }
	t.written.Scan(func(key string, value []byte) bool {
		head, digest, tail := splitKey([]byte(key))
		if old, known := t.known[key]; value != nil {
			set.heads, set.digests, set.tails, set.values = append(set.heads, head), append(set.digests, digest), append(set.tails, tail), append(set.values, value)
		} else if old != nil || !known {
			deleted.heads, deleted.digests = append(deleted.heads, head), append(deleted.digests, digest)
		}
		return true
	})
	if len(set.heads) > 0 {
		t.closing.Queue(`
			INSERT INTO pithos_entries (head, digest, tail, value) SELECT * FROM unnest($1::bytea[], $2::bytea[], $3::bytea[], $4::bytea[])
			ON CONFLICT (head, digest) DO UPDATE SET value = excluded.value`, set.heads, set.digests, set.tails, set.values)
	}
	if len(deleted.heads) > 0 {
		t.closing.Queue(`
			DELETE FROM pithos_entries e USING unnest($1::bytea[], $2::bytea[]) AS k (head, digest)
			WHERE e.head = k.head AND e.digest = k.digest`, deleted.heads, deleted.digests)
	}
}
