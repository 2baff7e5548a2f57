package checks

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a shared directory", Needs(Sharing, SecondUser), func() {
	var container Container
	var asVisitor Option
	BeforeEach(func() { container, asVisitor = scratch.Container(), scratch.Second().Token() })

	Describe("reaches", Requirement("sharing.inherit"), func() {
		DescribeTable("",
			func(name string, allowed bool) {
				object := container.Object(name, digits)
				directory(container, "d/e", "read="+visitor())

				visit(object, allowed)
			},
			Entry("what was there before", "d/e/a", true),
			Entry("not a longer name", "d/ee/a", false),
			Entry("not a name beside it", "d/a", false),
			Entry("not the name above it", "d", false),
		)

		It("nothing unless it is a directory", func() {
			container.Object("d", digits, sharedAs("read="+visitor()))

			visit(container.Object("d/a", digits), false)
		})

		It("nothing once it is deleted", func() {
			scratch.Require(directory(container, "d", "read="+visitor()).Delete())

			visit(container.Object("d/a", digits), false)
		})

		It("a writer's new object", func() {
			directory(container, "d", "write="+visitor())

			Expect(container.At("d/new").Put(asVisitor, Data(digits))).To(Reply(Outcome(spec.OK)))
			Expect(container.At("new").Put(asVisitor, Data(digits))).To(Reply(Outcome(spec.Forbidden)))

			Expect(container.Get()).To(Reply(Lists("d", "d/new")))
		})
	})

	Describe("gives way to", Requirement("sharing.inherit.nearest"), func() {
		BeforeEach(func() { directory(container, "d", "write="+visitor()) })

		It("an object's own lists", func() { visit(container.Object("d/a", digits, sharedAs("read="+userOf(container.Resource))), false) })

		It("a nearer directory", func() {
			directory(container, "d/e", "read="+visitor())
			object := container.Object("d/e/a", digits)

			visit(object, true)
			Expect(upload.send(object, asVisitor)).To(Reply(Outcome(spec.Forbidden)))
		})
	})

	Describe("is named", Requirement("sharing.shared-by"), func() {
		const sharedBy = "X-Object-Shared-By"
		BeforeEach(func() { directory(container, "d", "write="+visitor()) })

		It("to the owner and the reader", func() {
			nearest, object := directory(container, "d/e", "read="+visitor()), container.Object("d/e/f/a", digits)

			for _, as := range []Option{All(), asVisitor} {
				inEveryRead(object, as, Both(CarriesPath(sharedBy, nearest.Name), showsGrant("read", visitor())))
			}
		})

		It("not by an object with its own lists", func() {
			inEveryRead(container.Object("d/a", digits, sharedAs("read="+visitor())), All(), Lacks(sharedBy))
		})
	})
})
