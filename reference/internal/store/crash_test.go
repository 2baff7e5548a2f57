package store

import (
	"flag"
	"fmt"
	"path"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/cockroachdb/pebble/v2/vfs"
	"github.com/cockroachdb/pebble/v2/vfs/errorfs"
	. "github.com/onsi/gomega"
)

// Only a sample runs by default: the race detector slows Pebble some thirty times.
var exhaustive = flag.Bool("exhaustive", false, "run the tests of power loss, failing disks and space in full")

// crash is the state of the disk after a simulated power loss.
type crash struct {
	fs    *vfs.MemFS
	where string

	// answered and begun count the steps that had finished and started by then.
	answered, begun int
}

// powerCuts records what would be left on disk if power failed just before a write.
type powerCuts struct {
	fs              *vfs.MemFS
	every           int
	answered, begun atomic.Int64

	mu      sync.Mutex
	writes  int
	seen    map[string]int // by the kind of write
	crashes []crash
}

func (p *powerCuts) before(op errorfs.Op) error {
	if op.Kind.ReadOrWrite() == errorfs.OpIsRead {
		return nil
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.seen[kindOf(op)]++
	p.writes++
	if p.writes%p.every != 0 {
		return nil
	}
	for _, percent := range []int{0, 50} {
		answered := int(p.answered.Load())
		left := p.fs.CrashClone(vfs.CrashCloneCfg{UnsyncedDataPercent: percent, RNG: seeded(p.writes)})
		where := fmt.Sprintf("power lost in step %d, before %s (%s), keeping %d in 100 of what was not synced", answered, kindOf(op), op.Path, percent)
		p.crashes = append(p.crashes, crash{left, where, answered, int(p.begun.Load())})
	}
	return nil
}

func (p *powerCuts) take() (crashes []crash) {
	p.mu.Lock()
	defer p.mu.Unlock()
	crashes, p.crashes = p.crashes, nil
	return crashes
}

// kindOf names a write, as in "sync log".
func kindOf(op errorfs.Op) string {
	verb := map[errorfs.OpKind]string{
		errorfs.OpCreate: "create", errorfs.OpReuseForWrite: "create", errorfs.OpRemove: "remove", errorfs.OpRename: "rename",
		errorfs.OpFileWrite: "write", errorfs.OpFileWriteAt: "write",
		errorfs.OpFileSync: "sync", errorfs.OpFileSyncData: "sync", errorfs.OpFileSyncTo: "sync",
	}[op.Kind]
	name := strings.ToLower(path.Base(op.Path))
	if ext := path.Ext(name); ext != "" && !strings.HasPrefix(name, "marker") {
		name = ext[1:]
	} else if i := strings.IndexAny(name, ".-"); i > 0 {
		name = name[:i]
	}
	return verb + " " + name
}

func TestPowerLossLosesNothing(t *testing.T) {
	length, every := 36, 29
	if *exhaustive {
		length, every = 400, 1
	}
	want := newModel(t, length)
	cuts := &powerCuts{fs: vfs.NewCrashableMem(), every: every, seen: map[string]int{}}
	r := newRig(t, errorfs.Wrap(cuts.fs, errorfs.InjectorFunc(cuts.before)), tiny)

	for n := range length {
		cuts.begun.Add(1)
		name, err := r.runStep(n)
		r.Expect(want.agrees(n, err)).To(BeTrue(), "step %d, %s: %v", n, name, err)
		cuts.answered.Add(1)
		for _, c := range cuts.take() {
			c.verify(r, want)
		}
	}
	r.close()
	for _, c := range cuts.take() {
		c.verify(r, want)
	}

	t.Logf("%d crash points, each twice, among: %v", cuts.writes/every, cuts.seen)
	if !*exhaustive {
		return
	}
	r.Expect(cuts.writes).To(BeNumerically(">", 1000))
	for _, kind := range []string{"remove pack", "remove sst", "remove manifest"} {
		r.Expect(cuts.seen).To(HaveKey(kind), "the workload must reach compaction and restarts")
	}
}

// verify starts a store on the disk that the crash left, and checks it against the model.
func (c crash) verify(crashed *rig, want model) {
	opts := crashed.disk
	opts.FS = c.fs
	r := startRig(crashed.t, opts, c.where)
	defer r.close()

	found := r.state()
	r.Expect(want.allows(found, c.answered, c.begun)).To(BeTrue(), "%s: a write is lost or torn", c.where)
	// Collect only after comparing, and check again, to show that the clean-up does no damage either.
	r.Expect(r.collect()).To(Succeed(), c.where)
	r.check()
}
