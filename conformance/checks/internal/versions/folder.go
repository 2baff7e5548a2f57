package versions

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a version is made", func() {
	It("by a copy of a folder", Requirement("versions.new"), func() {
		container := scratch.Container().Objects("d", "d/a")

		reply := scratch.Require(ByCopy.Send(container.At("d"), container.At("x"), Query("delimiter", "/")))

		Expect(reply).To(Reply(Carries(VersionHeader, VersionOf(container.At("x")))))
	})
})
