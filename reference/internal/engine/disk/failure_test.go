package disk_test

import (
	"errors"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/cockroachdb/pebble/v2/vfs"
	"github.com/cockroachdb/pebble/v2/vfs/errorfs"
	. "github.com/onsi/gomega"
	"golang.org/x/sync/errgroup"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// withFailingLog returns an engine, and a function that fails one write of its log, so that the
// engine loses what it has not yet logged. Nothing is logged before that, so nothing may sync.
func withFailingLog(t *testing.T) (e engine.Engine, failOnce func()) {
	var holding, failing atomic.Bool
	e = openTiny(t, errorfs.Wrap(vfs.NewMem(), errorfs.InjectorFunc(func(op errorfs.Op) error {
		if op.Kind != errorfs.OpFileWrite || !strings.HasSuffix(op.Path, ".log") {
			return nil
		}
		for holding.Load() { // Pebble may write its log at any time.
			time.Sleep(time.Millisecond)
		}
		if failing.Load() {
			return syscall.EIO
		}
		return nil
	})))
	holding.Store(true)
	t.Cleanup(func() { holding.Store(false) })
	return e, func() {
		failing.Store(true)
		holding.Store(false)
		defer failing.Store(false)
		NewWithT(t).Expect(touch(t, e)).To(MatchError(syscall.EIO))
	}
}

func touch(t *testing.T, e engine.Engine) error {
	return e.Update(t.Context(), func(txn engine.Txn) error { return txn.Set([]byte("touched"), nil) })
}

func startUpload(t *testing.T, e engine.Engine, n byte, size int) engine.Lease {
	lease, err := e.Lease(t.Context())
	NewWithT(t).Expect(errors.Join(err, lease.Put(t.Context(), id(n), block(n, size)))).To(Succeed())
	return lease
}

func TestAnUploadFailsIfItsBlocksWereLostWithTheLog(t *testing.T) {
	g := NewWithT(t)
	e, failOnce := withFailingLog(t)
	lease := startUpload(t, e, 1, 10)
	defer lease.Release()

	failOnce()

	g.Expect(e.Compact(t.Context())).To(Succeed())
	g.Expect(touch(t, e)).To(Succeed(), "an upload that has stalled must not hold up recovery")
	g.Expect(e.Read(t.Context(), id(1), nil)).Error().To(MatchError(engine.ErrNotFound))
	g.Expect(lease.Flush(t.Context())).To(MatchError(syscall.EIO))
}

func TestNoUpdateCanNameFlushedBlocksThatWereLostWithTheLog(t *testing.T) {
	g := NewWithT(t)
	e, failOnce := withFailingLog(t)
	lease := startUpload(t, e, 1, 10)
	g.Expect(lease.Flush(t.Context())).To(Succeed())

	failOnce()

	g.Expect(e.Compact(t.Context())).To(MatchError(syscall.EIO))
	g.Expect(touch(t, e)).To(MatchError(syscall.EIO))
	lease.Release()
	g.Expect(e.Compact(t.Context())).To(Succeed())
	g.Expect(touch(t, e)).To(Succeed())
}

// A hashmap upload holds its blocks without putting them, and may have seen them before they
// were durable.
func TestAWriteFailsIfTheBlocksThatItHeldWereLostWithTheLog(t *testing.T) {
	g := NewWithT(t)
	e, failOnce := withFailingLog(t)
	startUpload(t, e, 1, 10).Release()
	lease, err := e.Lease(t.Context())
	g.Expect(err).To(Succeed())
	g.Expect(lease.Hold(t.Context(), id(1))).Error().To(Succeed())
	defer lease.Release()

	failOnce()

	g.Expect(e.Compact(t.Context())).To(Succeed())
	g.Expect(e.Read(t.Context(), id(1), nil)).Error().To(MatchError(engine.ErrNotFound))
	g.Expect(lease.Flush(t.Context())).To(MatchError(syscall.EIO))
}

func TestReadsGoOnWhileTheCatalogueIsReopened(t *testing.T) {
	g := NewWithT(t)
	e, failOnce := withFailingLog(t)
	failOnce() // The log takes no write before this.
	g.Expect(e.Compact(t.Context())).To(Succeed())
	put(t, e, 10, 1)

	var done atomic.Bool
	var reader errgroup.Group
	reader.Go(func() (err error) {
		for !done.Load() && err == nil {
			_, err = e.Read(t.Context(), id(1), nil)
		}
		return err
	})
	defer func() {
		done.Store(true)
		g.Expect(reader.Wait()).To(Succeed())
	}()
	for n := range byte(8) {
		failOnce()
		g.Expect(e.Compact(t.Context())).To(Succeed())
		put(t, e, 10, n)
	}
}
