package postgres

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// A session is a process's sign of life in the database. Leases belong to it, so that a process that dies or
// stalls loses them all when another process ends its session.

var (
	errInUse    = errors.New("a server, a check or a migration is using the deployment: stop it first")
	errReserved = errors.New("a check or a migration is using the deployment")
	errExpired  = fmt.Errorf("%w: this process was silent for too long, and its session has ended", engine.ErrUnavailable)
)

// sendUpkeep runs statements even during an outage.
func (e *Engine) sendUpkeep(ctx context.Context, b *pgx.Batch) error {
	return explain(e.pools.upkeep.SendBatch(ctx, b).Close())
}

// joinWhenFree waits for one term, in case the process that is in the way is dead.
func (e *Engine) joinWhenFree(ctx context.Context) error {
	for deadline := time.Now().Add(e.opts.Term + 2*e.beat()); ; {
		err := e.join(ctx)
		if !errors.Is(err, errInUse) && !errors.Is(err, errReserved) || time.Now().After(deadline) {
			return err
		}
		if failure := e.endExpired(ctx, 0); failure != nil || !sleep(ctx, e.beat()) {
			return cmp.Or(failure, err)
		}
	}
}

// join begins a session. An expired session is in the way too, until it is ended, since its process may wake.
func (e *Engine) join(ctx context.Context) error {
	var id int64
	b := new(pgx.Batch)
	b.Queue(`SELECT pg_advisory_xact_lock($1, 0)`, startLock)
	forEachRow(b.Queue(`
		INSERT INTO pithos_sessions (process, exclusive, expires) SELECT $1, $2, clock_timestamp() + $3
		WHERE NOT EXISTS (SELECT FROM pithos_sessions WHERE exclusive OR $2)
		RETURNING id`, e.process, e.opts.Exclusive, e.opts.Term), []any{&id}, func() {})
	switch err := e.sendUpkeep(ctx, b); {
	case err != nil:
		return err
	case id == 0 && e.opts.Exclusive:
		return errInUse
	case id == 0:
		return errReserved
	}
	e.session.Store(id)
	return nil
}

// renew extends the session. If it has ended, a server begins another, but a check or a migration cannot go on.
func (e *Engine) renew(ctx context.Context) error {
	renewed := false
	b := new(pgx.Batch)
	forEachRow(b.Queue(`UPDATE pithos_sessions SET expires = now() + $2 WHERE id = $1 RETURNING true`, e.session.Load(), e.opts.Term), []any{&renewed}, func() {})
	switch err := e.sendUpkeep(ctx, b); {
	case err != nil:
		e.pools.reset()
		return err
	case renewed:
		return nil
	case e.opts.Exclusive:
		return errExpired
	}
	e.pools.reset() // The process that ended the session has closed the connections.
	return e.join(ctx)
}

// tidy releases this process's leases, and ends other processes' expired sessions, until ctx ends.
func (e *Engine) tidy(ctx context.Context) {
	for sleep(ctx, e.beat()) {
		round, cancel := context.WithTimeout(ctx, e.opts.Term)
		// After a restart of the database, every process first gets a term in which to renew.
		err := errors.Join(e.endExpired(round, e.opts.Term), e.releaseEnded(round))
		cancel()
		if err != nil && e.Health() == nil && ctx.Err() == nil {
			e.opts.Logger.Warn("releasing leases", "error", err)
		}
	}
}

// endExpired ends the sessions that have expired, if the database has been up for so long.
func (e *Engine) endExpired(ctx context.Context, uptime time.Duration) error {
	var id int64
	var process string
	var ids []int64
	var processes []string
	b := new(pgx.Batch)
	forEachRow(b.Queue(`SELECT id, process FROM pithos_sessions WHERE expires < now() AND process <> $1 AND now() > pg_postmaster_start_time() + $2`,
		e.process, uptime), []any{&id, &process}, func() { ids, processes = append(ids, id), append(processes, process) })
	if err := e.sendUpkeep(ctx, b); err != nil || len(ids) == 0 {
		return err
	}
	e.opts.Logger.Warn("ending the sessions of processes that have died or stalled", "processes", processes)

	// A process that stalled in the middle of a message may hold locks that no timeout releases. And one that wakes
	// may begin a transaction just before its session ends. So its connections are closed both before and after.
	disconnect := func() error {
		b := new(pgx.Batch)
		b.Queue(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = ANY ($1) AND usename = current_user`, processes)
		return e.sendUpkeep(ctx, b)
	}
	return errors.Join(disconnect(), e.endSessions(ctx, ids), disconnect())
}

func (e *Engine) endSessions(ctx context.Context, ids []int64) error {
	b := new(pgx.Batch)
	b.Queue(`UPDATE pithos_deployment SET orphans = true`)
	b.Queue(`DELETE FROM pithos_sessions WHERE id = ANY ($1)`, ids)
	return e.sendUpkeep(ctx, b)
}

// MayHaveOrphans implements [engine.Blocks]. If the caller dies before it has removed them, the end of its session
// sets the flag again.
func (e *Engine) MayHaveOrphans(ctx context.Context) (may bool, _ error) {
	b := new(pgx.Batch)
	forEachRow(b.Queue(`UPDATE pithos_deployment SET orphans = false WHERE orphans RETURNING true`), []any{&may}, func() {})
	err := e.send(ctx, e.pools.writes, b)
	return may || err != nil && e.Health() == nil, err // The flag may have been cleared although the reply was lost.
}
