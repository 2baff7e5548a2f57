package request

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a read with X-Newest shows the latest write", Requirement("request.newest"), func() {
	for _, level := range []Level{AccountLevel, ContainerLevel, ObjectLevel} {
		for _, method := range []string{http.MethodHead, http.MethodGet} {
			It(string(level)+" "+method, WritesMetadataAt(level), func() {
				subject := Existing(level, With(Metadata{Colour: "red"}))
				scratch.Require(subject.Post(With(Metadata{Colour: "blue"})))

				Expect(subject.Do(method, Header("X-Newest", "true"))).To(Reply(HasMetadata(Metadata{Colour: "blue"})))
			})
		}
	}
})
