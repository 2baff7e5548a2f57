package store

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"golang.org/x/sync/errgroup"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/memory"
)

func (f fixture) names(p Path, q Query) (names []string) {
	_, entries, err := f.Objects(f.t.Context(), p, q)
	f.Expect(err).To(Succeed())
	for _, e := range entries {
		names = append(names, fmt.Sprint(e.Name, " ", e.Folder))
	}
	return names
}

func TestAReversedListingMirrorsTheForwardOne(t *testing.T) {
	onBothEngines(t, 8, func(f fixture) {
		r := rand.New(rand.NewPCG(5, 6)) //nolint:gosec // Test data.
		word := func(n int) (s string) {
			for range n {
				s += string("ab/"[r.IntN(3)])
			}
			return s
		}
		for range 40 {
			f.put(word(1+r.IntN(4)), "")
		}
		for range 500 {
			q := Query{Limit: 99, Prefix: word(r.IntN(2)), Delimiter: word(r.IntN(3)), Marker: word(r.IntN(3)), AlwaysListFolders: r.IntN(2) == 0, ChildrenOnly: r.IntN(4) == 0}
			q.EndMarker = word(r.IntN(4))
			want := f.names(at(""), q)
			slices.Reverse(want)

			q.Marker, q.EndMarker, q.Reverse = q.EndMarker, q.Marker, true
			f.Expect(f.names(at(""), q)).To(Equal(want), "%+v", q)
		}
	})
}

var archiveAt = Path{Account: "account", Container: "archive"}

func (f fixture) keepVersions(history bool) {
	f.Expect(f.EditContainer(f.t.Context(), at(""), func(s *ContainerSettings) error {
		s.Archiving = Archiving{archiveAt.Container, history}
		return nil
	})).To(Succeed())
}

func (f fixture) makeArchive() {
	f.Expect(f.PutContainer(f.t.Context(), archiveAt, ContainerDefaults{}, func(*ContainerSettings) error { return nil })).To(BeTrue())
}

func TestConcurrentWritesLoseNoVersion(t *testing.T) {
	onBothEngines(t, 4, func(f fixture) {
		f.keepVersions(false)
		f.makeArchive()
		var written, restored []string
		var group errgroup.Group
		for i := range 30 {
			data := fmt.Sprint("version ", i)
			written = append(written, data)
			group.Go(func() error {
				_, err := f.Put(f.t.Context(), at("o"), strings.NewReader(data), PutOptions{})
				return err
			})
		}
		f.Expect(group.Wait()).To(Succeed())

		for range written {
			restored = append(restored, f.read("o"))
			f.Expect(f.Delete(f.t.Context(), at("o"), RestoreOwnVersions)).To(Succeed())
		}
		f.Expect(restored).To(ConsistOf(written))
		f.Expect(f.remaining()).To(BeZero())
	})
}

// stopClock ends the background expiry, and returns a clock for the test to move.
func (f fixture) stopClock() *time.Time {
	f.stopSweep()
	now := new(time.Now())
	f.now = func() time.Time { return *now }
	return now
}

func TestVersionsKeepTheirOrderWithAFrozenClock(t *testing.T) {
	f := newFixture(t, memory.New(), 4)
	f.stopClock()
	f.keepVersions(false)
	f.makeArchive()
	f.put("o", "0")
	for range 20 {
		f.Expect(f.Update(f.t.Context(), at("o"), strings.NewReader("+"), appending)).Error().To(Succeed())
	}

	for n := 20; n >= 0; n-- {
		f.Expect(f.read("o")).To(Equal("0" + strings.Repeat("+", n)))
		f.Expect(f.Delete(f.t.Context(), at("o"), RestoreOwnVersions)).To(Succeed())
	}
}

func TestAWriteThatCannotBeArchivedChangesNothing(t *testing.T) {
	f := newFixture(t, memory.New(), 4)
	f.keepVersions(true)
	f.put("o", "old")

	f.Expect(f.Put(f.t.Context(), at("o"), strings.NewReader("new"), PutOptions{})).Error().To(MatchError(ErrNoArchive))
	f.Expect(f.Delete(f.t.Context(), at("o"), RestoreAnyVersion)).To(MatchError(ErrNoArchive))

	f.Expect(f.read("o")).To(Equal("old"))
	f.Expect(f.remaining()).To(Equal(1))
}

func TestExpiryFreesWhatIsDueAndNothingElse(t *testing.T) {
	onBothEngines(t, 8, func(f fixture) {
		ctx, now := f.t.Context(), f.stopClock()
		soon := PutOptions{Description: Description{Expires: now.Unix() + 10}}
		for i := range removalBatch + 3 {
			f.Expect(f.Put(ctx, at(fmt.Sprint(i)), strings.NewReader(fmt.Sprint(i)), soon)).Error().To(Succeed())
		}
		f.Expect(f.EditObject(ctx, at("0"), WriteOptions{}, func(d *Description) error { d.Expires++; return nil })).Error().To(Succeed())

		*now = now.Add(10 * time.Second)
		f.put("1", "again")
		f.Expect(f.Stat(ctx, at("2"), ReadOptions{})).Error().To(MatchError(ErrNoObject))
		f.Expect(f.removeExpired(ctx)).To(Succeed())

		f.Expect(f.names(at(""), Query{Limit: 9})).To(HaveExactElements("0 false", "1 false"))
		f.Expect(f.Account(ctx, at(""))).To(And(HaveField("Objects", BeEquivalentTo(2)), HaveField("Bytes", BeEquivalentTo(6))))
		f.Expect(f.remaining()).To(Equal(2))

		*now = now.Add(time.Second)
		f.Expect(f.Delete(ctx, at("1"), RestoreAnyVersion)).To(Succeed())
		f.Expect(f.DeleteContainer(ctx, at(""))).To(Succeed(), "with an expired object still in it")
	})
}

func TestAnMD5IsComputedOnce(t *testing.T) {
	e := &counting{Engine: memory.New()}
	f, ctx := newFixture(t, e, 4), t.Context()
	f.collector.stop()
	f.put("o", "hell")
	f.Expect(f.Update(ctx, at("o"), strings.NewReader("o"), appending)).Error().To(Succeed())

	for _, reads := range []int{3, 0} {
		e.touched.Store(0)
		f.Expect(f.Stat(ctx, at("o"), ReadOptions{MD5: true})).To(HaveField("ETag", "5d41402abc4b2a76b9719d911017c592"))
		f.Expect(e.touched.Load()).To(BeEquivalentTo(reads))
	}
}

func TestTheShortestRecordsStillDecode(t *testing.T) {
	g, then, meta := NewWithT(t), time.UnixMicro(9).UTC(), Metadata{{"K", "v"}}
	root := engine.ID{0, 7}

	g.Expect(decodeAccount([]byte("\x01\x02\x03\x09\x01\x01K\x01v"))).To(Equal(Account{1, 2, 3, then, then, time.Time{}, AccountSettings{Meta: meta}, nil}))
	g.Expect(decodeContainer("c", []byte("\x02\x03\x09\x01\x01K\x01v"))).To(Equal(Container{"c", 2, 3, then, then, then, time.Time{}, ContainerSettings{Meta: meta}, 0}))
	g.Expect(decodeObject(at("o"), []byte("\x03\x09\x01e\x01\x01t\x00\x00\x00\x01\x01K\x01v\x21"+string(root[:])))).To(Equal(Object{
		Name: "o", Size: 3, Modified: then, ETag: "e", Patched: true, root: root, UUID: uuidOf(at("o"), 0),
		Description: Description{ContentType: "t", Attributes: Attributes{Meta: meta}},
	}))
}
