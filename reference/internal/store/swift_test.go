package store

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/engine/disk"
)

func (r *rig) configure(p Path, edit func(*ContainerSettings)) {
	r.Expect(r.PutContainer(r.ctx(), p, ContainerDefaults{}, func(s *ContainerSettings) error { edit(s); return nil })).Error().To(Succeed())
}

func (r *rig) write(p Path, data string, expires int64) Object {
	object, err := r.Put(r.ctx(), p, strings.NewReader(data), PutOptions{Description: Description{Expires: expires}})
	r.Expect(err).To(Succeed())
	return object
}

// data returns what a read gives, or "none" if there is no such object.
func (r *rig) data(p Path, which Selection) string {
	content, err := r.Read(r.ctx(), p, ReadOptions{Selection: which})
	if isNotFound(err) {
		return "none"
	}
	r.Expect(err).To(Succeed())
	defer content.Close()
	var data strings.Builder
	r.Expect(content.WriteRange(r.ctx(), &data, 0, content.Size)).To(Succeed())
	return data.String()
}

func newMemoryRig(t *testing.T) *rig {
	r := newRig(t, nil, disk.Sizes{})
	t.Cleanup(r.close)
	return r
}

func (r *rig) expectEmptyAfterClear() {
	r.Expect(r.Clear(r.ctx())).To(Succeed())
	r.Expect(r.collect()).To(Succeed())
	r.Expect(r.state()).To(BeEmpty())
	r.check()
}

func TestEveryVersionStaysReadableUntilItIsDeleted(t *testing.T) {
	for seed := range 20 {
		r, random := newMemoryRig(t), seeded(seed)
		r.configure(at(""), func(s *ContainerSettings) { s.Versioning, s.StoragePolicy = VersioningEnabled, StoragePolicy(seed%2) })
		written := map[VersionID]string{}
		for n := range 60 {
			r.clock.Store(int64(n / 3)) // Some versions are written at the same instant.
			id := choices{r, random}.versionID(at("o"))
			switch data := fmt.Sprint("data ", n); random.IntN(7) {
			case 0:
				r.configure(at(""), func(s *ContainerSettings) { s.Versioning = VersioningEnabled + Versioning(random.IntN(2)) })
			case 1:
				r.Expect(wasFound(r.Delete(r.ctx(), at("o"), RestoreAnyVersion))).Error().To(Succeed())
			case 2:
				r.Expect(wasFound(errorOf(r.DeleteVersion(r.ctx(), at("o"), id, RestoreAnyVersion)))).Error().To(Succeed())
				r.Expect(r.data(at("o"), Selection{ID: id})).To(Equal("none"))
				delete(written, id)
			case 3:
				if before, known := written[id]; known {
					r.Expect(r.RestoreVersion(r.ctx(), at("o"), id, PutOptions{})).Error().To(Succeed())
					r.Expect(r.data(at("o"), Selection{})).To(Equal(before))
				}
			default:
				if id := r.write(at("o"), data, r.now().Unix()+1+random.Int64N(9)).VersionID; id != 0 {
					r.Expect(written).NotTo(HaveKey(id))
					written[id] = data
				}
			}
			r.Expect(r.Sweep(r.ctx())).To(Succeed())
			for id, data := range written {
				r.Expect(r.data(at("o"), Selection{ID: id})).To(Equal(data), "seed %d, step %d", seed, n)
			}
			r.check()
		}
		r.expectEmptyAfterClear()
	}
}

func TestPagesOfVersionsMakeUpTheWholeListing(t *testing.T) {
	r := newMemoryRig(t)
	r.configure(at(""), func(*ContainerSettings) {})
	r.write(at("plain"), "", 0)
	r.configure(at(""), func(s *ContainerSettings) { s.Versioning = VersioningEnabled })
	for _, name := range []string{"a", "a", "a/b", "b", "a", "b", "c"} {
		r.write(at(name), name, 0)
	}
	r.Expect(r.Delete(r.ctx(), at("b"), RestoreAnyVersion)).To(Succeed())
	list := func(q Query, after VersionID) []VersionEntry {
		_, entries, err := r.ObjectVersions(r.ctx(), at(""), q, after)
		r.Expect(err).To(Succeed())
		return entries
	}
	ids := func(entries []VersionEntry) (all []string) {
		for _, e := range entries {
			all = append(all, e.Name+" "+e.VersionID.String())
		}
		return all
	}

	whole := ids(list(Query{Limit: 99}, 0))
	r.Expect(whole).To(HaveLen(9))
	for _, reverse := range []bool{false, true} {
		var paged []string
		for page := list(Query{Limit: 2, Reverse: reverse}, 0); len(page) > 0; {
			paged = append(paged, ids(page)...)
			last := page[len(page)-1]
			after := last.VersionID
			if after == 0 {
				after = NullVersion
			}
			page = list(Query{Limit: 2, Reverse: reverse, Marker: last.Name}, after)
		}
		if reverse {
			slices.Reverse(paged)
		}
		r.Expect(paged).To(Equal(whole))
	}
	r.Expect(r.DeleteContainer(r.ctx(), at(""))).To(MatchError(ErrHasVersions))
}

