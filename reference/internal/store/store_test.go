package store

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"math/rand/v2"
	"strings"
	"sync/atomic"
	"testing"
	"testing/iotest"
	"time"

	. "github.com/onsi/gomega"
	"golang.org/x/sync/errgroup"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/disk"
	"github.com/pithos-api/pithos/reference/internal/engine/memory"
)

var (
	quiet     = slog.New(slog.DiscardHandler)
	joined    = ReadOptions{FollowLinks: true, JoinSegments: true}
	appending = Patch{Offset: Unspecified, Length: Unspecified, Size: Unspecified}
)

func at(name string) Path { return Path{"account", "container", name} }

// fixture is a store with one container.
type fixture struct {
	*WithT
	*Store
	t *testing.T
}

func newFixture(t *testing.T, e engine.Engine, blockSize int) fixture {
	t.Helper()
	s, err := Open(e, Options{Layout: Layout{blockSize, SHA256}, Now: time.Now, Logger: quiet})
	f := fixture{NewWithT(t), s, t}
	f.Expect(err).To(Succeed())
	t.Cleanup(func() { f.Expect(s.Close()).To(Succeed()) })
	f.Expect(s.PutContainer(t.Context(), at(""), ContainerDefaults{}, func(*ContainerSettings) error { return nil })).Error().To(Succeed())
	return f
}

func onBothEngines(t *testing.T, blockSize int, test func(fixture)) {
	t.Run("memory", func(t *testing.T) { test(newFixture(t, memory.New(), blockSize)) })
	t.Run("disk", func(t *testing.T) {
		e, err := disk.Open(t.TempDir(), disk.Options{Logger: quiet})
		NewWithT(t).Expect(err).To(Succeed())
		test(newFixture(t, e, blockSize))
	})
}

func (f fixture) put(name, data string) {
	f.Expect(f.Put(f.t.Context(), at(name), strings.NewReader(data), PutOptions{})).Error().To(Succeed())
}

func (f fixture) read(name string) string {
	content, err := f.Read(f.t.Context(), at(name), joined)
	f.Expect(err).To(Succeed())
	defer content.Close()
	return f.drain(content)
}

func (f fixture) drain(content *Content) string {
	var data strings.Builder
	f.Expect(content.WriteRange(f.t.Context(), &data, 0, content.Size)).To(Succeed())
	return data.String()
}

// remaining collects garbage, and counts the blocks and pages that are left.
func (f fixture) remaining() (n int) {
	f.Expect(f.collector.collect(f.t.Context())).To(Succeed())
	f.Expect(f.engine.Walk(f.t.Context(), func(engine.ID) error { n++; return nil })).To(Succeed())
	return n
}

func random(r *rand.Rand, n int) string {
	data := make([]byte, n)
	for i := range data {
		data[i] = "\x00\x00ab"[r.IntN(4)] // few values, so that blocks repeat and end in NULs
	}
	return string(data)
}

// Blocks of three bytes make trees three pages deep out of small objects.
func TestRandomChangesMatchAPlainCopy(t *testing.T) {
	onBothEngines(t, 3, func(f fixture) {
		ctx, r := f.t.Context(), rand.New(rand.NewPCG(1, 2)) //nolint:gosec // Test data.
		sizes := []int{0, 1, 3, 5, 3 * fanout, 3*fanout + 1, 700}
		want := map[string]string{}
		for step := range 80 {
			name, other := fmt.Sprint(r.IntN(3)), fmt.Sprint(r.IntN(3))
			data := random(r, sizes[r.IntN(len(sizes))])
			if step == 77 { // a full tree of two levels, which later updates outgrow
				name, data = "0", random(r, 3*fanout*fanout)
			}
			old, exists := want[name]
			switch {
			case !exists || step%7 == 0:
				f.put(name, data)
				want[name] = data
			case step%5 == 0:
				f.Expect(f.Copy(ctx, at(name), at(other), CopyOptions{})).Error().To(Succeed())
				want[other] = old
			default:
				offset := min(r.IntN(2*len(old)+1), len(old))
				f.Expect(f.Update(ctx, at(name), strings.NewReader(data), Patch{Offset: int64(offset), Length: Unspecified, Size: Unspecified})).Error().To(Succeed())
				want[name] = old[:offset] + data + old[min(offset+len(data), len(old)):]
			}
			f.Expect(f.collector.collect(ctx)).To(Succeed())
			f.Expect(f.read(name)).To(Equal(want[name]), "step %d", step)
		}
		f.Expect(f.Update(ctx, at("0"), strings.NewReader("end"), appending)).Error().To(Succeed())
		want["0"] += "end"
		f.Expect(len(want["0"])).To(BeNumerically(">", 3*fanout*fanout))
		for name, data := range want {
			f.Expect(f.read(name)).To(Equal(data))
			f.Expect(f.Delete(ctx, at(name), RestoreAnyVersion)).To(Succeed())
		}
		f.Expect(f.remaining()).To(BeZero())
		f.Expect(f.Account(ctx, at(""))).To(And(HaveField("Objects", BeZero()), HaveField("Bytes", BeZero())))
	})
}

