package disk_test

import (
	"strings"
	"sync/atomic"
	"testing"

	"github.com/cockroachdb/pebble/v2/vfs"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/disk"
)

var tiny = disk.Sizes{Small: 100, Pack: 1000, MemTable: 64 << 10, Reserve: 1 << 20, OpenPacks: 10}

// openTiny opens /data until the test ends.
func openTiny(t *testing.T, fs vfs.FS) *disk.Engine {
	opts := options(fs)
	opts.Sizes = tiny
	e, err := disk.Open("/data", opts)
	NewWithT(t).Expect(err).To(Succeed())
	t.Cleanup(func() { NewWithT(t).Expect(e.Close()).To(Succeed()) })
	return e
}

func discard(t *testing.T, e engine.Engine, n byte) {
	g := NewWithT(t)
	g.Expect(e.Reclaim(t.Context(), []engine.ID{id(n)}, func(_ engine.Txn, ids []engine.ID) ([]engine.ID, error) { return ids, nil })).To(BeEmpty())
	g.Expect(e.Compact(t.Context())).To(Succeed())
}

func TestAStalledUploadPinsNoPack(t *testing.T) {
	g, fs := NewWithT(t), vfs.NewMem()
	e := openTiny(t, fs)
	put(t, e, 700, 1)
	stalled := startUpload(t, e, 2, 200)
	defer stalled.Release()

	discard(t, e, 1)

	g.Expect(fs.List("/data/packs")).To(ConsistOf("00000002.pack"))
	g.Expect(stalled.Flush(t.Context())).To(Succeed())
	g.Expect(e.Read(t.Context(), id(2), nil)).To(Equal(block(2, 200)))
}

// countingFS counts the pack files that are open.
type countingFS struct {
	vfs.FS
	open atomic.Int64
}

type countedFile struct {
	vfs.File
	open *atomic.Int64
}

func (f countedFile) Close() error {
	f.open.Add(-1)
	return f.File.Close()
}

func (c *countingFS) count(name string, file vfs.File, err error) (vfs.File, error) {
	if err != nil || !strings.HasSuffix(name, ".pack") {
		return file, err
	}
	c.open.Add(1)
	return countedFile{file, &c.open}, nil
}

func (c *countingFS) Open(name string, opts ...vfs.OpenOption) (vfs.File, error) {
	file, err := c.FS.Open(name, opts...)
	return c.count(name, file, err)
}

func (c *countingFS) OpenReadWrite(name string, category vfs.DiskWriteCategory, opts ...vfs.OpenOption) (vfs.File, error) {
	file, err := c.FS.OpenReadWrite(name, category, opts...)
	return c.count(name, file, err)
}

func TestFewPacksStayOpen(t *testing.T) {
	const packs = 40
	g, fs := NewWithT(t), &countingFS{FS: vfs.NewMem()}
	e := openTiny(t, fs)

	lease := startUpload(t, e, 0, 1000)
	defer lease.Release()
	for n := range byte(packs) {
		g.Expect(lease.Put(t.Context(), id(n), block(n, 1000))).To(Succeed())
	}
	g.Expect(fs.open.Load()).To(BeEquivalentTo(tiny.OpenPacks))
	g.Expect(lease.Flush(t.Context())).To(Succeed())

	for n := range byte(packs) {
		g.Expect(e.Read(t.Context(), id(n), nil)).To(Equal(block(n, 1000)))
	}
	g.Expect(fs.open.Load()).To(BeEquivalentTo(tiny.OpenPacks))
	g.Expect(fs.List("/data/packs")).To(HaveLen(packs))
}

func TestALostPacksNumberIsNotReused(t *testing.T) {
	g, fs := NewWithT(t), vfs.NewMem()
	before := open(t, "/data", fs)
	put(t, before, 20000, 1)
	g.Expect(before.Close()).To(Succeed())
	g.Expect(fs.Remove("/data/packs/00000001.pack")).To(Succeed())
	e := openTiny(t, fs)
	g.Expect(e.Read(t.Context(), id(1), nil)).Error().To(MatchError(engine.ErrDamaged))

	put(t, e, 20000, 2)
	discard(t, e, 1)

	g.Expect(e.Read(t.Context(), id(2), nil)).To(Equal(block(2, 20000)))
}

func TestAWalkSpansPages(t *testing.T) {
	const blocks = 1100
	g, e := NewWithT(t), openTiny(t, vfs.NewMem())
	lease := startUpload(t, e, 0, 1)
	defer lease.Release()
	for n := range blocks {
		g.Expect(lease.Put(t.Context(), engine.ID{1: byte(n), 2: byte(n >> 8)}, nil)).To(Succeed())
	}

	visits := 0
	g.Expect(e.Walk(t.Context(), func(engine.ID) error { visits++; return nil })).To(Succeed())
	g.Expect(visits).To(Equal(blocks))
}
