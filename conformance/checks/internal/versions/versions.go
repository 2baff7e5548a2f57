// Package versions checks the requirements versions.*: the versions that Pithos keeps of an
// object.
package versions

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
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

var _ = Describe("a version", func() {
	for _, w := range DataWrites {
		It("by "+w.Name, Requirement("versions.new"), w.Needs, func() {
			object := scratch.Object(Digits)
			old := VersionOf(object)

			reply := scratch.Require(w.Send(object))

			Expect(reply).To(Reply(CarriesOther(VersionHeader, old), Carries(VersionHeader, VersionOf(object))))
		})
	}

	Describe("is read", Requirement("versions.read"), func() {
		for _, w := range append([]Write{MetadataPost}, DataWrites...) {
			It("after "+w.Name, w.Needs, func() {
				object := scratch.Object(Digits, FullMetadata())
				old := VersionOf(object)
				scratch.Require(w.Send(object))

				was := Both(Carries(VersionHeader, old), ETag(model.MD5(Digits)), MediaType("image/x-test"), HasMetadata(Metadata{Colour: "red", Shape: "round"}))
				Expect(object.Get(AtVersion(old))).To(Reply(was, Reads(Digits)))
				Expect(object.Head(AtVersion(old))).To(Reply(was, CarriesNumber("Content-Length", len(Digits))))
				Expect(object.Get(AtVersion(VersionOf(object)))).To(Reply(Reads(w.DataAfter)))
			})
		}

		It("after a delete", func() {
			object := scratch.Object(Digits)
			old := VersionOf(object)
			scratch.Require(object.Delete())

			Expect(object.Get(AtVersion(old))).To(Reply(Reads(Digits)))
		})

		It("in part", func() {
			object := scratch.Object(Digits)
			old, _ := Overwrite(object)

			Expect(object.Get(AtVersion(old), Header("Range", "bytes=5-8"))).To(Reply(ServesRange(Digits, Span{First: 5, Last: 8})))
		})

		It("as a hashmap", Needs(Hashmaps), func() {
			object := scratch.Object(Digits)
			old, _ := Overwrite(object)

			Expect(object.Get(AtVersion(old), HashmapIn(model.JSON))).To(Reply(HashmapOf(object.Container.Layout(), Digits)))
		})
	})

	Describe("is not found", Requirement("versions.unknown"), func() {
		// The digit is a prefix, because a version may be a timestamp, whose value a last digit
		// would barely change.
		madeUp := func(o Object) string { return "1" + VersionOf(o) }

		It("made up", func() {
			object := scratch.Object(Digits)

			Expect(object.Get(AtVersion(madeUp(object)))).To(Reply(Absent()))
			Expect(object.Head(AtVersion(madeUp(object)))).To(Reply(Absent()))
		})

		It("another object's", func() {
			object := scratch.Object(Digits)
			_, theirs := Overwrite(object.Container.Object("other", "other"))

			Expect(object.Get(AtVersion(theirs))).To(Reply(Absent()))
		})

		It("as a source", func() {
			object := scratch.Object(Digits)

			Expect(ByCopy.Send(object, object.Container.At("copy"), Header("X-Source-Version", madeUp(object)))).To(Reply(Absent()))

			Expect(object.Container.Get()).To(Reply(Lists(object.Name)))
		})
	})

	Describe("is listed", Requirement("versions.list"), func() {
		ForEachFormat(ExtendedFormats, func(format model.Format) {
			It("alone", func() {
				object := scratch.Object(Digits)
				object.Container.Objects("object2", "object/2")

				Expect(object.Get(VersionList(format))).To(Reply(Outcome(spec.OK), Versions(VersionOf(object)), LatestVersionAt(object.Head().NeededDate())))
			})

			It("among others", Needs(Updates), func() {
				object := scratch.Object(Digits)
				first, second := Overwrite(object)
				RequireUpdated(object.Update("bytes */*", "abc"))

				Expect(object.Get(VersionList(format))).To(Reply(Versions(first, second, VersionOf(object))))
			})

			It("across a delete", func() {
				object := scratch.Object(Digits)
				first := VersionOf(object)
				scratch.Require(object.Delete())
				scratch.Require(object.Put(Data("abc")))

				Expect(object.Get(VersionList(format))).To(Reply(Versions(first, VersionOf(object))))
			})
		})
	})

	It("has its own time", Requirement("versions.times"), Aging(), func() {
		const stamp = "X-Object-Version-Timestamp"
		object := scratch.Aged().Object
		made := object.Head().Needed("Last-Modified")
		old, _ := Overwrite(object)
		latest := object.Head().NeededDate()

		Expect(object.Head(AtVersion(old))).To(Reply(Carries(stamp, made), ModifiedAt(latest)))
		Expect(object.Get()).To(Reply(Carries(stamp, HTTPDate(latest))))
	})

	Describe("names its author", Requirement("versions.author"), func() {
		const author = "X-Object-Modified-By"
		It("the owner", func() {
			object := scratch.Object(Digits)

			Expect(object.Head()).To(Reply(Carries(author, OwnerOf(object.Resource))))
		})

		for _, w := range []Write{Upload, Append, MetadataPost} {
			It("a writer of "+w.Name, Needs(SecondUser, Sharing), w.Needs, func() {
				object := scratch.Object(Digits, SharedAs("write="+SecondUserName()))
				old := VersionOf(object)

				scratch.Require(w.Send(object, scratch.Second().Token()))

				Expect(object.Head()).To(Reply(Carries(author, SecondUserName())))
				Expect(object.Head(AtVersion(old))).To(Reply(Carries(author, OwnerOf(object.Resource))))
			})
		}
	})

	Describe("is a source", Requirement("versions.source"), func() {
		var object Object
		var old Option
		BeforeEach(func() {
			object = scratch.Object(Digits, With(Metadata{Colour: "red"}))
			id, _ := Overwrite(object)
			old = Header("X-Source-Version", id)
		})

		for _, via := range CopyTransfers {
			DescribeTable(via.Name,
				func(name string) {
					to := object.Container.At(name)

					Expect(via.Send(object, to, old)).To(Reply(Success()))

					Expect(to.Get()).To(Reply(Reads(Digits), HasMetadata(Metadata{Colour: "red"})))
				},
				Entry("to another name", "copy"),
				Entry("to restore it", "object"),
			)
		}

		It("of an update", Needs(Updates), func() {
			Expect(object.Post(Header("Content-Range", "bytes */*"), SourcedFrom(object), old)).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads("abc" + Digits)))
		})
	})
})
