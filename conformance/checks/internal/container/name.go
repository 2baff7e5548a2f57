package container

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

var _ = Describe("a name", func() {
	Describe("of a container may have", Requirement("container.name"), func() {
		for _, awkward := range AwkwardNames {
			It(awkward.Name, func() {
				s, container := NewContainerSet(), scratch.Named(awkward.Value)

				Expect(container.Put()).To(Reply(Success()))

				for _, format := range AllFormats {
					Expect(s.List(In(format))).To(Reply(Lists(container.Name)))
				}
				Expect(container.Objects("a").Get(In(model.XML))).To(Reply(Lists("a"), ListingOf(container.Name)))
			})
		}
	})
})
