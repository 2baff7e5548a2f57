package crossdomain

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

var _ = Describe("the cross-domain policy", Needs(CrossDomain), func() {
	It("is open to anyone", Requirement("crossdomain.get"), func() {
		Expect(scratch.Beside("/crossdomain.xml").Get()).To(Reply(Outcome(spec.OK), RootElement("cross-domain-policy")))
	})
})
