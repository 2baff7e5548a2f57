package postgres

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"slices"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/tidwall/btree"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// headSize is how much of a key is in the index, whose entries may have 2,704 bytes.
const headSize = 2048

// splitKey returns the columns of a key.
func splitKey(key []byte) (head, digest, tail []byte) {
	if len(key) <= headSize {
		return notNull(key), []byte{}, []byte{}
	}
	sum := sha256.Sum256(key[headSize:])
	return key[:headSize], sum[:], key[headSize:]
}

func headOf(key []byte) []byte { return notNull(key[:min(len(key), headSize)]) }

var errStale = errors.New("the view must start again")

// reader reads the catalogue, and remembers what it has read.
//
// Most views need only the keys of their hint, and one statement sees one state. So a view begins a transaction
// only at its second round trip. It then reads its earlier keys again, and starts again if any has changed.
type reader struct {
	engine *Engine
	ctx    context.Context //nolint:containedctx // A reader lives for one transaction.
	conn   *pgxpool.Conn   // nil until a transaction has begun

	hint  [][]byte
	known map[string][]byte // nil for a key that is missing
	used  [][]byte          // the keys that were asked for before the transaction began

	// written has an update's changes. A nil value is a deletion.
	written btree.Map[string, []byte]

	// failure stays, in case the caller has ignored it.
	failure error
}

// View implements [engine.Catalogue].
func (e *Engine) View(ctx context.Context, read func(engine.Reader) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	r := &reader{engine: e, ctx: ctx}
	if hint := engine.HintOf(ctx); hint != nil {
		r.hint = hint.Keys()
	}
	defer r.end()
	err := read(r)
	if errors.Is(r.failure, errStale) {
		r.failure = nil
		err = read(r)
	}
	return cmp.Or(r.failure, err)
}

func (r *reader) end() {
	if r.conn != nil {
		b := new(pgx.Batch)
		b.Queue(`ROLLBACK`)
		_ = r.engine.send(r.ctx, r.conn, b) // The pool closes a connection that is still in a transaction.
		r.conn.Release()
	}
}

func (r *reader) Get(key []byte) ([]byte, error) {
	value, found := r.written.Get(string(key))
	if !found {
		if err := r.Prefetch([][]byte{key}); err != nil {
			return nil, err
		}
		value = r.known[string(key)]
	}
	if r.conn == nil {
		r.used = append(r.used, bytes.Clone(key))
	}
	if value == nil {
		return nil, engine.ErrNotFound
	}
	return value, nil
}

func (r *reader) Prefetch(keys [][]byte) error {
	isKnown := func(key []byte) bool {
		_, known := r.known[string(key)]
		return known
	}
	if r.failure != nil || !slices.ContainsFunc(keys, func(key []byte) bool { return !isKnown(key) }) {
		return r.failure
	}
	if r.conn == nil && r.known == nil {
		b := new(pgx.Batch)
		r.queueGets(b, slices.Concat(keys, r.hint))
		r.failure = r.engine.send(r.ctx, r.engine.pools.reads, b)
		return r.failure
	}
	if r.conn != nil {
		keys = slices.DeleteFunc(slices.Clone(keys), isKnown)
	}
	return r.inSnapshot(func(b *pgx.Batch) { r.queueGets(b, keys) })
}

func (r *reader) queueGets(b *pgx.Batch, keys [][]byte) {
	if r.known == nil {
		r.known = make(map[string][]byte, len(keys))
	}
	heads := make([][]byte, len(keys))
	for i, key := range keys {
		heads[i], r.known[string(key)] = headOf(key), nil
	}
	var key, value []byte
	forEachRow(b.Queue(`SELECT head || tail, value FROM pithos_entries WHERE head = ANY ($1)`, heads), []any{&key, &value}, func() {
		r.known[string(key)] = notNull(value)
	})
}

// inSnapshot runs queries in the reader's transaction, which it begins if need be.
func (r *reader) inSnapshot(queue func(*pgx.Batch)) error {
	if r.failure != nil {
		return r.failure
	}
	b, earlier, used := new(pgx.Batch), r.known, r.used
	if r.conn == nil {
		r.conn, r.failure = r.engine.acquire(r.ctx)
		if r.failure != nil {
			return r.failure
		}
		r.known, r.used = nil, nil
		b.Queue(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY`)
		if keys := slices.Concat(used, r.hint); len(keys) > 0 {
			r.queueGets(b, keys)
		}
	}
	queue(b)
	r.failure = r.engine.send(r.ctx, r.conn, b)
	for _, key := range used {
		before, now := earlier[string(key)], r.known[string(key)]
		if r.failure == nil && (!bytes.Equal(before, now) || (before == nil) != (now == nil)) {
			r.failure = errStale
		}
	}
	return r.failure
}
