// Package postgres is the engine that many servers share: PostgreSQL for the catalogue, the block index and
// small blocks, and a bucket, if there is one, for large blocks. README.md gives the schema and the invariants.
package postgres

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// Bucket stores objects by name.
type Bucket interface {
	Put(ctx context.Context, name string, data []byte) error

	// Get returns [engine.ErrNotFound] for a missing object. It may use buf for the result.
	Get(ctx context.Context, name string, buf []byte) ([]byte, error)

	// Delete succeeds if the object is missing.
	Delete(ctx context.Context, name string) error
}

// Layout is how objects are cut into blocks. It is fixed when a deployment is made.
type Layout struct {
	BlockSize int
	BlockHash string
}

// Options say how to open a deployment.
type Options struct {
	URL string

	// Bucket is nil if the blocks are all in the database.
	Bucket Bucket

	// Layout is what the user asked for. A zero field takes the deployment's value or, in a new
	// deployment, that of Default.
	Layout, Default Layout

	// MustExist refuses a database that has no deployment yet.
	MustExist bool

	// Exclusive refuses a deployment that another process is using, and keeps others out.
	Exclusive bool

	// Term is how long a process may be silent before the others take it for dead. The default is ten seconds.
	Term time.Duration

	Logger *slog.Logger
}

// Engine is one process's use of a deployment.
type Engine struct {
	Deployment

	opts    Options
	process string // names this process in the database
	pools   pools
	health  health

	session atomic.Int64
	leases  atomic.Int64 // numbers the leases

	updates  updateQueues
	released releases
	uploads  chan struct{} // has an item for each batch of blocks that is being stored

	databaseTrips, bucketTrips atomic.Int64

	stop       context.CancelFunc
	background sync.WaitGroup
}

var _ engine.Engine = (*Engine)(nil)

// Open joins the deployment in a database, and makes it first if there is none.
func Open(ctx context.Context, opts Options) (_ *Engine, err error) {
	opts.Term = cmp.Or(opts.Term, 10*time.Second)
	e := &Engine{opts: opts, process: "pithosd " + rand.Text()[:12], uploads: make(chan struct{}, maxUploads)}
	e.health.start(opts.Logger)
	e.pools, err = openPools(ctx, opts, e.process)
	if err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			e.pools.close()
		}
	}()
	if err := e.loadOrCreate(ctx); err != nil {
		return nil, err
	}
	if err := e.joinWhenFree(ctx); err != nil {
		return nil, err
	}

	ctx, e.stop = context.WithCancel(context.WithoutCancel(ctx))
	e.background.Go(func() { e.watch(ctx, theDatabase, e.renew) })
	e.background.Go(func() { e.tidy(ctx) })
	if opts.Bucket != nil {
		e.background.Go(func() { e.watch(ctx, theBucket, e.findMarker) })
	}
	return e, nil
}

// Close ends the session. If the database is away, another process will do that.
func (e *Engine) Close() error {
	e.stop()
	e.background.Wait()
	defer e.pools.close()
	ctx, cancel := context.WithTimeout(context.Background(), e.probeTime())
	defer cancel()
	if err := e.endSessions(ctx, []int64{e.session.Load()}); err != nil {
		e.opts.Logger.Warn("leaving the session to expire", "error", err)
	}
	return nil
}

// RoundTrips returns how often requests have waited for the database and for the bucket. It leaves out
// background work.
func (e *Engine) RoundTrips() (database, bucket int64) {
	return e.databaseTrips.Load(), e.bucketTrips.Load()
}

// toBucket makes one request to the bucket.
func (e *Engine) toBucket(ctx context.Context, request func(context.Context) error) error {
	return e.attempt(ctx, &e.bucketTrips, func(ctx context.Context) error {
		if err := request(ctx); err != nil {
			return fmt.Errorf("the bucket: %w", err)
		}
		return nil
	})
}
