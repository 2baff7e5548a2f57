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
)

var _ = Describe("sharing stays behind in", func() {
	for _, via := range []Transfer{ByCopy, ByMoveFrom} {
		It("a folder by "+via.Name, Requirement("sharing.not-copied"), via.Needs(), Needs(Sharing, Publishing, SecondUser), func() {
			container := scratch.Container().Objects("d")
			container.Object("d/a", Digits, Published, SharedAs("read="+SecondUserName()))

			scratch.Require(via.Send(container.At("d"), container.At("x"), Query("delimiter", "/")))

			Expect(container.At("x/a").Head()).To(Reply(Success(), Lacks(SharingHeader, PublicHeader)))
		})
	}
})
