package checks

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// oddNames are valid for containers and objects alike, and each needs care in a
// URL, a listing or a database.
var oddNames = []namedValue{
	{"Greek", "αρχείο"},
	{"beyond the BMP", "n😀"},
	{"spaces", "n a  b"},
	{"plus", "n+b"},
	{"percent", "n%"},
	{"an escape", "n%41"},
	{"query and fragment", "n?a=b&c#d"},
	{"markup", `n<a href="x">&amp;'`},
	{"backslash", `n\b\"`},
	{"other reserved characters", "n:;,=@$!*()[]"},
}

var _ = Describe("a name", func() {
	Describe("of a container may have", Requirement("container.name"), func() {
		for _, odd := range oddNames {
			It(odd.name, func() {
				s, container := newShelf(), scratch.Named(odd.value)

				Expect(container.Put()).To(Reply(Success()))

				for _, format := range allFormats {
					Expect(s.list(In(format))).To(Reply(Lists(container.Name)))
				}
				Expect(container.Objects("a").Get(In(model.XML))).To(Reply(Lists("a"), ListingOf(container.Name)))
			})
		}
	})

	keeps := func(name, spelling string) {
		container := scratch.Container()
		object := container.Spelled(name, spelling)

		Expect(object.Put(Data(digits))).To(Reply(Success()))

		for _, format := range allFormats {
			Expect(container.Get(In(format))).To(Reply(Lists(name)))
		}
		Expect(container.At(name).Get()).To(Reply(Reads(digits)))
		Expect(object.Delete()).To(Reply(Success()))
		Expect(container.Get()).To(Reply(Lists()))
	}

	Describe("of an object may have", Requirement("object.name"), func() {
		for _, odd := range append([]namedValue{
			{"folders", "a/b/c.txt"}, {"a final slash", "a/b/"}, {"outer spaces", " a "}, {"dots", "..a.."}, {"an escaped slash", "a%2Fb"},
		}, oddNames...) {
			It(odd.name, func() { keeps(odd.value, Escape(odd.value)) })
		}

		DescribeTable("the spelling", keeps,
			Entry("of a bare plus", "a+b", "a+b"),
			Entry("of bare reserved characters", "a:b,c=d@e;f", "a:b,c=d@e;f"),
			Entry("of lower-case escapes", "é", "%c3%a9"),
			Entry("of escaped letters", "ab", "%61%62"),
			Entry("of an escaped slash", "a/b", "a%2Fb"),
		)
	})

	Describe("of an object is no file path", Requirement("object.name.path-like"), func() {
		for _, odd := range []namedValue{{"two slashes", "a//b"}, {"a dot", "a/./b"}, {"two dots", "a/b/../c"}, {"a URL", "http://a/b"}} {
			It(odd.name, func() { keeps(odd.value, Escape(odd.value)) })
		}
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
