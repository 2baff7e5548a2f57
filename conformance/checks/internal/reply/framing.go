package reply

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/scaffold/operation"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a 204 announces no body", Requirement("reply.no-content"), func() {
	operation.ForEach(func(op *spec.Operation) bool {
		_, documented := op.Response(http.StatusNoContent)
		return documented && op.Method != http.MethodGet && operation.LevelOf(op) != AccountLevel
	}, func(r operation.Request) {
		reply := scratch.Require(r.Send())
		if reply.Status == http.StatusNoContent { // The description may allow another success too.
			Expect(reply).To(Reply(Lacks("Transfer-Encoding")))
		}
	})
})

var _ = Describe("a 405 lists the methods", Requirement("reply.allow"), Given("request.method"), func() {
	for level, methods := range map[Level][]string{
		AccountLevel:   {"GET", "HEAD", "POST"},
		ContainerLevel: {"GET", "HEAD", "POST", "PUT", "DELETE"},
		ObjectLevel:    {"GET", "HEAD", "POST", "PUT", "DELETE"},
	} {
		It(string(level), func() {
			reply := Existing(level).Do(http.MethodPatch)
			if reply.Status != http.StatusMethodNotAllowed {
				scratch.Skip("the server refuses an unknown method with another status than 405")
			}
			Expect(reply).To(Reply(CarriesAmong("Allow", methods...)))
		})
	}
})
