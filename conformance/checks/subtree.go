package checks

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a delimiter", func() {
	slash := Query("delimiter", "/")
	var container Container
	BeforeEach(func() { container = scratch.Container().Objects("d", "d-a", "d/a", "d/e/b", "dd/a") })

	Describe("takes a folder along", Requirement("prefix.transfer"), func() {
		for _, w := range ways {
			left := []string{"d", "d-a", "d/a", "d/e/b", "dd/a"}
			if w.moves {
				left = []string{"d-a", "dd/a"}
			}

			It(w.name, w.needs(), func() {
				container.Object("d/a", digits, described())
				to := scratch.Container()

				Expect(w.send(container.At("d"), to.At("x/y"), slash)).To(Reply(Outcome(spec.OK)))

				Expect(to.Get()).To(Reply(Lists("x/y", "x/y/a", "x/y/e/b")))
				Expect(to.At("x/y/a").Get()).To(Reply(Reads(digits), MediaType("image/x-test"), HasMetadata(Metadata{colour: "red", shape: "round"})))
				Expect(to.At("x/y/e/b").Get()).To(Reply(Reads("d/e/b")))
				Expect(container.Get()).To(Reply(Lists(left...)))
			})
		}

		It("within a container by another delimiter", Needs(Moves), func() {
			Expect(byMove.send(container.At("d"), container.At("x"), Query("delimiter", "-"))).To(Reply(Success()))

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
		other := scratch.Object(digits)

		Expect(container.Delete(slash)).To(Reply(Outcome(spec.OK)))

		Expect(container.Get()).To(Reply(Either(Lists(), Absent())))
		Expect(other.Get()).To(Reply(Reads(digits)))
	})
})
