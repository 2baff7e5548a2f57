// Package store implements the rules of accounts, containers and objects on top of any engine.
// It knows nothing of HTTP.
package store

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// ErrReadOnly is returned by every write while the storage is read-only.
var ErrReadOnly = engine.ErrReadOnly

// ErrUnavailable is returned by every call while the storage does not answer.
var ErrUnavailable = engine.ErrUnavailable

// Store is safe for concurrent use.
type Store struct {
	*core
	guard Guard // see [Store.Guarded]
}

// core is the state that a store shares with the stores that [Store.Guarded] derives from it.
type core struct {
	engine       engine.Engine
	layout       Layout
	accountQuota int64
	grace        int64
	now          func() time.Time
	opened       time.Time
	collector    *collector
	stopSweep    func()
	updateLocks  pathLocks
	merkleCache  merkleCache
	buffers      sync.Pool     // of *[]byte, one block long
	spareBuffers chan struct{} // has an item for each spare buffer that an upload is using
}

// Options are a store's settings.
type Options struct {
	Layout Layout
	Now    func() time.Time
	Logger *slog.Logger

	// Created is the time that an account shows until it is first written. The default is now.
	Created time.Time

	// AccountQuota limits the bytes of each account's current versions. Zero means no limit.
	AccountQuota int64

	// ExpiryGrace is how long an expired object can still be opened by a request that asks for that.
	ExpiryGrace time.Duration
}

// Open returns a store over e, and starts expiring objects and reclaiming space
// in the background. Closing the store closes e.
func Open(e engine.Engine, opts Options) (*Store, error) {
	if err := opts.Layout.Validate(); err != nil {
		return nil, err
	}
	if err := refuseUnfinished(context.Background(), e); err != nil {
		return nil, err
	}
	s := &Store{core: &core{
		engine:       e,
		layout:       opts.Layout,
		accountQuota: opts.AccountQuota,
		grace:        int64(opts.ExpiryGrace.Seconds()),
		now:          opts.Now,
		opened:       cmp.Or(opts.Created, opts.Now()),
		collector:    startCollector(e, opts.Logger),
		spareBuffers: make(chan struct{}, min(spareBytes/opts.Layout.BlockSize, maxSpareBuffers)),
	}}
	s.buffers.New = func() any { return new(make([]byte, s.layout.BlockSize)) }
	s.stopSweep = repeat(opts.Logger, "expiring or syncing objects", sweepEvery, s.Sweep)
	return s, nil
}

// Close must follow the last call on the store and on any [Content] from it.
func (s *Store) Close() error {
	s.stopSweep()
	s.collector.stop()
	if err := s.engine.Close(); err != nil {
		return fmt.Errorf("closing the engine: %w", err)
	}
	return nil
}

// Layout returns how the store cuts objects into blocks.
func (s *Store) Layout() Layout { return s.layout }

func (s *Store) takeBuffer() *[]byte {
	buf, _ := s.buffers.Get().(*[]byte)
	return buf
}

// view runs read on one consistent state of the catalogue.
func view[T any](ctx context.Context, s *Store, read func(records) (T, error)) (result T, err error) {
	err = s.engine.View(ctx, func(reader engine.Reader) error {
		r := records{reader, s.now, s.grace}
		if err := s.checkGuard(r); err != nil {
			return err
		}
		result, err = read(r)
		return err
	})
	return result, err
}

// edit runs apply as one durable transaction.
func (s *Store) edit(ctx context.Context, apply func(*change) error) error {
	return s.editBy(ctx, s.engine.Update, apply)
}

func (s *Store) editBy(ctx context.Context, update func(context.Context, func(engine.Txn) error) error, apply func(*change) error) error {
	var c *change
	err := update(ctx, func(txn engine.Txn) error {
		c = &change{records: records{txn, s.now, s.grace}, refs: refs{txn: txn, pages: s.pages(ctx, nil)}, txn: txn, accountQuota: s.accountQuota}
		if err := s.checkGuard(c.records); err != nil {
			return err
		}
		if err := apply(c); err != nil {
			return err
		}
		return c.checkQuotas()
	})
	if c != nil { // This is done after an error too, because even a change that failed may have reached the disk.
		s.collector.enqueue(c.refs.unused)
	}
	return err
}
