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

var _ = Describe("a container", func() {
	Describe("is made by PUT", Requirement("container.create"), func() {
		It("empty", func() {
			container := scratch.Unused()

			Expect(container.Put()).To(Reply(Outcome(spec.OK)))

			Expect(container.Get()).To(Reply(Lists(), HasMetadata(nil)))
		})

		It("with metadata", func() {
			container, meta := scratch.Unused(), Metadata{colour: "blue", shape: "round"}

			Expect(container.Put(With(meta))).To(Reply(Success()))

			Expect(container.Head()).To(Reply(HasMetadata(meta)))
		})
	})

	Describe("takes a second PUT", Requirement("container.put.existing"), func() {
		It("status", func() {
			Expect(scratch.Container().Put()).To(Reply(Outcome(spec.Exists)))
		})

		It("keeping its objects", func() {
			object := scratch.Object(digits)

			Expect(object.Container.Put(With(Metadata{colour: "blue"}))).To(Reply(Success()))

			Expect(object.Container.Get()).To(Reply(Lists(object.Name)))
			Expect(object.Get()).To(Reply(Reads(digits)))
		})

		It("setting metadata", func() {
			container, meta := scratch.Container(With(Metadata{colour: "red"})), Metadata{colour: "blue", shape: "round"}

			Expect(container.Put(With(meta))).To(Reply(Outcome(spec.Exists)))

			Expect(container.Head()).To(Reply(HasMetadata(meta)))
		})
	})

	It("keeps its metadata through a bare PUT", Requirement("container.put.bare"), func() {
		container := scratch.Container(With(Metadata{colour: "red"}))

		Expect(container.Put()).To(Reply(Success()))

		Expect(container.Head()).To(Reply(HasMetadata(Metadata{colour: "red"})))
	})

	It("answers HEAD", Requirement("container.head"), func() {
		Expect(scratch.Container().Head()).To(Reply(Outcome(spec.OK), Holds(0, 0)))
	})

	It("announces its blocks", Requirement("container.layout"), Needs(Hashmaps), func() {
		Expect(scratch.Container().Head()).To(Reply(
			CarriesLike("X-Container-Block-Size", `^[1-9]\d*$`, "a size"),
			CarriesLike("X-Container-Block-Hash", `^[-\w]+$`, "the name of a hash"),
		))
	})

	DescribeTable("shares nothing with", Requirement("container.separate"),
		func(one, two string) {
			full, empty := scratch.Named(one).Create(With(Metadata{colour: "red"})), scratch.Named(two)
			object := full.Object("object", digits)

			Expect(empty.Put()).To(Reply(Success()))

			Expect(empty.Get()).To(Reply(Lists(), Holds(0, 0), HasMetadata(nil)))
			Expect(empty.At(object.Name).Get()).To(Reply(Absent()))
			Expect(empty.Delete()).To(Reply(Success()))
			Expect(object.Get()).To(Reply(Reads(digits)))
		},
		Entry("a longer name", "box", "box2"),
		Entry("a shorter name", "box2", "box"),
		Entry("another case", "box", "BOX"),
		Entry("an underscore", "box", "b_x"),
	)

	Describe("is removed by DELETE", Requirement("container.delete"), func() {
		It("never used", func() {
			container := scratch.Container()

			Expect(container.Delete()).To(Reply(Outcome(spec.OK)))

			Expect(container.Head()).To(Reply(Absent()))
			Expect(container.Delete()).To(Reply(Absent()))
		})

		It("emptied", func() {
			object := scratch.Object(digits)
			scratch.Require(object.Delete())
			scratch.Settle()

			Expect(object.Container.Delete()).To(Reply(Success()))

			Expect(object.Container.Get()).To(Reply(Absent()))
		})

		It("and made afresh", func() {
			object := scratch.Container(With(Metadata{colour: "red"})).Object("object", digits, With(Metadata{shape: "round"}))
			scratch.Require(object.Delete())
			scratch.Settle()
			scratch.Require(object.Container.Delete())

			Expect(object.Container.Put()).To(Reply(Outcome(spec.OK)))

			Expect(object.Container.Get()).To(Reply(Lists(), Holds(0, 0), HasMetadata(nil), ObjectKeys()))
		})
	})

	DescribeTable("is kept while it holds", Requirement("container.delete.not-empty"),
		func(name, data string) {
			object := scratch.Container(With(Metadata{colour: "red"})).Object(name, data)
			scratch.Settle()

			Expect(object.Container.Delete()).To(Reply(Outcome(spec.NotEmpty)))

			Expect(object.Container.Get()).To(Reply(Lists(name), HasMetadata(Metadata{colour: "red"})))
			Expect(object.Get()).To(Reply(Reads(data)))
		},
		Entry("an object", "object", digits),
		Entry("an empty object", "object", ""),
		Entry("an object in a folder", "a/b/c", digits),
	)
})

// undetermined are the headers that the guide tells implementers to pass over.
var undetermined = []string{"X-Account-Object-Count", "X-Account-Bytes-Remaining", "X-Account-Last-Login"}

var _ = Describe("a GET has the headers of its HEAD", func() {
	inFormats(allFormats, func(format model.Format) {
		Context("", Requirement("account.get.headers"), Serial, Needs(AccountMetadata), func() {
			DescribeTable(string(format),
				func(marker string) {
					account := existing(AccountLevel, With(Metadata{colour: "blue"}))
					scratch.Settle()
					head := scratch.Require(account.Head())

					Expect(account.Get(In(format), Query("limit", "1"), After(marker))).To(Reply(HeadersOf(head, undetermined...)))
				},
				Entry("with names", ""),
				Entry("with none", lastName),
			)
		})

		Context("", Requirement("container.get.headers"), func() {
			DescribeTable(string(format),
				func(prefix string) {
					container := scratch.Container(With(Metadata{colour: "blue"}))
					container.Object("a", digits, With(Metadata{shape: "round"}))
					container.Object("b", digits)
					scratch.Settle()
					head := scratch.Require(container.Head())

					Expect(container.Get(In(format), Query("prefix", prefix))).To(Reply(HeadersOf(head)))
				},
				Entry("with names", "b"),
				Entry("with none", "c"),
			)
		})
	})

	Describe("for an object", Requirement("object.get.headers"), func() {
		// Content-Length is left to object.head.size and object.get.
		DescribeTable("",
			func(ask Option, except ...string) {
				object := scratch.Object(digits, described())
				head := scratch.Require(object.Head())

				Expect(object.Get(ask)).To(Reply(HeadersOf(head, append(except, "Content-Length")...)))
			},
			Entry("data", All()),
			Entry("one range", Header("Range", "bytes=2-5"), "Accept-Ranges"),
			Entry("several ranges", Header("Range", "bytes=0-1,5-6"), "Accept-Ranges", "Content-Type"),
			// The data's encoding would be untrue of the hashmap, so it may be left out.
			Entry("a JSON hashmap", Needs(Hashmaps), hashmapIn(model.JSON), "Content-Type", "Content-Encoding"),
			Entry("an XML hashmap", Needs(Hashmaps), hashmapIn(model.XML), "Content-Type", "Content-Encoding"),
		)

		DescribeTable("a manifest",
			func(ask Option) {
				container := scratch.Container()
				container.Object("segments/1", digits)
				object := container.Object("large", digits, manifest(container).sent())

				Expect(object.Get(ask)).To(Reply(manifest(container).stored()))
			},
			Entry("whole", All()),
			Entry("in part", Header("Range", "bytes=2-5")),
		)
	})
})
