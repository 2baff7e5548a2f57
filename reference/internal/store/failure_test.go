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

// diskFault fails one write of a given kind. If lasting is set, all later writes fail too.
type diskFault struct {
	kind string

	mu             sync.Mutex
	armed, lasting bool
	skip           int // writes of the kind to let pass first
	broken         bool
	times          int
}

func (b *diskFault) before(op errorfs.Op) error {
	if op.Kind.ReadOrWrite() == errorfs.OpIsRead || op.Kind == errorfs.OpLock {
		return nil
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.armed && kindOf(op) == b.kind {
		b.skip--
		if b.skip < 0 {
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

func (b *diskFault) arm(n int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if !b.armed && !b.broken {
		b.armed, b.lasting, b.skip = true, b.times%2 == 0, n%5
	}
}

func (b *diskFault) repair() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.armed, b.broken = false, false
}

func (b *diskFault) happened() bool {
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
			fs, failure := vfs.NewCrashableMem(), &diskFault{kind: kind}
			r := newRig(t, errorfs.Wrap(fs, errorfs.InjectorFunc(failure.before)), tiny)
			defer r.close()
			for n := range length {
				failure.arm(n)
				r.runStepDespite(failure, n, want, fs)
			}
			failure.repair()
			r.resume()
			r.check()

			t.Logf("%d failures", failure.times)
			r.Expect(failure.times).To(BeNumerically(">", 0))
		})
	}
}

// The workload reaches these kinds of write only with -exhaustive.
func TestAFailedFlushOrManifestDoesNoDamage(t *testing.T) {
	want := newModel(t, 6)
	for _, kind := range []string{"write sst", "sync manifest", "create log"} {
		fs, failure := vfs.NewMem(), &diskFault{kind: kind}
		r := newRig(t, errorfs.Wrap(fs, errorfs.InjectorFunc(failure.before)), tiny)
		for n := range 5 {
			r.Expect(want.agrees(n, errorOf(r.runStep(n)))).To(BeTrue())
		}

		failure.arm(0)
		r.restart()

		r.Expect(r.state()).To(Equal(want.states[5]), kind)
		r.Expect(r.collect()).To(MatchError(syscall.EIO), kind)
		failure.repair()
		r.resume()
		r.Expect(want.agrees(5, errorOf(r.runStep(5)))).To(BeTrue())
		r.Expect(r.state()).To(Equal(want.states[6]), kind)
		r.close()
	}
}

// runStepDespite runs step n, and retries it if a disk failure kept it from taking effect.
func (r *rig) runStepDespite(failure *diskFault, n int, want model, fs *vfs.MemFS) {
	for range 5 {
		name, err := r.runStep(n)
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

		failure.repair()
		r.resume()
		found := r.state()
		r.Expect(want.allows(found, least, n+1)).To(BeTrue(), "%s: a write is lost or torn", r.doing)
		if want.allows(found, n+1, n+1) {
			return
		}
	}
	r.t.Fatalf("%s: the disk works again, and the step still fails", r.doing)
}

// resume runs the collector until it succeeds, which shows that the engine has recovered. One
// round is not enough, since a background write may report its failure later.
func (r *rig) resume() { r.Eventually(r.collect).WithTimeout(time.Minute).Should(Succeed(), r.doing) }
