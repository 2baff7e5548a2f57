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

var _ = Describe("a container's name", Needs(SecondUser), func() {
	var theirs Object
	var ours Container
	BeforeEach(func() {
		theirs = scratch.Second().Container(With(Metadata{Colour: "red"})).Object("object", Digits)
		ours = scratch.SameName(theirs.Container)
	})
	unharmed := func() {
		Expect(theirs.Container.Get()).To(Reply(Lists(theirs.Name), HasMetadata(Metadata{Colour: "red"})))
	}

	expectSeparate := func(created *Response) {
		Expect(created).To(Reply(Outcome(spec.OK)))
		Expect(ours.Get()).To(Reply(Lists(), HasMetadata(Metadata{Shape: "round"})))

		Expect(ours.Objects("other").Get()).To(Reply(Lists("other"), HasMetadata(Metadata{Shape: "round"})))
		unharmed()
	}

	It("is its account's own", Requirement("container.per-account"), func() {
		expectSeparate(ours.Put(With(Metadata{Shape: "round"})))
	})

	It("is held by one account at a time", Requirement("container.taken"), func() {
		created := ours.Put(With(Metadata{Shape: "round"}))
		if created.Succeeded() { // The two accounts are of different tenants.
			expectSeparate(created)
			return
		}
		Expect(created).To(Reply(Outcome(spec.Taken)))
		unharmed()

		scratch.Require(theirs.Delete())
		scratch.Settle()
		scratch.Require(theirs.Container.Delete())

		Expect(ours.Put()).To(Reply(Outcome(spec.OK)))
		ours.Delete() // Otherwise the clean-up might delete it as the second user.
	})
})
