package postgres

import (
	"cmp"
	"context"
	"crypto/rand"
	_ "embed"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

const schemaVersion = 1

//go:embed schema.sql
var schema string

// The first halves of the keys of advisory locks. They are arbitrary, and unlikely to be another program's.
const (
	startLock  = 0x70697401 // orders the processes that start
	updateLock = 0x70697402 // shared by all updates, unless one must run alone
	scopeLock  = 0x70697403 // its second half is a hash of an update's scope
)

// Deployment is what the database records when it is first used.
type Deployment struct {
	Layout
	Created time.Time

	// Secret is random, and the same for every process.
	Secret []byte

	id        string
	hasBucket bool
}

// marker names the object that shows a bucket to be this deployment's.
func (d Deployment) marker() string { return d.id + "/deployment" }

func (e *Engine) findMarker(ctx context.Context) error {
	_, err := e.opts.Bucket.Get(ctx, e.marker(), nil)
	if errors.Is(err, engine.ErrNotFound) {
		return fmt.Errorf("it has no object %s under its prefix, so it is not the one that this database was made with", e.marker())
	}
	return err
}

// loadOrCreate reads the deployment. Processes that start together take turns, so only the first makes it.
func (e *Engine) loadOrCreate(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, 3*e.opts.Term)
	defer cancel()
	var refusal error
	err := pgx.BeginFunc(ctx, e.pools.transactions, func(tx pgx.Tx) error {
		// The transaction may have to wait for the bucket.
		_, err := tx.Exec(ctx, fmt.Sprintf("SET LOCAL idle_in_transaction_session_timeout = %d; SELECT pg_advisory_xact_lock(%d, 0)", 2*e.opts.Term.Milliseconds(), startLock))
		if err != nil {
			return err
		}
		var exists bool
		err = tx.QueryRow(ctx, `SELECT EXISTS (SELECT FROM pg_tables WHERE tablename = 'pithos_deployment' AND schemaname = ANY (current_schemas(false)))`).Scan(&exists)
		if err != nil {
			return err
		}
		if !exists {
			refusal = e.create(ctx, tx)
		}
		if refusal == nil {
			refusal = e.load(ctx, tx)
		}
		return refusal
	})
	if err := cmp.Or(refusal, explain(err)); err != nil || e.opts.Bucket == nil {
		return err
	}
	if err := e.findMarker(ctx); err != nil {
		return fmt.Errorf("the bucket: %w", err)
	}
	return nil
}

func (e *Engine) create(ctx context.Context, tx pgx.Tx) error {
	opts := e.opts
	if opts.MustExist {
		return errors.New("the database has no deployment: no server has used it yet")
	}
	if _, err := tx.Exec(ctx, schema); err != nil {
		return explain(err)
	}
	e.id = strings.ToLower(rand.Text()[:16])
	_, err := tx.Exec(ctx, `INSERT INTO pithos_deployment (version, id, block_size, block_hash, has_bucket, secret) VALUES ($1, $2, $3, $4, $5, $6)`,
		schemaVersion, e.id, cmp.Or(opts.Layout.BlockSize, opts.Default.BlockSize), cmp.Or(opts.Layout.BlockHash, opts.Default.BlockHash),
		opts.Bucket != nil, []byte(rand.Text()))
	if err != nil || opts.Bucket == nil {
		return explain(err)
	}
	if err := opts.Bucket.Put(ctx, e.marker(), []byte("This folder has the blocks of a pithosd deployment.\n")); err != nil {
		return fmt.Errorf("the bucket: %w", err)
	}
	return nil
}

func (e *Engine) load(ctx context.Context, tx pgx.Tx) error {
	var version int
	if err := tx.QueryRow(ctx, `SELECT version FROM pithos_deployment`).Scan(&version); err != nil {
		return explain(err)
	}
	if version != schemaVersion {
		return fmt.Errorf("the database has version %d of the schema, and this release knows only version %d", version, schemaVersion)
	}
	d, asked := &e.Deployment, e.opts.Layout
	err := tx.QueryRow(ctx, `SELECT id, created, block_size, block_hash, has_bucket, secret FROM pithos_deployment`).
		Scan(&d.id, &d.Created, &d.BlockSize, &d.BlockHash, &d.hasBucket, &d.Secret)
	switch {
	case err != nil:
		return explain(err)
	case cmp.Or(asked.BlockSize, d.BlockSize) != d.BlockSize || cmp.Or(asked.BlockHash, d.BlockHash) != d.BlockHash:
		return fmt.Errorf("the deployment was made with blocks of %d bytes and %s, which cannot be changed", d.BlockSize, d.BlockHash)
	case d.hasBucket && e.opts.Bucket == nil:
		return errors.New("the deployment keeps its blocks in a bucket: give --blocks")
	case !d.hasBucket && e.opts.Bucket != nil:
		return errors.New("the deployment keeps its blocks in the database: leave out --blocks")
	}
	return nil
}
