package container

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a GET has the headers of its HEAD", func() {
	ForEachFormat(AllFormats, func(format model.Format) {
		Context("", Requirement("container.get.headers"), func() {
			DescribeTable(string(format),
				func(prefix string) {
					container := scratch.Container(With(Metadata{Colour: "blue"}))
					container.Object("a", Digits, With(Metadata{Shape: "round"}))
					container.Object("b", Digits)
					scratch.Settle()
					head := scratch.Require(container.Head())

					Expect(container.Get(In(format), Query("prefix", prefix))).To(Reply(HeadersOf(head)))
				},
				Entry("with names", "b"),
				Entry("with none", "c"),
			)
		})
	})
})
