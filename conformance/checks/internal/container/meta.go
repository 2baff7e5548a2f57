package container

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/checks/internal/templates"
	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("metadata", func() {
	templates.MetadataAt(ContainerLevel)

	It("is merged by PUT", Requirement("container.meta.update"), func() {
		container := scratch.Container(With(Metadata{Colour: "red", Shape: "round", "Size": "large"}))

		Expect(container.Put(With(Metadata{Colour: "blue", "Size": ""}))).To(Reply(Success()))

		Expect(container.Head()).To(Reply(HasMetadata(Metadata{Colour: "blue", Shape: "round"})))
	})
})
