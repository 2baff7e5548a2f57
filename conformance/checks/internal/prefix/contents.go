package prefix

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a folder's contents", func() {
	slash := Query("delimiter", "/")

	for _, via := range []Transfer{ByCopy, ByMoveFrom} {
		Describe("go along", Requirement("prefix.transfer"), via.Needs(), func() {
			DescribeTable(via.Name,
				func(from, to, delimiter string, before, after []string) {
					source, destination := scratch.Container().Objects(before...), scratch.Container()

					Expect(via.Send(source.At(from), destination.At(to), Query("delimiter", delimiter))).To(Reply(Outcome(spec.OK)))

					Expect(destination.Get()).To(Reply(Lists(after...)))
					for i, name := range after {
						Expect(destination.At(name).Get()).To(Reply(Reads(before[i])))
					}
				},
				Entry("of an empty folder", "d", "x", "/", []string{"d"}, []string{"x"}),
				Entry("with the folder's name inside", "d", "x", "/", []string{"d", "d/d", "d/d/d/a"}, []string{"x", "x/d", "x/d/d/a"}),
				Entry("with names that end in the delimiter", "d/", "x/", "/", []string{"d/", "d/a"}, []string{"x/", "x/a"}),
				Entry("with a longer delimiter", "d", "x", "::", []string{"d", "d::a", "d:b"}, []string{"x", "x::a"}),
			)

			It(via.Name+" as they are now", func() {
				source, destination := scratch.Container(), scratch.Container().Objects("x/a", "x/kept")
				for _, name := range []string{"d/c", "d/deleted", "d/b", "d/a", "d"} {
					source.Object(name, name)
				}
				source.Object("d/c", Digits, FullMetadata())
				scratch.Require(source.At("d/deleted").Delete())

				Expect(via.Send(source.At("d"), destination.At("x"), slash, Header("Content-Type", "application/directory"))).To(Reply(Success()))

				Expect(destination.Get()).To(Reply(Lists("x", "x/a", "x/b", "x/c", "x/kept"), HasCounters(5, len("d"+"d/a"+"d/b"+Digits+"x/kept"))))
				Expect(destination.At("x/a").Get()).To(Reply(Reads("d/a"), MediaType(Octets), HasMetadata(nil)))
				Expect(destination.At("x/c").Get()).To(Reply(Reads(Digits), MediaType("image/x-test"), Disposition.Stored()))
			})

			It(via.Name+" only with a delimiter", func() {
				container := scratch.Container().Objects("d/a")
				directory := container.Object("d", "", Header("Content-Type", "application/directory"))

				Expect(via.Send(directory, container.At("x"))).To(Reply(Success()))

				Expect(container.Get()).To(Reply(ListsBetween([]string{"d/a", "x"}, []string{"d"})))
			})
		})
	}

	Describe("are deleted", Requirement("prefix.delete"), func() {
		It("with a name that ends in the delimiter", func() {
			container := scratch.Container().Objects("d", "d/", "d/a")

			Expect(container.At("d/").Delete(slash)).To(Reply(Outcome(spec.OK)))

			Expect(container.Get()).To(Reply(Lists("d")))
		})

		It("though some are deleted or overwritten", func() {
			container, other := scratch.Container().Objects("d", "d/a", "d/b", "e"), scratch.Container().Objects("d", "d/a")
			scratch.Require(container.At("d/a").Delete())
			old, _ := Overwrite(container.At("d/b"))

			Expect(container.At("d").Delete(slash)).To(Reply(Outcome(spec.OK)))

			Expect(container.Get()).To(Reply(Lists("e"), HasCounters(1, 1)))
			Expect(container.At("d/b").Get(AtVersion(old))).To(Reply(Reads("d/b")))
			Expect(other.Get()).To(Reply(Lists("d", "d/a")))
		})

		It("only with a delimiter", func() {
			container := scratch.Container().Objects("d/a")

			scratch.Require(container.Object("d", "", Header("Content-Type", "application/directory")).Delete())

			Expect(container.Get()).To(Reply(Lists("d/a")))
		})
	})

	DescribeTable("leave a container empty", Requirement("prefix.empty"),
		func(names ...string) {
			container := scratch.Container().Objects(names...)
			scratch.Require(container.Object("deleted", Digits).Delete())

			Expect(container.Delete(slash)).To(Reply(Outcome(spec.OK)))

			Expect(container.Head()).To(Reply(Either(HasCounters(0, 0), Absent())))
			Expect(container.Delete()).To(Reply(Outcome(spec.OK, spec.NotFound)))
		},
		Entry("that was empty"),
		Entry("so that it can be deleted", "a", "d/", "d/e/f"),
	)
})
