// Package prefix checks the requirements prefix.*: copies, moves and deletes of every name under a
// prefix.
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

var scratch = CurrentScratch

var _ = Describe("a delimiter", func() {
	slash := Query("delimiter", "/")
	var container Container
	BeforeEach(func() { container = scratch.Container().Objects("d", "d-a", "d/a", "d/e/b", "dd/a") })

	Describe("takes a folder along", Requirement("prefix.transfer"), func() {
		for _, via := range Transfers {
			left := []string{"d", "d-a", "d/a", "d/e/b", "dd/a"}
			if via.Moves {
				left = []string{"d-a", "dd/a"}
			}

			It(via.Name, via.Needs(), func() {
				container.Object("d/a", Digits, FullMetadata())
				to := scratch.Container()

				Expect(via.Send(container.At("d"), to.At("x/y"), slash)).To(Reply(Outcome(spec.OK)))

				Expect(to.Get()).To(Reply(Lists("x/y", "x/y/a", "x/y/e/b")))
				Expect(to.At("x/y/a").Get()).To(Reply(Reads(Digits), MediaType("image/x-test"), HasMetadata(Metadata{Colour: "red", Shape: "round"})))
				Expect(to.At("x/y/e/b").Get()).To(Reply(Reads("d/e/b")))
				Expect(container.Get()).To(Reply(Lists(left...)))
			})
		}

		It("within a container by another delimiter", Needs(Moves), func() {
			Expect(ByMove.Send(container.At("d"), container.At("x"), Query("delimiter", "-"))).To(Reply(Success()))

			Expect(container.Get()).To(Reply(Lists("d/a", "d/e/b", "dd/a", "x", "x-a")))
		})
	})

	DescribeTable("deletes a folder", Requirement("prefix.delete"),
		func(delimiter string, left ...string) {
			Expect(container.At("d").Delete(Query("delimiter", delimiter))).To(Reply(Outcome(spec.OK)))

			Expect(container.Get()).To(Reply(Lists(left...)))
		},
		Entry("a slash", "/", "d-a", "dd/a"),
		Entry("another", "-", "d/a", "d/e/b", "dd/a"),
	)

	It("empties a container", Requirement("prefix.empty"), func() {
		other := scratch.Object(Digits)

		Expect(container.Delete(slash)).To(Reply(Outcome(spec.OK)))

		Expect(container.Get()).To(Reply(Either(Lists(), Absent())))
		Expect(other.Get()).To(Reply(Reads(Digits)))
	})
})
