//go:build deployment

package postgres

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strconv"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"golang.org/x/sync/errgroup"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/bucket"
	"github.com/pithos-api/pithos/reference/internal/engine/enginetest"
	"github.com/pithos-api/pithos/reference/internal/engine/postgres/postgrestest"
)

// rig is a deployment for one test.
type rig struct {
	*WithT
	postgrestest.Place
	t    *testing.T
	ctx  context.Context //nolint:containedctx // It is the test's.
	opts Options
}

func newRig(t *testing.T) *rig {
	r := &rig{WithT: NewWithT(t), Place: postgrestest.New(t), t: t, ctx: t.Context()}
	r.SetDefaultEventuallyTimeout(time.Minute)
	r.SetDefaultEventuallyPollingInterval(100 * time.Millisecond)
	blocks, err := bucket.Open(r.ctx, r.Blocks, "")
	r.Expect(err).To(Succeed())
	r.opts = Options{URL: r.Database, Bucket: blocks, Default: Layout{128 << 10, "sha256"}, Term: 3 * time.Second, Logger: slog.New(slog.DiscardHandler)}
	return r
}

func (r *rig) open() *Engine {
	e, err := Open(r.ctx, r.opts)
	r.Expect(err).To(Succeed())
	r.t.Cleanup(func() { r.Expect(e.Close()).To(Succeed()) })
	return e
}

// stall stops the upkeep of a process's session.
func stall(e *Engine) {
	e.stop()
	e.background.Wait()
}

func id(n byte) engine.ID { return engine.ID{1: n} }
func large(n byte) []byte { return bytes.Repeat([]byte{n}, 50_000) }

// put stores block 1.
func (r *rig) put(e *Engine) engine.Lease {
	lease, err := e.Lease(r.ctx)
	r.Expect(errors.Join(err, lease.Put(r.ctx, id(1), large(1)), lease.Flush(r.ctx))).To(Succeed())
	return lease
}

func (r *rig) reclaim(e *Engine, n byte) (held []engine.ID, _ error) {
	held, err := e.Reclaim(r.ctx, []engine.ID{id(n)}, func(_ engine.Txn, offered []engine.ID) ([]engine.ID, error) { return offered, nil })
	return held, errors.Join(err, e.Compact(r.ctx))
}

func set(key, value string) func(engine.Txn) error {
	return func(txn engine.Txn) error { return txn.Set([]byte(key), []byte(value)) }
}

func TestContract(t *testing.T) {
	for _, withBucket := range []bool{true, false} {
		t.Run(fmt.Sprint("bucket=", withBucket), func(t *testing.T) {
			enginetest.Run(t, func(t *testing.T) engine.Engine {
				r := newRig(t)
				if !withBucket {
					r.opts.Bucket = nil
				}
				r.opts.Term = 0
				e, err := Open(r.ctx, r.opts)
				r.Expect(err).To(Succeed())
				return e
			})
		})
	}
}

func TestStartsThatRaceMakeOneDeployment(t *testing.T) {
	r := newRig(t)
	var starts errgroup.Group
	secrets := make([]string, 8)
	for i := range secrets {
		starts.Go(func() error {
			e, err := Open(r.ctx, r.opts)
			if err != nil {
				return err
			}
			secrets[i] = string(e.Secret)
			return e.Close()
		})
	}

	r.Expect(starts.Wait()).To(Succeed())
	r.Expect(secrets).To(HaveEach(And(Equal(secrets[0]), Not(BeEmpty()))))
}

func TestAStartRefusesOtherSettings(t *testing.T) {
	r := newRig(t)
	refusal := func(change func(*Options)) error {
		opts := r.opts
		change(&opts)
		_, err := Open(r.ctx, opts)
		return err
	}
	r.Expect(refusal(func(o *Options) { o.MustExist = true })).To(MatchError(ContainSubstring("no deployment")))
	r.open()

	r.Expect(refusal(func(o *Options) { o.Bucket = nil })).To(MatchError(ContainSubstring("give --blocks")))
	r.Expect(refusal(func(o *Options) { o.Bucket = newRig(t).opts.Bucket })).To(MatchError(ContainSubstring("not the one")))
	r.Expect(refusal(func(o *Options) { o.Layout.BlockSize = 7 })).To(MatchError(ContainSubstring("cannot be changed")))
	r.Expect(refusal(func(o *Options) { o.Exclusive = true })).To(MatchError(errInUse))
	r.Exec("UPDATE pithos_deployment SET version = 2")
	r.Expect(refusal(func(*Options) {})).To(MatchError(ContainSubstring("version 2 of the schema")))
}

