package info

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("/info", Needs(Discovery), func() {
	DescribeTable("answers", Requirement("info.methods"),
		func(method string, option Option, expected Expectation) {
			Expect(scratch.Beside("/info").Do(method, option)).To(Reply(expected))
		},
		Entry("HEAD", http.MethodHead, All(), Both(Status(http.StatusOK), MediaType("application/json"))),
		Entry("OPTIONS", http.MethodOptions, All(), Both(Status(http.StatusOK), CarriesAmong("Allow", "GET", "HEAD"))),
		Entry("no POST", http.MethodPost, All(), Refusal()),
		Entry("whatever Accept says", http.MethodGet, Header("Accept", "application/xml"), Capabilities()),
		Entry("a page of any origin", http.MethodGet, Header("Origin", "https://example.com"), Both(
			Either(Carries("Access-Control-Allow-Origin", "https://example.com"), Carries("Access-Control-Allow-Origin", "*")),
			CarriesAmong("Access-Control-Expose-Headers", "X-Trans-Id"),
		)),
	)

	It("states the core's limits", Requirement("info.limits"), func() {
		reply := scratch.Beside("/info").Get()

		for _, key := range []string{
			"max_file_size", "max_header_size", "account_listing_limit", "container_listing_limit",
			"max_account_name_length", "max_container_name_length", "max_object_name_length",
			"max_meta_count", "max_meta_name_length", "max_meta_value_length", "max_meta_overall_size",
		} {
			Expect(reply).To(Reply(BodyMatches(`"`+key+`"\s*:\s*[1-9]`, "a number for "+key)))
		}
	})
})
