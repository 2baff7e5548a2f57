package object

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a name", func() {

	keeps := func(name, spelling string) {
		container := scratch.Container()
		object := container.AtEscaped(name, spelling)

		Expect(object.Put(Data(Digits))).To(Reply(Success()))

		for _, format := range AllFormats {
			Expect(container.Get(In(format))).To(Reply(Lists(name)))
		}
		Expect(container.At(name).Get()).To(Reply(Reads(Digits)))
		Expect(object.Delete()).To(Reply(Success()))
		Expect(container.Get()).To(Reply(Lists()))
	}

	Describe("of an object may have", Requirement("object.name"), func() {
		ForEachAwkward(AwkwardObjectNames, func(name string) { keeps(name, Escape(name)) })

		DescribeTable("the spelling", keeps,
			Entry("of a bare plus", "a+b", "a+b"),
			Entry("of bare reserved characters", "a:b,c=d@e;f", "a:b,c=d@e;f"),
			Entry("of lower-case escapes", "é", "%c3%a9"),
			Entry("of escaped letters", "ab", "%61%62"),
			Entry("of an escaped slash", "a/b", "a%2Fb"),
		)
	})

	Describe("of an object is no file path", Requirement("object.name.path-like"), func() {
		ForEachAwkward(PathLikeNames, func(name string) { keeps(name, Escape(name)) })
	})

	DescribeTable("of an object differs by", Requirement("object.name.distinct"),
		func(one, two string) {
			container := scratch.Container().Objects(one)
			Expect(container.At(two).Get()).To(Reply(Absent()))

			Expect(container.At(two).Put(Data(two))).To(Reply(Success()))

			Expect(container.At(one).Get()).To(Reply(Reads(one)))
			Expect(container.At(two).Get()).To(Reply(Reads(two)))
		},
		Entry("case", "name", "NAME"),
		Entry("plus and space", "a+b", "a b"),
		Entry("Unicode composition", "caf\u00e9", "cafe\u0301"),
		Entry("a final slash", "a", "a/"),
		Entry("a child", "a", "a/b"),
		Entry("a parent", "a/b", "a"),
		Entry("a late character", strings.Repeat("n", 999)+"a", strings.Repeat("n", 999)+"b"),
	)
})