func TestConcurrentAppendsAllSucceed(t *testing.T) {
	onBothEngines(t, 16, func(f fixture) {
		f.put("log", "")
		// A second store simulates another process, which does not share the update locks.
		other := &Store{core: &core{engine: f.engine, layout: f.layout, now: time.Now, collector: f.collector}}
		other.buffers.New = f.buffers.New

		var lines []string
		var group errgroup.Group
		for i := range 60 {
			line := fmt.Sprintf("%02d%s\n", i, strings.Repeat("-", i))
			lines = append(lines, line)
			group.Go(func() error {
				_, err := []*Store{f.Store, other}[i%2].Update(f.t.Context(), at("log"), strings.NewReader(line), appending)
				return errors.Join(err, f.collector.collect(f.t.Context()))
			})
		}

		f.Expect(group.Wait()).To(Succeed())
		f.Expect(strings.SplitAfter(f.read("log"), "\n")).To(ConsistOf(append(lines, "")))
	})
}

func TestAReaderOutlivesADelete(t *testing.T) {
	onBothEngines(t, 20000, func(f fixture) {
		data := random(rand.New(rand.NewPCG(3, 4)), 100000) //nolint:gosec // Test data.
		f.put("object", data)
		content, err := f.Read(f.t.Context(), at("object"), joined)
		f.Expect(err).To(Succeed())

		f.Expect(f.Delete(f.t.Context(), at("object"), RestoreAnyVersion)).To(Succeed())

		f.Expect(f.remaining()).To(Equal(6))
		f.Expect(f.drain(content)).To(Equal(data))
		content.Close()
		f.Expect(f.remaining()).To(BeZero())
	})
}

func TestARefusedWriteLeavesNoBlocks(t *testing.T) {
	onBothEngines(t, 4, func(f fixture) {
		ctx := f.t.Context()
		f.put("object", "old")
		broken := func() io.Reader {
			return io.MultiReader(strings.NewReader("0123456789"), iotest.ErrReader(io.ErrUnexpectedEOF))
		}

		f.Expect(f.Put(ctx, at("object"), broken(), PutOptions{})).Error().To(MatchError(io.ErrUnexpectedEOF))
		f.Expect(f.Update(ctx, at("object"), broken(), appending)).Error().To(MatchError(io.ErrUnexpectedEOF))
		f.Expect(f.Put(ctx, at("object"), strings.NewReader("abcdefghi"), PutOptions{ETag: "0"})).Error().To(MatchError(ErrChecksum))

		f.Expect(f.remaining()).To(Equal(1))
		f.Expect(f.read("object")).To(Equal("old"))
	})
}

func TestBlocksOrphanedByACrashAreCollected(t *testing.T) {
	e := memory.New()
	lease, _ := e.Lease(t.Context())
	NewWithT(t).Expect(lease.Put(t.Context(), engine.ID{1: 1}, []byte("stray"))).To(Succeed())
	lease.Release()

	f := newFixture(t, e, 4)
	f.put("object", "kept")

	f.Eventually(f.remaining).WithTimeout(time.Minute).Should(Equal(1))
	f.Expect(f.read("object")).To(Equal("kept"))
}

// counting counts the blocks and pages that pass through an engine.
type counting struct {
	engine.Engine
	touched atomic.Int64
}

type countingLease struct {
	engine.Lease
	touched *atomic.Int64
}

