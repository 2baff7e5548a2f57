package container

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a slash may end a container's URL", Requirement("container.final-slash"), func() {
	It("in a read", func() {
		container := scratch.Container().Objects("a")

		Expect(container.WithTrailingSlash().Head()).To(Reply(HasCounters(1, 1)))
		Expect(container.WithTrailingSlash().Get()).To(Reply(Lists("a")))
	})

	It("in a write", func() {
		container := scratch.Unused()
		slashed := container.WithTrailingSlash()

		Expect(slashed.Put()).To(Reply(Outcome(spec.OK)))
		Expect(slashed.Post(With(Metadata{Colour: "red"}))).To(Reply(Success()))
		Expect(container.Get()).To(Reply(Lists(), HasMetadata(Metadata{Colour: "red"})))

		Expect(slashed.Delete()).To(Reply(Success()))
		Expect(container.Head()).To(Reply(Absent()))
	})
})
