package checks

import (
	"net/http"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("metadata", func() {
	for _, c := range []struct {
		level  Level
		method string
	}{{AccountLevel, http.MethodPost}, {ContainerLevel, http.MethodPost}, {ContainerLevel, http.MethodPut}} {
		Context("of the "+string(c.level), writesMetadata(c.level), func() { mergeChecks(c.level, c.method) })
	}
})

func mergeChecks(level Level, method string) {
	const size = OwnKey + "-Size"
	leaves := func(sent Option, expected Metadata) {
		subject := existing(level, With(Metadata{colour: "red", shape: "round"}))

		Expect(subject.Do(method, sent)).To(Reply(Success()))

		Expect(subject.Head()).To(Reply(HasMetadata(expected)))
	}
	remove := func(key string) Option {
		return Header(strings.Replace(level.MetaPrefix(), "X-", "X-Remove-", 1)+key, "x")
	}

	Describe("is merged", rule(level, "meta.merge"), func() {
		DescribeTable(method, leaves,
			Entry("with a new key", With(Metadata{size: "large"}), Metadata{colour: "red", shape: "round", size: "large"}),
			Entry("with a new value", With(Metadata{colour: "blue"}), Metadata{colour: "blue", shape: "round"}),
			Entry("with nothing", All(), Metadata{colour: "red", shape: "round"}),
		)
	})

	Describe("loses a key", rule(level, "meta.remove"), func() {
		DescribeTable(method, leaves,
			Entry("by an empty value", With(Metadata{colour: ""}), Metadata{shape: "round"}),
			Entry("by X-Remove", remove(colour), Metadata{shape: "round"}),
			Entry("in another case", remove(strings.ToUpper(colour)), Metadata{shape: "round"}),
			Entry("as another is set", All(remove(colour), With(Metadata{size: "large"})), Metadata{shape: "round", size: "large"}),
			Entry("the last of them", All(remove(colour), With(Metadata{shape: ""})), Metadata{}),
			Entry("that it never had", With(Metadata{size: ""}), Metadata{colour: "red", shape: "round"}),
		)
	})
}
