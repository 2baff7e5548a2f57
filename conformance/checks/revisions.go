package checks

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

const versionHeader = "X-Object-Version"

func versionOf(o Object) string { return o.Head().Needed(versionHeader) }

func atVersion(id string) Option { return Query("version", id) }

func versionList(format model.Format) Option { return All(atVersion("list"), In(format)) }

// overwritten gives an object new data, and returns its versions before and after.
func overwritten(o Object) (old, current string) {
	old = versionOf(o)
	scratch.Require(o.Put(Data("abc")))
	return old, versionOf(o)
}

var _ = Describe("a version", func() {
	for _, w := range dataWrites {
		It("by "+w.name, Requirement("versions.new"), w.needs, func() {
			object := scratch.Object(digits)
			old := versionOf(object)

			reply := scratch.Require(w.send(object))

			Expect(reply).To(Reply(CarriesOther(versionHeader, old), Carries(versionHeader, versionOf(object))))
		})
	}

	Describe("is read", Requirement("versions.read"), func() {
		for _, w := range append([]write{metadataPost}, dataWrites...) {
			It("after "+w.name, w.needs, func() {
				object := scratch.Object(digits, described())
				old := versionOf(object)
				scratch.Require(w.send(object))

				was := Both(Carries(versionHeader, old), ETag(model.MD5(digits)), MediaType("image/x-test"), HasMetadata(Metadata{colour: "red", shape: "round"}))
				Expect(object.Get(atVersion(old))).To(Reply(was, Reads(digits)))
				Expect(object.Head(atVersion(old))).To(Reply(was, Count("Content-Length", len(digits))))
				Expect(object.Get(atVersion(versionOf(object)))).To(Reply(Reads(w.leaves)))
			})
		}

		It("after a delete", func() {
			object := scratch.Object(digits)
			old := versionOf(object)
			scratch.Require(object.Delete())

			Expect(object.Get(atVersion(old))).To(Reply(Reads(digits)))
		})

		It("in part", func() {
			object := scratch.Object(digits)
			old, _ := overwritten(object)

			Expect(object.Get(atVersion(old), Header("Range", "bytes=5-8"))).To(Reply(ServesRange(digits, Span{First: 5, Last: 8})))
		})

		It("as a hashmap", Needs(Hashmaps), func() {
			object := scratch.Object(digits)
			old, _ := overwritten(object)

			Expect(object.Get(atVersion(old), hashmapIn(model.JSON))).To(Reply(HashmapOf(object.Container.Layout(), digits)))
		})
	})

	Describe("is not found", Requirement("versions.unknown"), func() {
		// The digit goes first, since at the end of a time it would leave the same number.
		madeUp := func(o Object) string { return "1" + versionOf(o) }

		It("made up", func() {
			object := scratch.Object(digits)

			Expect(object.Get(atVersion(madeUp(object)))).To(Reply(Absent()))
			Expect(object.Head(atVersion(madeUp(object)))).To(Reply(Absent()))
		})

		It("another object's", func() {
			object := scratch.Object(digits)
			_, theirs := overwritten(object.Container.Object("other", "other"))

			Expect(object.Get(atVersion(theirs))).To(Reply(Absent()))
		})

		It("as a source", func() {
			object := scratch.Object(digits)

			Expect(byCopy.send(object, object.Container.At("copy"), Header("X-Source-Version", madeUp(object)))).To(Reply(Absent()))

			Expect(object.Container.Get()).To(Reply(Lists(object.Name)))
		})
	})

	Describe("is listed", Requirement("versions.list"), func() {
		inFormats(extendedFormats, func(format model.Format) {
			It("alone", func() {
				object := scratch.Object(digits)
				object.Container.Objects("object2", "object/2")

				Expect(object.Get(versionList(format))).To(Reply(Outcome(spec.OK), Versions(versionOf(object)), LatestVersionAt(object.Head().NeededDate())))
			})

			It("among others", Needs(Updates), func() {
				object := scratch.Object(digits)
				first, second := overwritten(object)
				updated(object.Update("bytes */*", "abc"))

				Expect(object.Get(versionList(format))).To(Reply(Versions(first, second, versionOf(object))))
			})

			It("across a delete", func() {
				object := scratch.Object(digits)
				first := versionOf(object)
				scratch.Require(object.Delete())
				scratch.Require(object.Put(Data("abc")))

				Expect(object.Get(versionList(format))).To(Reply(Versions(first, versionOf(object))))
			})
		})
	})

	It("has its own time", Requirement("versions.times"), Aging(), func() {
		const stamp = "X-Object-Version-Timestamp"
		object := scratch.Aged().Object
		made := object.Head().Needed("Last-Modified")
		old, _ := overwritten(object)
		latest := object.Head().NeededDate()

		Expect(object.Head(atVersion(old))).To(Reply(Carries(stamp, made), ModifiedAt(latest)))
		Expect(object.Get()).To(Reply(Carries(stamp, httpDate(latest))))
	})

	Describe("names its author", Requirement("versions.author"), func() {
		const author = "X-Object-Modified-By"
		It("the owner", func() {
			object := scratch.Object(digits)

			Expect(object.Head()).To(Reply(Carries(author, userOf(object.Resource))))
		})

		for _, w := range []write{upload, appending, metadataPost} {
			It("a writer of "+w.name, Needs(SecondUser, Sharing), w.needs, func() {
				object := scratch.Object(digits, sharedAs("write="+visitor()))
				old := versionOf(object)

				scratch.Require(w.send(object, scratch.Second().Token()))

				Expect(object.Head()).To(Reply(Carries(author, visitor())))
				Expect(object.Head(atVersion(old))).To(Reply(Carries(author, userOf(object.Resource))))
			})
		}
	})

	Describe("is a source", Requirement("versions.source"), func() {
		var object Object
		var old Option
		BeforeEach(func() {
			object = scratch.Object(digits, With(Metadata{colour: "red"}))
			id, _ := overwritten(object)
			old = Header("X-Source-Version", id)
		})

		for _, w := range copyWays {
			DescribeTable(w.name,
				func(name string) {
					to := object.Container.At(name)

					Expect(w.send(object, to, old)).To(Reply(Success()))

					Expect(to.Get()).To(Reply(Reads(digits), HasMetadata(Metadata{colour: "red"})))
				},
				Entry("to another name", "copy"),
				Entry("to restore it", "object"),
			)
		}

		It("of an update", Needs(Updates), func() {
			Expect(object.Post(Header("Content-Range", "bytes */*"), sourcedFrom(object), old)).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads("abc" + digits)))
		})
	})
})