type scope string

func (s scope) Scope() string { return string(s) }
func (scope) Keys() [][]byte  { return [][]byte{[]byte("x")} }

func TestUpdatesOfAllProcessesAndScopesAreSerial(t *testing.T) {
	r := newRig(t)
	raise := func(txn engine.Txn) error {
		value, _ := txn.Get([]byte("x"))
		n, _ := strconv.Atoi(string(value))
		return txn.Set([]byte("x"), []byte(strconv.Itoa(n+1)))
	}
	var writers errgroup.Group
	for range 3 {
		e := r.open()
		for i := range 8 {
			writers.Go(func() (err error) {
				for range 25 {
					err = errors.Join(err, e.Update(engine.WithHint(r.ctx, scope(strconv.Itoa(i%4))), raise))
				}
				return err
			})
		}
	}

	r.Expect(writers.Wait()).To(Succeed())
	r.Expect(r.Count("pithos_entries WHERE value = '600'")).To(Equal(1))
}

func TestAViewStartsAgainIfItsFirstReadHasChanged(t *testing.T) {
	r := newRig(t)
	e := r.open()
	var seen []string

	r.Expect(e.View(r.ctx, func(reader engine.Reader) error {
		x, _ := reader.Get([]byte("x"))
		if seen == nil {
			r.Expect(e.Update(r.ctx, func(txn engine.Txn) error { return errors.Join(set("x", "1")(txn), set("y", "1")(txn)) })).To(Succeed())
		}
		y, err := reader.Get([]byte("y"))
		seen = []string{string(x), string(y)}
		return err
	})).To(Succeed())

	r.Expect(seen).To(HaveExactElements("1", "1"))
}

func TestAProcessThatStallsInATransactionHoldsUpNoOtherForLong(t *testing.T) {
	r := newRig(t)
	stalled, other := r.open(), r.open()
	first := true

	r.Expect(stalled.Update(r.ctx, func(txn engine.Txn) error {
		if first {
			first = false
			r.Expect(other.Update(r.ctx, set("x", "other"))).To(Succeed())
		}
		value, _ := txn.Get([]byte("x"))
		return txn.Set([]byte("x"), append([]byte("after "), value...))
	})).To(Succeed())

	r.Expect(r.Count("pithos_entries WHERE value = 'after other'")).To(Equal(1))
}

func TestALeaseLastsAsLongAsItsProcess(t *testing.T) {
	r := newRig(t)
	holder, collector := r.open(), r.open()
	lease := r.put(holder)

	r.Consistently(func() ([]engine.ID, error) { return r.reclaim(collector, 1) }).WithTimeout(r.opts.Term * 3 / 2).WithPolling(time.Second).Should(HaveLen(1))
	r.Expect(collector.Read(r.ctx, id(1), nil)).To(Equal(large(1)))
	r.Expect(collector.MayHaveOrphans(r.ctx)).To(BeFalse())

	stall(holder)

	r.Eventually(func() ([]engine.ID, error) { return r.reclaim(collector, 1) }).Should(BeEmpty())
	r.Expect(r.Objects()).To(BeEmpty())
	r.Expect(collector.MayHaveOrphans(r.ctx)).To(BeTrue())

	// The process wakes, and must not refer to the block that it has lost.
	holder.pools.reset()
	r.Expect(lease.Commit(r.ctx, set("x", "1"))).To(MatchError(errExpired))
	r.Expect(holder.Update(r.ctx, set("x", "1"))).To(MatchError(errExpired))

	// A new session does not bring the lease back.
	r.Expect(holder.renew(r.ctx)).To(Succeed())
	r.Expect(lease.Commit(r.ctx, set("x", "1"))).To(MatchError(errExpired))
	r.Expect(r.Count("pithos_entries")).To(BeZero())
	r.Expect(holder.Update(r.ctx, set("x", "1"))).To(Succeed())
}

