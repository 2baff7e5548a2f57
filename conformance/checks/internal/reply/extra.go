package reply

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("the extra of a reply's id", func() {
	It("has markup escaped", Requirement("reply.id.escaped"), func() {
		reply := scratch.Account().Head(Header("X-Trans-Id-Extra", `<a b="c">`))

		Expect(reply).To(Reply(Success(), CarriesLike("X-Trans-Id", "(?i)%3Ca%20b%3D%22c%22%3E$", "to end in the extra, percent-encoded")))
	})
})
