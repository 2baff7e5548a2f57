package object

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/checks/internal/templates"
	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("metadata", func() {
	templates.MetadataAt(ObjectLevel)

	It("outlasts an update of data with update", Requirement("object.meta.update"), Needs(Updates), func() {
		object := scratch.Object(Digits, FullMetadata())

		RequireUpdated(object.Update("bytes */*", "abc", Merging, With(Metadata{Colour: "blue"})))

		Expect(object.Head()).To(Reply(HasMetadata(Metadata{Colour: "blue", Shape: "round"}), Encoding.Stored(), Disposition.Stored()))
	})
})
