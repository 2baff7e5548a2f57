package disk_test

import (
	"bytes"
	"errors"
	"io"
	"log/slog"
	"math/rand/v2"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/cockroachdb/pebble/v2/vfs"
	"github.com/cockroachdb/pebble/v2/vfs/errorfs"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/disk"
)

// noiseSize is large enough that each small block gets a separate checksum in Pebble's table.
const noiseSize = 4200

// noise returns random data. It does not compress, so a test can find it in the table files.
func noise(n byte) []byte {
	data := make([]byte, noiseSize)
	_, _ = rand.NewChaCha8([32]byte{n}).Read(data) // never fails
	return data
}

func openSmall(g *WithT, fs vfs.FS) *disk.Engine {
	opts := options(fs)
	opts.Sizes = disk.Sizes{Small: noiseSize, Pack: 1 << 20, MemTable: 512 << 10, Reserve: 1 << 20, OpenPacks: 10}
	e, err := disk.Open("/data", opts)
	g.Expect(err).To(Succeed())
	return e
}

// withoutCompactions keeps Pebble from merging tables.
type withoutCompactions struct{ vfs.FS }

func (fs withoutCompactions) Create(name string, category vfs.DiskWriteCategory) (vfs.File, error) {
	if category == "pebble-compaction" {
		return nil, errors.ErrUnsupported
	}
	return fs.FS.Create(name, category)
}

// putTable stores noise for each n, and leaves it in a table of its own.
func putTable(t *testing.T, fs vfs.FS, ns []byte) {
	g := NewWithT(t)
	e := openSmall(g, withoutCompactions{fs})
	putNoise(t, e, ns...)
	g.Expect(e.Close()).To(Succeed())
}

func putNoise(t *testing.T, e engine.Engine, ns ...byte) {
	g := NewWithT(t)
	lease, err := e.Lease(t.Context())
	g.Expect(err).To(Succeed())
	defer lease.Release()
	for _, n := range ns {
		g.Expect(lease.Put(t.Context(), id(n), noise(n))).To(Succeed())
	}
	g.Expect(errors.Join(lease.Flush(t.Context()), touch(t, e))).To(Succeed())
}

func series(first, last, step byte) (ns []byte) {
	for n := first; n <= last; n += step {
		ns = append(ns, n)
	}
	return ns
}

// tablesOf returns the content of each table by its path. Tables may come and go meanwhile.
func tablesOf(fs vfs.FS) map[string][]byte {
	tables := map[string][]byte{}
	names, _ := fs.List("/data/catalogue")
	for _, name := range names {
		if !strings.HasSuffix(name, ".sst") {
			continue
		}
		if file, err := fs.Open("/data/catalogue/" + name); err == nil {
			tables["/data/catalogue/"+name], _ = io.ReadAll(file)
			_ = file.Close()
		}
	}
	return tables
}

// damage flips a bit of block n or, with atEnd, of the footer of its table.
func damage(g *WithT, fs vfs.FS, n byte, atEnd bool) {
	for path, content := range tablesOf(fs) {
		at := bytes.Index(content, noise(n)[:32])
		if at < 0 {
			continue
		} else if atEnd {
			at = len(content) - 1
		}
		file, err := fs.OpenReadWrite(path, vfs.WriteCategoryUnspecified)
		g.Expect(err).To(Succeed())
		_, err = file.WriteAt([]byte{content[at] ^ 1}, int64(at))
		g.Expect(errors.Join(err, file.Sync(), file.Close())).To(Succeed())
		return
	}
	g.Fail("no table has the block")
}

// removeAndCompact removes blocks, and waits for their space to come back.
func removeAndCompact(t *testing.T, e engine.Engine, fs vfs.FS, ns []byte, left int) {
	g := NewWithT(t)
	var ids []engine.ID
	for _, n := range ns {
		ids = append(ids, id(n))
	}
	g.Expect(e.Reclaim(t.Context(), ids, func(_ engine.Txn, ids []engine.ID) ([]engine.ID, error) { return ids, nil })).To(BeEmpty())
	g.Eventually(func() (total int, _ error) {
		err := e.Compact(t.Context())
		for _, content := range tablesOf(fs) {
			total += len(content)
		}
		return total, err
	}).WithTimeout(20 * time.Second).Should(BeNumerically("<", (left+4)*noiseSize))
}

