package store

import (
	"context"
	"errors"
	"math/rand/v2"
	"sync/atomic"
	"testing"
	"time"

	"github.com/cockroachdb/pebble/v2/vfs"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/engine/disk"
	"github.com/pithos-api/pithos/reference/internal/engine/memory"
)

const (
	rigDir   = "/data"
	rigBlock = 256
)

// tiny makes a pack fill in a few steps of the workload, and a log in a few dozen.
var tiny = disk.Sizes{Small: 100, Run: 1 << 9, Pack: 4 << 10, MemTable: 16 << 10, Reserve: 1 << 20, OpenPacks: 3}

// rig is a store on a simulated disk, or in memory if disk.FS is nil. Its clock moves and its
// collector runs only when the test says so.
type rig struct {
	*WithT
	*Store
	t     *testing.T
	disk  disk.Options
	clock atomic.Int64 // in seconds
	doing string       // for a failure's message
}

func newRig(t *testing.T, fs vfs.FS, sizes disk.Sizes) *rig {
	return startRig(t, disk.Options{FS: fs, Sizes: sizes, Layout: disk.Layout{BlockSize: rigBlock}}, "starting")
}

func startRig(t *testing.T, opts disk.Options, doing string) *rig {
	opts.Default, opts.Logger = disk.Layout(DefaultLayout), quiet
	r := &rig{WithT: NewWithT(t), t: t, disk: opts, doing: doing}
	r.open()
	return r
}

func (r *rig) ctx() context.Context { return r.t.Context() }

func (r *rig) open() {
	e := memory.New()
	if r.disk.FS != nil {
		dir, err := disk.Open(rigDir, r.disk)
		r.Expect(err).To(Succeed(), r.doing)
		e = dir
	}
	var err error
	r.Store, err = Open(e, Options{
		Layout: Layout{r.disk.Layout.BlockSize, SHA256}, Logger: quiet, ExpiryGrace: 10 * time.Second,
		Now: func() time.Time { return time.Unix(1e9+r.clock.Load(), 0) },
	})
	r.Expect(err).To(Succeed())
	r.stopSweep()
	r.collector.stop()
	r.Expect(r.collector.findOrphans(r.ctx())).To(Succeed(), r.doing)
}

func (r *rig) close() {
	if open := r.Store; open != nil { // it is nil if a restart failed
		r.Store = nil
		r.Expect(open.Close()).To(Succeed(), r.doing)
	}
}

func (r *rig) restart() {
	if r.disk.FS != nil {
		r.close()
		r.open()
	}
}

func (r *rig) collect() error { return r.collector.collect(r.ctx()) }

func (r *rig) findings() Findings {
	found, err := Check(r.ctx(), r.engine, r.layout, func(int64, int64) {})
	r.Expect(err).To(Succeed(), r.doing)
	return found
}

// check runs [Check], and fails the test on any damage or fault.
func (r *rig) check() Findings {
	found := r.findings()
	r.Expect(errors.Join(found.Faults...)).To(Succeed(), r.doing)
	r.Expect(found.Damaged).To(BeEmpty(), r.doing)
	return found
}

func noise(r *rand.Rand, n int) string {
	var seed [32]byte
	for i := range seed {
		seed[i] = byte(r.Uint32())
	}
	data := make([]byte, n)
	_, _ = rand.NewChaCha8(seed).Read(data) // never fails
	return string(data)
}

// bytesIn adds up the files under dir.
func bytesIn(fs vfs.FS, dir string) (total int64) {
	names, _ := fs.List(dir) // files come and go meanwhile
	for _, name := range names {
		path := fs.PathJoin(dir, name)
		if info, err := fs.Stat(path); err == nil && info.IsDir() {
			total += bytesIn(fs, path)
		} else if err == nil {
			total += info.Size()
		}
	}
	return total
}
