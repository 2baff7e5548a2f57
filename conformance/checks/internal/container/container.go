// Package container checks the requirements container.*: a container's life cycle, listing,
// counters, metadata and dates.
package container

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

var _ = Describe("a container", func() {
	Describe("is made by PUT", Requirement("container.create"), func() {
		It("empty", func() {
			container := scratch.Unused()

			Expect(container.Put()).To(Reply(Outcome(spec.OK)))

			Expect(container.Get()).To(Reply(Lists(), HasMetadata(nil)))
		})

		It("with metadata", func() {
			container, meta := scratch.Unused(), Metadata{Colour: "blue", Shape: "round"}

			Expect(container.Put(With(meta))).To(Reply(Success()))

			Expect(container.Head()).To(Reply(HasMetadata(meta)))
		})
	})

	Describe("takes a second PUT", Requirement("container.put.existing"), func() {
		It("status", func() {
			Expect(scratch.Container().Put()).To(Reply(Outcome(spec.Exists)))
		})

		It("keeping its objects", func() {
			object := scratch.Object(Digits)

			Expect(object.Container.Put(With(Metadata{Colour: "blue"}))).To(Reply(Success()))

			Expect(object.Container.Get()).To(Reply(Lists(object.Name)))
			Expect(object.Get()).To(Reply(Reads(Digits)))
		})

		It("setting metadata", func() {
			container, meta := scratch.Container(With(Metadata{Colour: "red"})), Metadata{Colour: "blue", Shape: "round"}

			Expect(container.Put(With(meta))).To(Reply(Outcome(spec.Exists)))

			Expect(container.Head()).To(Reply(HasMetadata(meta)))
		})
	})

	It("keeps its metadata through a bare PUT", Requirement("container.put.bare"), func() {
		container := scratch.Container(With(Metadata{Colour: "red"}))

		Expect(container.Put()).To(Reply(Success()))

		Expect(container.Head()).To(Reply(HasMetadata(Metadata{Colour: "red"})))
	})

	It("answers HEAD", Requirement("container.head"), func() {
		Expect(scratch.Container().Head()).To(Reply(Outcome(spec.OK), HasCounters(0, 0)))
	})

	It("announces its blocks", Requirement("container.layout"), Needs(Hashmaps), func() {
		Expect(scratch.Container().Head()).To(Reply(
			CarriesLike("X-Container-Block-Size", `^[1-9]\d*$`, "a size"),
			CarriesLike("X-Container-Block-Hash", `^[-\w]+$`, "the name of a hash"),
		))
	})

	DescribeTable("shares nothing with", Requirement("container.separate"),
		func(one, two string) {
			full, empty := scratch.Named(one).Create(With(Metadata{Colour: "red"})), scratch.Named(two)
			object := full.Object("object", Digits)

			Expect(empty.Put()).To(Reply(Success()))

			Expect(empty.Get()).To(Reply(Lists(), HasCounters(0, 0), HasMetadata(nil)))
			Expect(empty.At(object.Name).Get()).To(Reply(Absent()))
			Expect(empty.Delete()).To(Reply(Success()))
			Expect(object.Get()).To(Reply(Reads(Digits)))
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
			object := scratch.Object(Digits)
			scratch.Require(object.Delete())
			scratch.Settle()

			Expect(object.Container.Delete()).To(Reply(Success()))

			Expect(object.Container.Get()).To(Reply(Absent()))
		})

		It("and made afresh", func() {
			object := scratch.Container(With(Metadata{Colour: "red"})).Object("object", Digits, With(Metadata{Shape: "round"}))
			scratch.Require(object.Delete())
			scratch.Settle()
			scratch.Require(object.Container.Delete())

			Expect(object.Container.Put()).To(Reply(Outcome(spec.OK)))

			Expect(object.Container.Get()).To(Reply(Lists(), HasCounters(0, 0), HasMetadata(nil), ObjectKeys()))
		})
	})

	DescribeTable("is kept while it holds", Requirement("container.delete.not-empty"),
		func(name, data string) {
			object := scratch.Container(With(Metadata{Colour: "red"})).Object(name, data)
			scratch.Settle()

			Expect(object.Container.Delete()).To(Reply(Outcome(spec.NotEmpty)))

			Expect(object.Container.Get()).To(Reply(Lists(name), HasMetadata(Metadata{Colour: "red"})))
			Expect(object.Get()).To(Reply(Reads(data)))
		},
		Entry("an object", "object", Digits),
		Entry("an empty object", "object", ""),
		Entry("an object in a folder", "a/b/c", Digits),
	)
})
