package quota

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

var _ = Describe("a quota refuses", func() {
	for _, via := range []Transfer{ByCopy, ByMoveFrom} {
		It("a folder by "+via.Name, Requirement("quota.container"), via.Needs(), func() {
			source, destination := scratch.Container().Objects("d", "d/a"), scratch.Container(QuotaOf(20))
			source.Object("d/large", NewData)

			Expect(via.Send(source.At("d"), destination.At("d"), Query("delimiter", "/"))).To(Reply(Outcome(spec.OverQuota)))

			Expect(source.Get()).To(Reply(Lists("d", "d/a", "d/large")))
			Expect(destination.Get()).To(Reply(Lists()))
		})
	}
})