func TestATableWithDamagedSmallBlocksCompactsAgain(t *testing.T) {
	// The newer table has the odd blocks up to 39, and the older has the rest.
	older, newer, removed := append(series(0, 40, 2), series(41, 80, 1)...), series(1, 39, 2), series(41, 79, 1)

	for name, c := range map[string]struct {
		damaged, repaired, lost []byte
		footer                  bool
	}{
		"one block":                 {damaged: []byte{20}, lost: []byte{20}},
		"the first and the last":    {damaged: []byte{0, 80}, lost: []byte{0, 80}},
		"neighbours in both tables": {damaged: []byte{10, 11, 12, 13, 31}, lost: []byte{10, 11, 12, 13, 31}},
		"a block that is removed":   {damaged: []byte{60}},
		"a block that is repaired":  {damaged: []byte{20}, repaired: []byte{20}},
		"a table that hides others": {damaged: []byte{1}, footer: true, lost: newer},
	} {
		t.Run(name, func(t *testing.T) {
			g, fs := NewWithT(t), vfs.NewMem()
			putTable(t, fs, older)
			putTable(t, fs, newer)
			for _, n := range c.damaged {
				damage(g, fs, n, c.footer)
			}
			e := openSmall(g, fs)
			putNoise(t, e, c.repaired...)

			removeAndCompact(t, e, fs, removed, 42-len(c.lost))

			g.Expect(e.Close()).To(Succeed())
			e = openSmall(g, fs)
			for _, n := range append(series(0, 40, 1), 80) {
				if bytes.IndexByte(c.lost, n) >= 0 {
					g.Expect(e.Read(t.Context(), id(n), nil)).Error().To(MatchError(engine.ErrDamaged), "block %d", n)
					putNoise(t, e, n)
				}
				g.Expect(e.Read(t.Context(), id(n), nil)).To(Equal(noise(n)), "block %d", n)
			}
			g.Expect(e.Close()).To(Succeed())
		})
	}
}

func TestPowerLossDuringASalvageLosesNoIntactBlock(t *testing.T) {
	g, fs := NewWithT(t), vfs.NewCrashableMem()
	putTable(t, fs, series(0, 49, 1))
	damage(g, fs, 4, false)

	crashes := make(chan *vfs.MemFS, 1000)
	e := openSmall(g, errorfs.Wrap(fs, errorfs.InjectorFunc(func(op errorfs.Op) error {
		if op.Kind.ReadOrWrite() == errorfs.OpIsWrite && op.Kind != errorfs.OpFileWrite {
			crashes <- fs.CrashClone(vfs.CrashCloneCfg{UnsyncedDataPercent: 50, RNG: rand.New(rand.NewPCG(1, uint64(len(crashes))))}) //nolint:gosec // It picks what a crash keeps.
		}
		return nil
	})))
	removeAndCompact(t, e, fs, series(10, 49, 1), 9)
	g.Expect(e.Close()).To(Succeed())
	close(crashes)

	for crashed := range crashes {
		e := openSmall(g, crashed)
		for _, n := range []byte{0, 1, 2, 3, 5, 6, 7, 8, 9} {
			g.Expect(e.Read(t.Context(), id(n), nil)).To(Equal(noise(n)), "block %d", n)
		}
		g.Expect(e.Close()).To(Succeed())
		g.Expect(crashed.List("/data/catalogue")).NotTo(ContainElement("salvage"))
	}
}

// errorCounter counts the lines logged.
type errorCounter struct{ atomic.Int64 }

func (c *errorCounter) Write(line []byte) (int, error) {
	c.Add(1)
	return len(line), nil
}

func TestBackgroundWorkThatMeetsDamageIsRetriedWithPauses(t *testing.T) {
	g, fs := NewWithT(t), vfs.NewMem()
	putTable(t, fs, series(0, 8, 2))
	putTable(t, fs, series(1, 9, 2))
	damage(g, fs, 1, true)

	var failures errorCounter
	opts := options(fs)
	opts.Logger = slog.New(slog.NewTextHandler(&failures, &slog.HandlerOptions{Level: slog.LevelError}))
	e, err := disk.Open("/data", opts)
	g.Expect(err).To(Succeed())
	defer func() { g.Expect(e.Close()).To(Succeed()) }()

	g.Eventually(failures.Load).WithTimeout(20 * time.Second).Should(BeNumerically(">", 2))
	g.Consistently(failures.Load).WithTimeout(200 * time.Millisecond).Should(BeNumerically("<", 50))
}
