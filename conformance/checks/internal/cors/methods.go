package cors

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a preflight from an allowed origin fails", Requirement("cors.preflight.method"), func() {
	DescribeTable("",
		func(level Level, asked Option) {
			object := scratch.Container(allowing(pageOrigin)).Object("object", Digits)
			subject := map[Level]Resource{ContainerLevel: object.Container.Resource, ObjectLevel: object.Resource}[level]
			scratch.Settle()

			Expect(subject.Do(http.MethodOptions, Anonymous(), Header("Origin", pageOrigin), asked, Unspecified())).To(Reply(Refusal()))
		},
		Entry("for a method that no container takes", ContainerLevel, Header("Access-Control-Request-Method", "PATCH")),
		Entry("for a method that no object takes", ObjectLevel, Header("Access-Control-Request-Method", "PATCH")),
		Entry("for no method", ObjectLevel, All()),
	)
})
