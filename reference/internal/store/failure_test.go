package store

import (
	"fmt"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/cockroachdb/pebble/v2/vfs"
	"github.com/cockroachdb/pebble/v2/vfs/errorfs"
	. "github.com/onsi/gomega"
)

// breakdown fails one kind of write and, if it is lasting, all that follow.
type breakdown struct {
	kind string

	mu             sync.Mutex
	armed, lasting bool
	spare          int // writes of the kind to let pass first
	broken         bool
	times          int
}

func (b *breakdown) before(op errorfs.Op) error {
	if op.Kind.ReadOrWrite() == errorfs.OpIsRead || op.Kind == errorfs.OpLock {
		return nil
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.armed && kindOf(op) == b.kind {
		if b.spare--; b.spare < 0 {
			b.armed, b.broken = false, true
			b.times++
			return syscall.EIO
		}
	}
	if b.broken && b.lasting {
		return syscall.EIO
	}
	return nil
}

func (b *breakdown) arm(n int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if !b.armed && !b.broken {
		b.armed, b.lasting, b.spare = true, b.times%2 == 0, n%5
	}
}

func (b *breakdown) mend() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.armed, b.broken = false, false
}

func (b *breakdown) happened() bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.broken
}

func TestAFailingDiskDoesNoDamage(t *testing.T) {
	length, kinds := 12, []string{"write log", "sync log", "sync pack"}
	if *exhaustive {
		length, kinds = 300, append(kinds,
			"create log", "create sst", "write sst", "sync sst",
			"create manifest", "write manifest", "sync manifest", "create marker", "sync catalogue",
			"write pack", "remove pack", "sync packs")
	}
	want := newModel(t, length)
	for _, kind := range kinds {
		t.Run(kind, func(t *testing.T) {
			fs, failure := vfs.NewCrashableMem(), &breakdown{kind: kind}
			r := newRig(t, errorfs.Wrap(fs, errorfs.InjectorFunc(failure.before)), tiny)
			defer r.close()
			for n := range length {
				failure.arm(n)
				r.takeDespite(failure, n, want, fs)
			}
			failure.mend()
			r.resume()
			r.check()

			t.Logf("%d failures", failure.times)
			r.Expect(failure.times).To(BeNumerically(">", 0))
		})
	}
}

// The workload reaches these only when it runs in full.
func TestAFailedFlushOrManifestDoesNoDamage(t *testing.T) {
	want := newModel(t, 6)
	for _, kind := range []string{"write sst", "sync manifest", "create log"} {
		fs, failure := vfs.NewMem(), &breakdown{kind: kind}
		r := newRig(t, errorfs.Wrap(fs, errorfs.InjectorFunc(failure.before)), tiny)
		for n := range 5 {
			r.Expect(want.agrees(n, failureOf(r.take(n)))).To(BeTrue())
		}

		failure.arm(0)
		r.restart()

		r.Expect(r.state()).To(Equal(want.states[5]), kind)
		r.Expect(r.collect()).To(MatchError(syscall.EIO), kind)
		failure.mend()
		r.resume()
		r.Expect(want.agrees(5, failureOf(r.take(5)))).To(BeTrue())
		r.Expect(r.state()).To(Equal(want.states[6]), kind)
		r.close()
	}
}

// takeDespite takes step n, and again if a failure of the disk kept it from happening.
func (r *rig) takeDespite(failure *breakdown, n int, want model, fs *vfs.MemFS) {
	for range 5 {
		name, err := r.take(n)
		r.doing = fmt.Sprintf("step %d, %s: %v", n, name, err)
		least := n + 1
		if !want.agrees(n, err) {
			r.Expect(err).To(MatchError(syscall.EIO), r.doing)
			least = n
		} else if !failure.happened() {
			return
		}
		r.Expect(want.allows(r.state(), least, n+1)).To(BeTrue(), "%s: reads must go on", r.doing)
		crash{fs.CrashClone(vfs.CrashCloneCfg{}), r.doing + ", then power lost", least, n + 1}.verify(r, want)

		failure.mend()
		r.resume()
		found := r.state()
		r.Expect(want.allows(found, least, n+1)).To(BeTrue(), "%s: a write is lost or torn", r.doing)
		if want.allows(found, n+1, n+1) {
			return
		}
	}
	r.t.Fatalf("%s: the disk is mended, and the step still fails", r.doing)
}

// resume waits for the collector's round that finds the disk mended. The failure
// of a background write may come to light after the first.
func (r *rig) resume() { r.Eventually(r.collect).WithTimeout(time.Minute).Should(Succeed(), r.doing) }
