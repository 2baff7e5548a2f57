package object

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("an object's UUID", func() {
	It("in a folder that is moved", Requirement("object.uuid.kept"), Needs(Moves), func() {
		container := scratch.Container().Objects("d", "d/a")
		uuid := container.At("d/a").Head().Needed(UUIDHeader)

		scratch.Require(ByMove.Send(container.At("d"), container.At("x"), Query("delimiter", "/")))

		Expect(container.At("x/a").Head()).To(Reply(Carries(UUIDHeader, uuid)))
	})

	It("in a folder that is copied", Requirement("object.uuid.new"), func() {
		container := scratch.Container().Objects("d", "d/a")

		scratch.Require(ByCopy.Send(container.At("d"), container.At("x"), Query("delimiter", "/")))

		Expect(container.At("x/a").Head()).To(Reply(CarriesOther(UUIDHeader, container.At("d/a").Head().Needed(UUIDHeader))))
	})
})
