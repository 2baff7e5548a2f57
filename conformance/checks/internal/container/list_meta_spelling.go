package container

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = DescribeTable("a meta query may be spelled", Requirement("container.list.meta.spelling"), Needs(MetaQuery),
	func(query string, names ...string) {
		container := scratch.Container().Objects("none")
		container.Object("new", Digits, With(Metadata{"Year": "2011"}))
		container.Object("new", Digits, With(Metadata{"Year": "2012", "Two-Words": "a"}))
		container.Object("old", Digits, With(Metadata{"Year": "2011"}))

		Expect(container.Get(Query("meta", query))).To(Reply(Lists(names...)))
	},
	Entry("with a space after a comma", "Year<=2012, Year!=2011", "new"),
	Entry("with a space before an absent key", "!Two-Words, !Year", "none"),
	Entry("with a comparison in lower case", "year=2011", "old"),
	Entry("with an absent key in lower case", "!two-words", "none", "old"),
)
