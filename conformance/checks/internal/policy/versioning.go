package policy

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a container without versions", func() {
	var object Object
	var old string
	BeforeEach(func() {
		object = scratch.Container(Header(VersioningPolicy, "none")).Object("object", Digits, With(Metadata{Shape: "round"}))
		old = VersionOf(object)
	})

	Describe("keeps none", Requirement("policy.versioning"), func() {
		for _, w := range append([]Write{MetadataPost, HashmapUpload}, TransferWrites(ByCopy, ByMove)...) {
			It("after "+w.Name, w.Needs, func() {
				scratch.Require(w.Send(object))

				Expect(object.Get()).To(Reply(Reads(w.DataAfter)))
				Expect(object.Get(VersionList(model.JSON))).To(Reply(Versions(VersionOf(object))))
				Expect(object.Container.Head()).To(Reply(HasCounters(1, len(w.DataAfter))))
			})
		}

		It("after a delete", func() {
			scratch.Require(object.Delete())

			Expect(object.Get(AtVersion(old))).To(Reply(Absent()))
			Expect(object.Container.Head()).To(Reply(HasCounters(0, 0)))
		})

		It("but the metadata that a write keeps", func() {
			scratch.Require(MetadataPost.Send(object, Merging))
			scratch.Require(ByCopy.Send(object, object))

			Expect(object.Get()).To(Reply(Reads(Digits), HasMetadata(Metadata{Colour: "blue", Shape: "round"})))
		})

		It("until the policy is auto", func() {
			scratch.Require(object.Container.Post(Merging, Header(VersioningPolicy, "auto")))
			_, current := Overwrite(object)

			Expect(object.Get(VersionList(model.JSON))).To(Reply(Versions(old, current)))
		})
	})

	It("when it is made again", Requirement("policy.default"), func() {
		scratch.Require(object.Container.Post(Merging, QuotaOf(1000)))
		scratch.Require(object.Delete())
		scratch.Require(object.Container.Delete())

		Expect(object.Container.Create().Head()).To(Reply(hasPolicy("auto", 0)))
	})

	It("past 32 bits", Requirement("policy.set"), func() {
		const quota = "53687091200"

		Expect(object.Container.Post(Merging, Header(QuotaPolicy, quota))).To(Reply(Success()))

		Expect(object.Container.Head()).To(Reply(Carries(QuotaPolicy, quota)))
		Expect(Upload.Send(object)).To(Reply(Success()))
	})
})
