package account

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

// unspecifiedHeaders are the headers that the Pithos guide tells implementers to ignore.
var unspecifiedHeaders = []string{"X-Account-Object-Count", "X-Account-Bytes-Remaining", "X-Account-Last-Login"}

var _ = Describe("a GET has the headers of its HEAD", func() {
	ForEachFormat(AllFormats, func(format model.Format) {
		Context("", Requirement("account.get.headers"), Serial, Needs(AccountMetadata), func() {
			DescribeTable(string(format),
				func(marker string) {
					account := Existing(AccountLevel, With(Metadata{Colour: "blue"}))
					scratch.Settle()
					head := scratch.Require(account.Head())

					Expect(account.Get(In(format), Query("limit", "1"), After(marker))).To(Reply(HeadersOf(head, unspecifiedHeaders...)))
				},
				Entry("with names", ""),
				Entry("with none", LastName),
			)
		})
	})
})
