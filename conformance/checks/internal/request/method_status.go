package request

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a method of objects gets 405", Requirement("request.method.status"), func() {
	for _, level := range []Level{AccountLevel, ContainerLevel} {
		It("at the "+string(level), func() {
			subject := scratch.Account()
			if level == ContainerLevel {
				subject = scratch.Container().Resource
			}

			Expect(subject.Do("COPY")).To(Reply(Status(http.StatusMethodNotAllowed)))
		})
	}
})