func TestAnExpiredObjectCanBeOpenedOnlyDuringItsGrace(t *testing.T) {
	r, open := newMemoryRig(t), Selection{OpenExpired: true}
	r.configure(at(""), func(*ContainerSettings) {})
	for _, name := range []string{"lapses", "revived", "deleted", "replaced"} {
		r.write(at(name), name, r.now().Unix()+1)
	}
	r.clock.Store(1)
	r.Expect(r.Sweep(r.ctx())).To(Succeed())
	r.Expect(r.Container(r.ctx(), at(""), Query{})).To(HaveField("Objects", BeZero()))
	r.Expect(r.data(at("lapses"), Selection{})).To(Equal("none"))
	r.Expect(r.data(at("lapses"), open)).To(Equal("lapses"))

	r.Expect(r.EditObject(r.ctx(), at("revived"), WriteOptions{OpenExpired: true}, func(d *Description) error { d.Expires = 0; return nil })).Error().To(Succeed())
	r.Expect(r.Delete(r.ctx(), at("deleted"), RestoreAnyVersion)).To(MatchError(ErrNoObject))
	r.write(at("replaced"), "new", 0)
	r.Expect(r.Delete(r.ctx(), at("replaced"), RestoreAnyVersion)).To(Succeed())
	r.Expect([]string{r.data(at("revived"), Selection{}), r.data(at("deleted"), open), r.data(at("replaced"), open)}).To(Equal([]string{"revived", "none", "none"}))
	r.check()

	r.clock.Store(11)
	r.Expect(r.data(at("lapses"), open)).To(Equal("none"))
	r.Expect(r.Sweep(r.ctx())).To(Succeed())
	r.Expect(r.check().Objects).To(BeEquivalentTo(1))
	r.expectEmptyAfterClear()
}

func TestContainersThatSyncToEachOtherComeToRest(t *testing.T) {
	for _, keepsVersions := range []bool{false, true} {
		r, there := newMemoryRig(t), Path{Account: "other", Container: "there"}
		sync := func(from, to Path, key string) {
			r.configure(from, func(s *ContainerSettings) { s.Sync, s.KeepsVersions = Sync{"set", to, key}, keepsVersions })
		}
		sweep := func() {
			r.clock.Add(1)
			r.Expect(r.Sweep(r.ctx())).To(Succeed())
		}
		r.configure(at(""), func(*ContainerSettings) {})
		for i := range removalBatch + 2 {
			r.write(at(fmt.Sprint(i)), "early", 0)
		}
		sync(at(""), there, "key")
		sync(there, at(""), "another")
		sweep()
		r.Expect(r.data(there.child("0"), Selection{})).To(Equal("none"), "the keys differ")

		sync(there, at(""), "key")
		sweep()
		r.Expect(r.Container(r.ctx(), there, Query{})).To(HaveField("Objects", BeEquivalentTo(removalBatch+2)))
		r.clock.Add(1)
		r.write(there.child("0"), "later", 0)
		r.Expect(r.Delete(r.ctx(), at("1"), RestoreAnyVersion)).To(Succeed())
		sweep()
		sweep()
		r.Expect([]string{r.data(at("0"), Selection{}), r.data(there.child("1"), Selection{})}).To(Equal([]string{"later", "none"}))
		sweep()
		r.Expect(view(r.ctx(), r.Store, records.readyToSync)).To(BeEmpty())
		r.check()
		r.expectEmptyAfterClear()
	}
}

func TestSyncPassesOverWhatExceedsTheTargetsQuota(t *testing.T) {
	for _, target := range []ContainerSettings{{Meta: Metadata{{QuotaBytesKey, "5"}}}, {Policy: Policy{Quota: 5}}} {
		r, there := newMemoryRig(t), Path{Account: "other", Container: "there"}
		r.configure(at(""), func(s *ContainerSettings) { s.Sync = Sync{"set", there, "key"} })
		r.configure(there, func(s *ContainerSettings) { *s, s.Sync.Key = target, "key" })
		r.write(at("a"), "1", 0)
		r.write(at("large"), "too large", 0)
		r.write(at("small"), "fits", 0)

		r.Expect(r.Sweep(r.ctx())).To(Succeed())

		r.Expect(r.Container(r.ctx(), there, Query{})).To(And(HaveField("Objects", BeEquivalentTo(2)), HaveField("Bytes", BeEquivalentTo(5))))
	}
}

func TestALaterDeleteWinsOverAQueuedWrite(t *testing.T) {
	r, there := newMemoryRig(t), Path{Account: "other", Container: "there"}
	r.configure(at(""), func(s *ContainerSettings) { s.Sync = Sync{"set", there, "key"} })
	r.configure(there, func(s *ContainerSettings) { s.Sync = Sync{"set", at(""), "key"} })
	r.write(at("o"), "early", 0)
	r.clock.Add(1)
	r.write(there.child("o"), "later", 0)
	r.Expect(r.Delete(r.ctx(), there.child("o"), RestoreAnyVersion)).To(Succeed())

	r.Expect(r.Sweep(r.ctx())).To(Succeed())

	r.Expect([]string{r.data(at("o"), Selection{}), r.data(there.child("o"), Selection{})}).To(HaveEach("none"))
}

func TestTheNewerSettingsDecode(t *testing.T) {
	r := newMemoryRig(t)
	settings := ContainerSettings{StoragePolicy: 1, Versioning: VersioningSuspended, QuotedETags: Off, Sync: Sync{"to", Path{"a", "c", ""}, "key"}}
	quotas := []AccountQuota{{AllStoragePolicies, false, 0}, {1, true, 7}}
	r.configure(at(""), func(s *ContainerSettings) { *s = settings })
	r.Expect(r.EditAccount(r.ctx(), at(""), func(s *AccountSettings) error { s.Quotas, s.QuotedETags = quotas, On; return nil })).To(Succeed())
	r.write(at("o"), "abc", 0)

	r.Expect(r.ContainerSettings(r.ctx(), at(""))).To(Equal(settings))
	account, err := r.Account(r.ctx(), at(""))
	r.Expect(account.AccountSettings, err).To(Equal(AccountSettings{Quotas: quotas, QuotedETags: On}))
	r.Expect(fmt.Sprint(account.Usage(1)) + ", " + fmt.Sprint(account.Usage(DefaultStoragePolicy))).To(Equal("1 1 3, 0 0 0"))
}
