package objectversion

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a DELETE where versions are kept", versioning, func() {
	var h history
	BeforeEach(func() { h = newHistory() })

	Describe("adds a marker", Requirement("objectversion.marker"), func() {
		It("that hides the object", func() {
			marker := hide(h.Object)

			Expect(h.Get()).To(Reply(Absent()))
			Expect(h.Container.Get()).To(Reply(Lists()))
			Expect(h.Container.Get(EveryVersion)).To(Reply(KeepsVersions(keys(marker, h.current, h.earlier)...)))
			Expect(h.current.Read()).To(Reply(Reads(h.current.Data)))
		})

		It("that cannot be read", func() {
			marker := hide(h.Object)

			Expect(marker.Read()).To(Reply(Absent()))
			Expect(marker.Head(VersionID(marker.ID))).To(Reply(Absent()))
			Expect(ByCopy.Send(h.Object, h.Container.At("copy"), VersionID(marker.ID))).To(Reply(Absent()))
		})

		It("that an upload supersedes", func() {
			marker := hide(h.Object)

			latest := PutVersion(h.Object, "new")

			Expect(h.Get()).To(Reply(Reads(latest.Data)))
			Expect(h.Container.Get(EveryVersion)).To(Reply(KeepsVersions(keys(latest, marker, h.current, h.earlier)...)))
		})
	})

	Describe("removes by its id", Requirement("objectversion.delete"), func() {
		It("an earlier version", func() {
			Expect(h.earlier.Remove()).To(Reply(Outcome(spec.OK)))

			Expect(h.earlier.Read()).To(Reply(Absent()))
			Expect(h.Get()).To(Reply(Reads(h.current.Data)))
			expectOnly(h.current)
		})

		It("the current version", func() {
			Expect(h.current.Remove()).To(Reply(Outcome(spec.OK)))

			Expect(h.Get()).To(Reply(Absent()))
			Expect(h.Container.Get()).To(Reply(Lists()))
			expectOnly(h.earlier)
		})

		It("a marker", func() {
			Expect(hide(h.Object).Remove()).To(Reply(Outcome(spec.OK)))

			expectOnly(h.earlier, h.current)
		})

		It("nothing a second time", func() {
			scratch.Require(h.earlier.Remove())

			Expect(h.earlier.Remove()).To(Reply(Absent()))

			Expect(h.Get()).To(Reply(Reads(h.current.Data)))
			expectOnly(h.current)
		})
	})

	Describe("names in its reply", Requirement("objectversion.delete.reply"), func() {
		const currentHeader = "X-Object-Current-Version-Id"

		It("the marker", func() {
			reply := h.Delete()

			marker := ExpectKeptLike(h.Object, model.Fields{"content_type": DeleteMarkerType})
			Expect(reply).To(Reply(CarriesVersion(marker.ID)))
			Expect(marker.Read()).To(Reply(CarriesVersion(marker.ID), ContentType(DeleteMarkerType)))
		})

		It("the version and the current one", func() {
			Expect(h.earlier.Remove()).To(Reply(CarriesVersion(h.earlier.ID), Carries(currentHeader, h.current.ID)))
			Expect(h.current.Remove()).To(Reply(CarriesVersion(h.current.ID), Carries(currentHeader, NullVersion)))
		})
	})
})
