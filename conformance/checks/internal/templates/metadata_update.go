package templates

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

func updateParameterChecks(level Level) {
	DescribeTable("is merged", RequirementAt(level, "meta.update"),
		func(sent, expected Metadata) {
			subject := Existing(level, With(Metadata{Colour: "red", Shape: "round"}))

			Expect(subject.Post(Merging, With(sent))).To(Reply(Outcome(spec.OK)))

			Expect(subject.Head()).To(Reply(HasMetadata(expected)))
		},
		Entry("a new key", Metadata{NumberedKey(1): "1"}, Metadata{Colour: "red", Shape: "round", NumberedKey(1): "1"}),
		Entry("a new value", Metadata{Colour: "blue"}, Metadata{Colour: "blue", Shape: "round"}),
		Entry("an empty value", Metadata{Colour: ""}, Metadata{Shape: "round"}),
		Entry("nothing", Metadata{}, Metadata{Colour: "red", Shape: "round"}),
	)

	// The Pithos guide says that there are limits, but not what they are.
	DescribeTable("is stored whole or not at all", RequirementAt(level, "meta.many"),
		func(expected Metadata) {
			subject := Existing(level, With(Metadata{Shape: "round"}))

			if reply := subject.Post(With(expected)); !reply.Succeeded() {
				Expect(reply).To(Reply(Outcome(spec.Invalid)))
				expected = Metadata{Shape: "round"}
			}

			Expect(subject.Head()).To(Reply(HasMetadata(expected)))
		},
		Entry("91 keys", keysLimit.sized(91)),
		Entry("a long key", Metadata{OwnKey + strings.Repeat("k", 1024): "v"}),
	)
}
