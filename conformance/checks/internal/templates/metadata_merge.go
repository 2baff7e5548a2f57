package templates

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

func mergeChecks(level Level, method string) {
	const size = OwnKey + "-Size"
	leaves := func(sent Option, expected Metadata) {
		subject := Existing(level, With(Metadata{Colour: "red", Shape: "round"}))

		Expect(subject.Do(method, sent)).To(Reply(Success()))

		Expect(subject.Head()).To(Reply(HasMetadata(expected)))
	}
	remove := func(key string) Option {
		return Header(strings.Replace(level.MetaPrefix(), "X-", "X-Remove-", 1)+key, "x")
	}

	Describe("is merged", RequirementAt(level, "meta.merge"), func() {
		DescribeTable(method, leaves,
			Entry("with a new key", With(Metadata{size: "large"}), Metadata{Colour: "red", Shape: "round", size: "large"}),
			Entry("with a new value", With(Metadata{Colour: "blue"}), Metadata{Colour: "blue", Shape: "round"}),
			Entry("with nothing", All(), Metadata{Colour: "red", Shape: "round"}),
		)
	})

	Describe("loses a key", RequirementAt(level, "meta.remove"), func() {
		DescribeTable(method, leaves,
			Entry("by an empty value", With(Metadata{Colour: ""}), Metadata{Shape: "round"}),
			Entry("by X-Remove", remove(Colour), Metadata{Shape: "round"}),
			Entry("in another case", remove(strings.ToUpper(Colour)), Metadata{Shape: "round"}),
			Entry("spelled with underscores", remove(strings.ReplaceAll(Colour, "-", "_")), Metadata{Shape: "round"}),
			Entry("as another is set", All(remove(Colour), With(Metadata{size: "large"})), Metadata{Shape: "round", size: "large"}),
			Entry("the last of them", All(remove(Colour), With(Metadata{Shape: ""})), Metadata{}),
			Entry("that it never had", With(Metadata{size: ""}), Metadata{Colour: "red", Shape: "round"}),
		)
	})
}