func TestTheCollectorCanReadWhileManyLeasesWaitForIt(t *testing.T) {
	r := newRig(t)
	e := r.open()
	r.put(e).Release()
	var leases errgroup.Group
	calls := 0

	r.Expect(e.Reclaim(r.ctx, []engine.ID{id(1)}, func(engine.Txn, []engine.ID) ([]engine.ID, error) {
		calls++
		for range 2 * poolSize {
			leases.Go(func() error {
				lease, _ := e.Lease(r.ctx) // It never fails.
				_, err := lease.Hold(r.ctx, id(1))
				return err
			})
		}
		time.Sleep(100 * time.Millisecond)
		_, err := e.Read(r.ctx, id(1), nil)
		return nil, err
	})).To(BeEmpty())

	r.Expect(leases.Wait()).To(Succeed())
	r.Expect(calls).To(Equal(1), "the transaction must not have been cut off")
}

func TestAChangeCanReadTheBlocksOfAnEarlierChangeInItsGroup(t *testing.T) {
	r := newRig(t)
	e := r.open()
	var group errgroup.Group
	join := func(n int, do func() error) {
		group.Go(do)
		r.Eventually(func() int {
			e.updates.mu.Lock()
			defer e.updates.mu.Unlock()
			return len(e.updates.byScope[""])
		}).WithPolling(time.Millisecond).Should(Equal(n))
	}
	lease, err := e.Lease(r.ctx)
	r.Expect(errors.Join(err, lease.Put(r.ctx, id(1), []byte("page")))).To(Succeed())

	r.Expect(e.Update(r.ctx, func(engine.Txn) error {
		join(1, func() error { return lease.Commit(r.ctx, set("x", "1")) })
		join(2, func() error {
			return e.Update(r.ctx, func(engine.Txn) error {
				_, err := e.Read(r.ctx, id(1), nil)
				return err
			})
		})
		return nil
	})).To(Succeed())

	r.Expect(group.Wait()).To(Succeed())
}

// slowBucket calls before ahead of each upload.
type slowBucket struct {
	Bucket
	before func()
}

func (b slowBucket) Put(ctx context.Context, name string, data []byte) error {
	b.before()
	return b.Bucket.Put(ctx, name, data)
}

func TestAnObjectThatArrivesAfterItsProcessDiedIsDeleted(t *testing.T) {
	r := newRig(t)
	collector := r.open()
	var uploader *Engine
	r.opts.Bucket = slowBucket{r.opts.Bucket, func() {
		stall(uploader)
		r.Eventually(func() int {
			r.Expect(collector.Compact(r.ctx)).To(Succeed())
			return r.Count("pithos_loose WHERE deletes = 2")
		}).Should(Equal(1))
		uploader.pools.reset()
	}}
	uploader = r.open()
	lease, err := uploader.Lease(r.ctx)
	r.Expect(errors.Join(err, lease.Put(r.ctx, id(1), large(1)))).To(Succeed())

	r.Expect(lease.Flush(r.ctx)).To(MatchError(errExpired))

	r.Expect(r.Count("pithos_blocks")).To(BeZero())
	r.Expect(r.Objects()).To(HaveLen(1))
	r.Eventually(func() ([]string, error) { return r.Objects(), collector.Compact(r.ctx) }).Should(BeEmpty())
}

func TestDamageIsNotServedAndAnUploadRepairsIt(t *testing.T) {
	r := newRig(t)
	e := r.open()
	r.put(e).Release()
	r.Expect(r.opts.Bucket.Put(r.ctx, r.Objects()[0], large(2))).To(Succeed())

	r.Expect(e.Read(r.ctx, id(1), nil)).Error().To(MatchError(engine.ErrDamaged))
	r.put(e).Release()

	r.Expect(e.Read(r.ctx, id(1), nil)).To(Equal(large(1)))
	r.Eventually(func() ([]string, error) { return r.Objects(), e.Compact(r.ctx) }).Should(HaveLen(1))
	r.Expect(e.Read(r.ctx, id(1), nil)).To(Equal(large(1)))
}
