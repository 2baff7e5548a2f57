package objectversion

import (
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// supersede replaces an object, as set-up, and returns the version that it was.
func supersede(object Object) KeptVersion {
	v := KeptVersion{Object: object, ID: object.Head().Needed(VersionIDHeader)}
	scratch.Require(object.Put(Data("abc")))
	return v
}

var _ = Describe("a version may be", versioning, Requirement("objectversion.whole"), func() {
	for _, kind := range []LargeKind{DynamicLarge, StaticLarge} {
		It("the manifest of a "+kind.Name, kind.Needs, Given(kind.Name+".get"), func() {
			l := kind.CreateIn(VersionedContainer(), scratch.Container())
			Expect(l.Get()).To(Reply(Reads(l.Data), ETag(l.ETag())))

			v := supersede(l.Object)

			Expect(v.Read()).To(Reply(Reads(l.Data), ETag(l.ETag()), CarriesLike(kind.Marker, ".", "present")))
			Expect(l.Get()).To(Reply(Reads("abc"), Lacks(kind.Marker)))
			Expect(v.Remove()).To(Reply(Success()))
			l.ExpectSegmentsKept()
		})
	}

	It("a static manifest that is listed at its whole length", StaticLarge.Needs, Given("slo.listing"), func() {
		l := StaticLarge.CreateIn(VersionedContainer(), scratch.Container())
		whole := EntryHas(l.Name, model.Fields{"bytes": strconv.Itoa(len(l.Data))})

		Expect(l.Container.Get(In(model.JSON))).To(Reply(whole))
		Expect(l.Container.Get(EveryVersion)).To(Reply(whole))
	})

	It("a static manifest that is deleted with its segments", StaticLarge.Needs, Given("slo.delete.segments"), func() {
		l := StaticLarge.CreateIn(VersionedContainer(), scratch.Container())
		v := supersede(l.Object)

		Expect(v.Remove(Query("multipart-manifest", "delete"), Accepting(model.JSON))).To(Reply(Deletes(len(l.Segments)+1, 0)))

		Expect(l.Segments[0].Container.Get()).To(Reply(Lists()))
		Expect(v.Read()).To(Reply(Absent()))
		Expect(l.Get()).To(Reply(Reads("abc")))
	})

	It("a static manifest that is read in parts", StaticLarge.Needs, Needs(PartNumbers), Given("slo.part"), func() {
		l := StaticLarge.CreateIn(VersionedContainer(), scratch.Container())

		v := supersede(l.Object)

		Expect(v.Read(PartNumber(2))).To(Reply(Reads(l.Segments[1].Data), CarriesVersion(v.ID)))
	})

	It("a symlink", Needs(Symlinks), Given("symlink.self"), func() {
		target, itself := scratch.Object(Digits), Query("symlink", "get")
		v := PutVersion(VersionedContainer().At("link"), "", SymlinkTo(target))
		Expect(v.Get()).To(Reply(Reads(Digits)))

		scratch.Require(v.Put(Data("abc")))

		Expect(v.Read()).To(Reply(Reads(Digits)))
		Expect(v.Read(itself)).To(Reply(Reads(""), CarriesPath("X-Symlink-Target", target.Relative())))
		Expect(v.Remove()).To(Reply(Success()))
		Expect(target.Get()).To(Reply(Reads(Digits)))
	})
})
