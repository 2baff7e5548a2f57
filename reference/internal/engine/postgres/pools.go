package postgres

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// poolSize is the default size of each pool but that of the upkeep.
const poolSize = 5

// pools are separate so that no holder of a connection waits for another from the same pool.
type pools struct {
	transactions *pgxpool.Pool // for work of several round trips
	reads        *pgxpool.Pool // for work of one that waits for no lock; a transaction may need it
	writes       *pgxpool.Pool // for work of one that may wait for a transaction
	upkeep       *pgxpool.Pool // for the session, which must not expire behind a queue
}

var errBadURL = errors.New("the database must be given as postgres://USER:PASSWORD@HOST:PORT/NAME, with any punctuation in the password percent-encoded")

// parseURL never passes on a parser's error, which may quote the password. It refuses a URL in which part of
// the password could be taken for the host or the name, since errors quote those.
func parseURL(text string) (*pgxpool.Config, error) {
	scheme, rest, _ := strings.Cut(text, "://")
	_, afterHost, _ := strings.Cut(strings.NewReplacer("?", "/", "#", "/").Replace(rest), "/")
	if scheme != "postgres" && scheme != "postgresql" || strings.Contains(afterHost, "@") || strings.Count(rest, "@") > 1 {
		return nil, errBadURL
	}
	config, err := pgxpool.ParseConfig(text)
	if err != nil {
		return nil, fmt.Errorf("%w, and with valid parameters whose files exist", errBadURL)
	}
	if at, err := url.Parse(text); err != nil || !at.Query().Has("pool_max_conns") {
		config.MaxConns = poolSize
	}
	return config, nil
}

func openPools(ctx context.Context, opts Options, process string) (p pools, _ error) {
	config, err := parseURL(opts.URL)
	if err != nil {
		return p, err
	}
	// A process that stalls in a transaction must not hold up the others.
	idleLimit := opts.Term.Milliseconds() / 4
	if opts.Exclusive {
		idleLimit = 0
	}
	maps.Copy(config.ConnConfig.RuntimeParams, map[string]string{
		"application_name":                    process,
		"idle_in_transaction_session_timeout": strconv.FormatInt(idleLimit, 10),
		"synchronous_commit":                  "on",
		"default_transaction_isolation":       "read committed",

		// Every statement goes by an index. A plan that suits a small table would stay when the table has grown.
		"plan_cache_mode": "force_generic_plan", "jit": "off",
		"enable_seqscan": "off", "enable_bitmapscan": "off", "enable_hashjoin": "off", "enable_mergejoin": "off", "enable_sort": "off",
	})
	config.ConnConfig.ConnectTimeout = cmp.Or(config.ConnConfig.ConnectTimeout, opts.Term)
	config.ConnConfig.DefaultQueryExecMode = pgx.QueryExecModeCacheStatement // A cursor relies on results in binary.
	small := config.Copy()
	small.MaxConns, small.MinConns = 2, 0

	var errs [4]error
	p.transactions, errs[0] = pgxpool.NewWithConfig(ctx, config)
	p.reads, errs[1] = pgxpool.NewWithConfig(ctx, config.Copy())
	p.writes, errs[2] = pgxpool.NewWithConfig(ctx, config.Copy())
	p.upkeep, errs[3] = pgxpool.NewWithConfig(ctx, small)
	return p, cmp.Or(errs[:]...)
}

// reset drops the connections, which a restart of the database has broken.
func (p pools) reset() {
	p.transactions.Reset()
	p.reads.Reset()
	p.writes.Reset()
	p.upkeep.Reset()
}

func (p pools) close() {
	p.transactions.Close()
	p.reads.Close()
	p.writes.Close()
	p.upkeep.Close()
}

// sender is a pool or a connection.
type sender interface {
	SendBatch(context.Context, *pgx.Batch) pgx.BatchResults
}

// send runs statements in one round trip. Outside a transaction they are atomic together.
func (e *Engine) send(ctx context.Context, to sender, b *pgx.Batch) error {
	return e.attempt(ctx, &e.databaseTrips, func(ctx context.Context) error { return explain(to.SendBatch(ctx, b).Close()) })
}

// acquire takes a connection for a transaction.
func (e *Engine) acquire(ctx context.Context) (conn *pgxpool.Conn, err error) {
	err = e.attempt(ctx, nil, func(ctx context.Context) (err error) {
		conn, err = e.pools.transactions.Acquire(ctx)
		return explain(err)
	})
	return conn, err
}

// The codes of PostgreSQL's errors that the engine tells apart.
const (
	foreignKeyViolation  = "23503"
	serializationFailure = "40001"
	deadlockDetected     = "40P01"
	readOnlyTransaction  = "25006"
	idleInTransaction    = "25P03"
	diskFull             = "53100"
)

func codeOf(err error) string {
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		return refusal.Code
	}
	return ""
}

func explain(err error) error {
	switch {
	case err == nil:
		return nil
	case codeOf(err) == diskFull:
		return engine.ErrFull
	case codeOf(err) == readOnlyTransaction:
		return engine.ErrReadOnly
	}
	return fmt.Errorf("the database: %w", err)
}

// forEachRow has a queued query call visit after it has scanned each row into the variables.
func forEachRow(query *pgx.QueuedQuery, into []any, visit func()) {
	query.Query(func(rows pgx.Rows) error {
		_, err := pgx.ForEachRow(rows, into, func() error { visit(); return nil })
		return err
	})
}

// forEachID is forEachRow for a query that returns the IDs of blocks.
func forEachID(query *pgx.QueuedQuery, visit func(engine.ID)) {
	var id []byte
	forEachRow(query, []any{&id}, func() { visit(idOf(id)) })
}

func idOf(column []byte) (id engine.ID) {
	copy(id[:], column)
	return id
}

func idColumn(ids []engine.ID) [][]byte {
	column := make([][]byte, len(ids))
	for i := range ids {
		column[i] = ids[i][:]
	}
	return column
}

// notNull returns bytes that are sent as a value. A nil slice would be sent as NULL.
func notNull(b []byte) []byte {
	if b == nil {
		return []byte{}
	}
	return b
}
