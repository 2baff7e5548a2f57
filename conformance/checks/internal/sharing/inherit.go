package sharing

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

var _ = Describe("a shared directory", Needs(Sharing, SecondUser), func() {
	var container Container
	var asSecondUser Option
	BeforeEach(func() { container, asSecondUser = scratch.Container(), scratch.Second().Token() })

	Describe("reaches", Requirement("sharing.inherit"), func() {
		DescribeTable("",
			func(name string, allowed bool) {
				object := container.Object(name, Digits)
				SharedDirectory(container, "d/e", "read="+SecondUserName())

				ExpectSharedRead(object, allowed)
			},
			Entry("what was there before", "d/e/a", true),
			Entry("not a longer name", "d/ee/a", false),
			Entry("not a name beside it", "d/a", false),
			Entry("not the name above it", "d", false),
		)

		It("nothing unless it is a directory", func() {
			container.Object("d", Digits, SharedAs("read="+SecondUserName()))

			ExpectSharedRead(container.Object("d/a", Digits), false)
		})

		It("nothing once it is deleted", func() {
			scratch.Require(SharedDirectory(container, "d", "read="+SecondUserName()).Delete())

			ExpectSharedRead(container.Object("d/a", Digits), false)
		})

		It("a writer's new object", func() {
			SharedDirectory(container, "d", "write="+SecondUserName())

			Expect(container.At("d/new").Put(asSecondUser, Data(Digits))).To(Reply(Outcome(spec.OK)))
			Expect(container.At("new").Put(asSecondUser, Data(Digits))).To(Reply(Outcome(spec.Forbidden)))

			Expect(container.Get()).To(Reply(Lists("d", "d/new")))
		})
	})

	Describe("gives way to", Requirement("sharing.inherit.nearest"), func() {
		BeforeEach(func() { SharedDirectory(container, "d", "write="+SecondUserName()) })

		It("an object's own lists", func() {
			ExpectSharedRead(container.Object("d/a", Digits, SharedAs("read="+OwnerOf(container.Resource))), false)
		})

		It("a nearer directory", func() {
			SharedDirectory(container, "d/e", "read="+SecondUserName())
			object := container.Object("d/e/a", Digits)

			ExpectSharedRead(object, true)
			Expect(Upload.Send(object, asSecondUser)).To(Reply(Outcome(spec.Forbidden)))
		})
	})

	Describe("is named", Requirement("sharing.shared-by"), func() {
		const sharedBy = "X-Object-Shared-By"
		BeforeEach(func() { SharedDirectory(container, "d", "write="+SecondUserName()) })

		It("to the owner and the reader", func() {
			nearest, object := SharedDirectory(container, "d/e", "read="+SecondUserName()), container.Object("d/e/f/a", Digits)

			for _, as := range []Option{All(), asSecondUser} {
				ExpectInEveryRead(object, as, Both(CarriesPath(sharedBy, nearest.Name), showsGrant("read", SecondUserName())))
			}
		})

		It("not by an object with its own lists", func() {
			ExpectInEveryRead(container.Object("d/a", Digits, SharedAs("read="+SecondUserName())), All(), Lacks(sharedBy))
		})
	})
})
