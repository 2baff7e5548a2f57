package disk_test

import (
	"bytes"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"testing"

	"github.com/cockroachdb/pebble/v2/vfs"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/disk"
	"github.com/pithos-api/pithos/reference/internal/engine/enginetest"
)

func options(fs vfs.FS) disk.Options {
	return disk.Options{Default: disk.Layout{BlockSize: 1 << 17, BlockHash: "sha256"}, Logger: slog.New(slog.DiscardHandler), FS: fs}
}

func open(t *testing.T, dir string, fs vfs.FS) *disk.Engine {
	t.Helper()
	e, err := disk.Open(dir, options(fs))
	NewWithT(t).Expect(err).To(Succeed())
	return e
}

func id(n byte) engine.ID { return engine.ID{1: n} }

func block(n byte, size int) []byte { return bytes.Repeat([]byte{n}, size) }

// put stores a block of this size for each n, and a catalogue entry after them.
func put(t *testing.T, e engine.Engine, size int, ns ...byte) {
	t.Helper()
	g := NewWithT(t)
	lease, err := e.Lease(t.Context())
	g.Expect(err).To(Succeed())
	defer lease.Release()
	for _, n := range ns {
		g.Expect(lease.Put(t.Context(), id(n), block(n, size))).To(Succeed())
	}
	g.Expect(lease.Flush(t.Context())).To(Succeed())
	g.Expect(e.Update(t.Context(), func(txn engine.Txn) error { return txn.Set([]byte("last"), ns) })).To(Succeed())
}

func packBytes(t *testing.T, dir string) (total int64) {
	t.Helper()
	entries, err := os.ReadDir(filepath.Join(dir, "packs"))
	NewWithT(t).Expect(err).To(Succeed())
	for _, entry := range entries {
		info, err := entry.Info()
		NewWithT(t).Expect(err).To(Succeed())
		total += info.Size()
	}
	return total
}

func TestContract(t *testing.T) {
	enginetest.Run(t, func(t *testing.T) engine.Engine { return open(t, t.TempDir(), nil) })
}

func TestAnUpdateSurvivesPowerLoss(t *testing.T) {
	for name, size := range map[string]int{"small blocks": 100, "packed blocks": 100000} {
		t.Run(name, func(t *testing.T) {
			g, fs := NewWithT(t), vfs.NewCrashableMem()
			e := open(t, "/a/data", fs)
			put(t, e, size, 1, 2)

			after := open(t, "/a/data", fs.CrashClone(vfs.CrashCloneCfg{}))

			g.Expect(after.Read(t.Context(), id(2), nil)).To(Equal(block(2, size)))
			g.Expect(after.View(t.Context(), func(r engine.Reader) error {
				g.Expect(r.Get([]byte("last"))).To(Equal([]byte{1, 2}))
				return nil
			})).To(Succeed())
			g.Expect(after.Close()).To(Succeed())
			g.Expect(e.Close()).To(Succeed())
		})
	}
}

func TestCompactionGivesSpaceBack(t *testing.T) {
	const size = 100000
	g, dir := NewWithT(t), t.TempDir()
	e := open(t, dir, nil)
	put(t, e, size, 1, 2, 3, 4)
	put(t, e, size, 1, 2)
	g.Expect(packBytes(t, dir)).To(BeEquivalentTo(4*size), "equal blocks are stored once")

	abandoned, err := e.Lease(t.Context())
	g.Expect(err).To(Succeed())
	g.Expect(abandoned.Put(t.Context(), id(5), block(5, size))).To(Succeed())
	abandoned.Release()
	g.Expect(e.Reclaim(t.Context(), []engine.ID{id(1), id(3)}, func(_ engine.Txn, ids []engine.ID) ([]engine.ID, error) { return ids, nil })).To(BeEmpty())
	g.Expect(e.Compact(t.Context())).To(Succeed())

	g.Expect(packBytes(t, dir)).To(BeEquivalentTo(2 * size))
	g.Expect(e.Close()).To(Succeed())
	e = open(t, dir, nil)
	g.Expect(e.Read(t.Context(), id(4), nil)).To(Equal(block(4, size)))
	g.Expect(e.Close()).To(Succeed())
}

func TestADamagedBlockIsNotServedUntilItIsRepaired(t *testing.T) {
	for says, damaged := range map[string][]byte{"wrong checksum": append(block(1, 99999), 0), "ends before": block(1, 10)} {
		g, dir := NewWithT(t), t.TempDir()
		e := open(t, dir, nil)
		put(t, e, 100000, 1)

		g.Expect(os.WriteFile(filepath.Join(dir, "packs", "00000001.pack"), damaged, 0o600)).To(Succeed())

		g.Expect(e.Read(t.Context(), id(1), nil)).Error().To(And(MatchError(ContainSubstring(says)), Not(MatchError(io.EOF))))
		put(t, e, 100000, 1)
		g.Expect(e.Compact(t.Context())).To(Succeed())
		g.Expect(e.Read(t.Context(), id(1), nil)).To(Equal(block(1, 100000)))
		g.Expect(packBytes(t, dir)).To(BeEquivalentTo(100000))
		g.Expect(e.Close()).To(Succeed())
	}
}

func TestOpenRefuses(t *testing.T) {
	write := func(name, content string) func(*testing.T, string) {
		return func(t *testing.T, dir string) {
			NewWithT(t).Expect(os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600)).To(Succeed())
		}
	}
	made := func(t *testing.T, dir string) { NewWithT(t).Expect(open(t, dir, nil).Close()).To(Succeed()) }

	for _, c := range []struct {
		prepare func(*testing.T, string)
		asked   disk.Layout
		message string
	}{
		{write("notes.txt", "mine"), disk.Layout{}, `it holds "notes.txt" but no format.json`},
		{write("format.json", `{"version": 99}`), disk.Layout{}, "it has format 99"},
		{write("format.json", `{`), disk.Layout{}, "reading format.json"},
		{func(t *testing.T, dir string) {
			made(t, dir)
			NewWithT(t).Expect(os.RemoveAll(filepath.Join(dir, "catalogue"))).To(Succeed())
		}, disk.Layout{}, "opening the catalogue"},
		{made, disk.Layout{BlockSize: 4096}, "block size 131072, not 4096"},
		{made, disk.Layout{BlockHash: "sha1"}, "block hash sha256, not sha1"},
		{func(t *testing.T, dir string) {
			e := open(t, dir, nil)
			t.Cleanup(func() { NewWithT(t).Expect(e.Close()).To(Succeed()) })
		}, disk.Layout{}, "another server is using it"},
	} {
		t.Run(c.message, func(t *testing.T) {
			dir, opts := t.TempDir(), options(nil)
			c.prepare(t, dir)
			opts.Layout = c.asked

			NewWithT(t).Expect(disk.Open(dir, opts)).Error().To(MatchError(ContainSubstring(c.message)))
		})
	}
}
