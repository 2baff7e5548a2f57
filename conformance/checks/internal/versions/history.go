package versions

import (
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("an object's history", func() {
	const sourceVersion = "X-Source-Version"
	var object Object
	var old, current string
	BeforeEach(func() {
		object = scratch.Object(Digits, FullMetadata())
		old, current = Overwrite(object)
	})

	Describe("is listed", Requirement("versions.list"), func() {
		It("while it is deleted", func() {
			scratch.Require(object.Delete())

			Expect(object.Get(VersionList(model.JSON))).To(Reply(Versions(old, current)))
		})

		It("after a metadata POST", func() {
			scratch.Require(MetadataPost.Send(object))

			Expect(object.Get(VersionList(model.JSON))).To(Reply(Versions(old, current, VersionOf(object))))
		})

		It("without a refused write", func() {
			Expect(Upload.Send(object, Header("ETag", model.MD5("other")))).To(Reply(Refusal()))

			Expect(object.Get(VersionList(model.JSON))).To(Reply(Versions(old, current)))
		})

		It("not for a copy", func() {
			duplicate := object.Container.At("copy")
			scratch.Require(ByCopy.Send(object, duplicate))

			Expect(duplicate.Get(VersionList(model.JSON))).To(Reply(Versions(VersionOf(duplicate))))
			Expect(object.Get(VersionList(model.JSON))).To(Reply(Versions(old, current)))
		})
	})

	Describe("does not have", Requirement("versions.unknown"), func() {
		DescribeTable("",
			func(id string) {
				Expect(object.Get(AtVersion(id))).To(Reply(Absent()))
				Expect(object.Head(AtVersion(id))).To(Reply(Absent()))
			},
			Entry("a negative number", "-1"),
			Entry("a word", "nonesuch"),
		)

		It("the list of a missing object", func() {
			for _, format := range ExtendedFormats {
				Expect(object.Container.At("missing").Get(VersionList(format))).To(Reply(Absent()))
			}
		})

		It("another object's as a source", Needs(Updates), func() {
			other := object.Container.Object("other", "other")

			Expect(ByCopyFrom.Send(other, object.Container.At("copy"), Header(sourceVersion, old))).To(Reply(Absent()))
			Expect(object.Post(Header("Content-Range", "bytes */*"), SourcedFrom(other), Header(sourceVersion, old))).To(Reply(Outcome(spec.NotFound, spec.Invalid)))
		})
	})

	Describe("is read", Requirement("versions.read"), func() {
		It("with its Merkle hash and stored headers", func() {
			twin := object.Container.Object("twin", Digits).Head()

			Expect(object.Head(AtVersion(old))).To(Reply(Carries(MerkleHeader, twin.Needed(MerkleHeader)), Encoding.Stored(), Disposition.Stored()))
		})

		It("by HEAD after a delete", func() {
			scratch.Require(object.Delete())

			Expect(object.Head(AtVersion(current))).To(Reply(Success(), CarriesNumber("Content-Length", len("abc")), ModifiedLately()))
		})
	})

	Describe("is a source", Requirement("versions.source"), func() {
		It("after a delete", func() {
			scratch.Require(object.Delete())

			Expect(ByCopyFrom.Send(object, object, Header(sourceVersion, old), Header("Content-Type", "text/plain"))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(Digits), HasMetadata(Metadata{Colour: "red", Shape: "round"})))
		})

		It("with its own type", func() {
			duplicate := object.Container.At("copy")

			Expect(ByCopy.Send(object, duplicate, Header(sourceVersion, old))).To(Reply(Success()))

			Expect(duplicate.Get()).To(Reply(MediaType("image/x-test"), Disposition.Stored()))
		})

		It("of an update that restores it", Needs(Updates), func() {
			scratch.Require(Upload.Send(object))

			Expect(object.Post(Header("Content-Range", "bytes 0-/*"), SourcedFrom(object), Header(sourceVersion, old), Header("X-Object-Bytes", "10"))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(Digits)))
		})
	})

	Describe("has its own ETag for", Requirement("versions.conditions"), func() {
		It("a read", func() {
			etag := strconv.Quote(object.Head(AtVersion(old)).NeededETag())

			Expect(object.Get(AtVersion(old), Header("If-Match", etag))).To(Reply(Reads(Digits)))
			Expect(object.Get(AtVersion(old), Header("If-None-Match", etag))).To(Reply(Outcome(spec.NotModified)))
		})

		It("a copy", func() {
			duplicate, etag := object.Container.At("copy"), strconv.Quote(object.Head(AtVersion(old)).NeededETag())

			Expect(ByCopy.Send(object, duplicate, Header(sourceVersion, old), Header("If-Match", etag))).To(Reply(Success()))

			Expect(duplicate.Get()).To(Reply(Reads(Digits)))
		})
	})

	for _, via := range MoveTransfers {
		It(via.Name, Requirement("versions.move"), via.Needs(), func() {
			to := object.Container.At("moved")

			Expect(via.Send(object, to, Header(sourceVersion, old))).To(Reply(Success()))

			Expect(to.Get()).To(Reply(Reads("abc")))
		})
	}
})

var _ = Describe("the time of a version", Requirement("versions.times"), func() {
	It("is no part of a condition", Aging(), func() {
		object := scratch.Aged().Object
		made := HTTPDate(object.Head().NeededDate())
		old, _ := Overwrite(object)

		Expect(object.Get(AtVersion(old), Header("If-Modified-Since", made))).To(Reply(Reads(object.Data)))
		Expect(object.Get(AtVersion(old), Header("If-Unmodified-Since", made))).To(Reply(Outcome(spec.PreconditionFailed)))
	})
})