func (c *counting) Read(ctx context.Context, id engine.ID, buf []byte) ([]byte, error) {
	c.touched.Add(1)
	return c.Engine.Read(ctx, id, buf)
}

func (c *counting) ReadEach(ctx context.Context, ids []engine.ID, buf []byte, visit func([]byte) error) error {
	return engine.ReadInTurn(ctx, c, ids, buf, visit)
}

func (c *counting) Lease(ctx context.Context) (engine.Lease, error) {
	lease, err := c.Engine.Lease(ctx)
	return countingLease{lease, &c.touched}, err
}

func (l countingLease) Put(ctx context.Context, id engine.ID, data []byte) error {
	l.touched.Add(1)
	return l.Lease.Put(ctx, id, data)
}

func TestCostDependsOnlyOnTheBlocksTouched(t *testing.T) {
	e := &counting{Engine: memory.New()}
	f, ctx := newFixture(t, e, 8), t.Context()
	f.collector.stop()
	f.put("big", strings.Repeat("0123456789", 10000)) // 12,500 blocks under three levels of pages
	cost := func(_ Object, err error) int64 {
		f.Expect(err).To(Succeed())
		return e.touched.Swap(0)
	}
	e.touched.Store(0)

	found, err := f.Stat(ctx, at("big"), joined)
	f.Expect(cost(found.Object, err)).To(BeZero())
	f.Expect(cost(f.Copy(ctx, at("big"), at("copy"), CopyOptions{}))).To(BeZero())
	// One block read and written, and the path to it read twice and written once.
	f.Expect(cost(f.Update(ctx, at("big"), strings.NewReader("ab"), Patch{Offset: 50001, Length: 2, Size: Unspecified}))).To(BeEquivalentTo(2 + 3*3))
}

func TestAManifestJoinsItsSegments(t *testing.T) {
	f := newFixture(t, memory.New(), 4)
	for name, data := range map[string]string{"a b/2": "56789", "a b/1": "01234", "a b/3": "", "a c": "other"} {
		f.put(name, data)
	}
	opts := PutOptions{Description: Description{Attributes: Attributes{Manifest: "container/a%20b/"}}}
	f.Expect(f.Put(t.Context(), at("large"), strings.NewReader("own"), opts)).Error().To(Succeed())

	content, err := f.Read(t.Context(), at("large"), joined)
	f.Expect(err).To(Succeed())
	defer content.Close()
	var middle bytes.Buffer
	f.Expect(content.WriteRange(t.Context(), &middle, 3, 4)).To(Succeed())

	f.Expect(middle.String()).To(Equal("3456"))
	f.Expect(f.drain(content)).To(Equal("0123456789"))
	f.Expect(f.Stat(t.Context(), at("large"), ReadOptions{})).To(HaveField("Size", BeEquivalentTo(3)))
}

func TestRecordsDecode(t *testing.T) {
	g := NewWithT(t)
	object := Object{
		Name: "n", Size: 1 << 40, Modified: time.UnixMicro(1306834200000001).UTC(), ETag: "e", Patched: true,
		Description: Description{"t", Attributes{"gzip", "inline", "c/p", Metadata{{"A", ""}, {"B", "é"}}}, Metadata{{"Expires", "0"}}, 7},
		Link:        Link{Path{"a", "c", "o"}, "l", 8, "s"}, Static: Static{"x", 9}, root: engine.ID{2, 3}, md5: "m", origin: "c",
		UUID: UUID{4}, ModifiedBy: "b", Merkle: "h", Access: Access{"read=a", "p"}, Superseded: time.UnixMicro(1306834200000002).UTC(),
		VersionID: 130683420000000, isMarker: true,
	}
	record := object.encode()

	g.Expect(decodeObject(at("n"), record)).To(Equal(object))
	g.Expect(decodeObject(at("n"), append(record, 1, 'x'))).To(Equal(object), "a later release may add fields")
	object.Superseded = time.Time{}
	g.Expect(decodeObject(at("n"), object.encode())).To(Equal(object), "an ID follows a time that is otherwise left out")
	_, err := decodeObject(at("n"), record[:len(record)-2])
	g.Expect(err).To(MatchError(errDamagedRecord))
}
