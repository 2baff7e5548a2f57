package slo

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
)

var _ = Describe("a stored manifest says how it is encoded", Requirement("slo.manifest.charset"), StaticLarge.Needs, Given("slo.manifest"), func() {
	for _, method := range []string{http.MethodGet, http.MethodHead} {
		It(method, func() {
			Expect(StaticLarge.Create().Do(method, GetManifest)).To(Reply(ContentType("application/json; charset=utf-8")))
		})
	}
})
