package listing

import (
	"net/http"
	"slices"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a listing", func() {
	for _, level := range levels {
		Describe("has no entries with a limit of 0", Requirement("listing.limit.zero"), func() {
			It(string(level), func() {
				subject := newListed(level, "a")

				for _, format := range AllFormats {
					Expect(subject.list(In(format), Query("limit", "0"))).To(Reply(ListsNothing(format)))
				}
			})
		})

		Describe("refuses a limit above its page", Requirement("listing.limit.beyond"), func() {
			It(string(level), func() {
				beyond := strconv.Itoa(scratch.Info().PageLimit(level) + 1)

				Expect(newListed(level, "a").list(Query("limit", beyond))).To(Reply(Status(http.StatusPreconditionFailed)))
			})
		})

		Describe("ignores an empty parameter", Requirement("listing.parameter.empty"), func() {
			It(string(level), func() {
				subject := newListed(level, "a", "b")

				for _, name := range []string{"limit", "marker", "end_marker", "delimiter", "format", "reverse"} {
					Expect(subject.list(Query(name, ""))).To(Reply(subject.lists("a", "b")))
				}
			})
		})

		Describe("refuses a parameter that is not UTF-8", Requirement("listing.parameter.encoding"), func() {
			It(string(level), func() {
				subject := newListed(level, "a")

				for _, name := range []string{"prefix", "delimiter", "marker", "end_marker"} {
					Expect(subject.Get(Query(name, "\xce"))).To(Reply(Outcome(spec.Invalid)))
				}
			})
		})

		Describe("reads a parameter as a form does", Requirement("listing.parameter.spelling"), func() {
			It(string(level), func() {
				subject := newListed(level, "a b", "a+b", "a=b")

				for spelling, name := range map[string]string{"a+": "a b", "a%2b": "a+b", "a=": "a=b"} {
					Expect(subject.Get(RawQuery("prefix=" + subject.stem + spelling))).To(Reply(subject.lists(name)))
				}
			})
		})

		Describe("rolls names up", Requirement("listing.delimiter"), func() {
			DescribeTable(string(level),
				func(prefix, delimiter string, suffixes []string, entries ...string) {
					subject := newListed(level, suffixes...)
					query := All(In(model.JSON), Query("prefix", subject.stem+prefix), Query("delimiter", delimiter))

					Expect(subject.Get(query)).To(Reply(subject.lists(entries...)))

					backwards := slices.Clone(entries)
					slices.Reverse(backwards)
					Expect(subject.Get(query, Query("reverse", "true"))).To(Reply(subject.lists(backwards...)))
				},
				Entry("at the start of a name", "", "-", []string{"-a", "-b-c", "a"}, "-", "a"),
				Entry("twice in a row", "a-", "-", []string{"a--b", "a--c", "a-d"}, "a--", "a-d"),
				Entry("of several characters", "", "~&", []string{"a~&1", "a~&2", "a~b", "b&", "c~&~&3"}, "a~&", "a~b", "b&", "c~&"),
				Entry("with a prefix that ends within it", "a~", "~~", []string{"a~1", "a~~2", "a~~~3"}, "a~1", "a~~2", "a~~~"),
				Entry("that is not ASCII", "", "é", []string{"aé1", "aé2", "aê", "bè"}, "aé", "aê", "bè"),
				Entry("with a prefix that is a name", "bar", "a", []string{"bar", "barab", "barb", "bazar"}, "bar", "bara", "barb"),
			)
		})

		Describe("in reverse", Requirement("listing.reverse"), func() {
			DescribeTable(string(level),
				func(query string, entries ...string) {
					subject := newListed(level, "a", "b", "b1", "b2", "c")

					Expect(subject.Get(RawQuery("reverse=true&" + strings.ReplaceAll(query, "$", subject.stem)))).To(Reply(subject.lists(entries...)))
				},
				Entry("from a marker beyond the prefix", "prefix=$b&marker=$d", "b2", "b1", "b"),
				Entry("to an end marker before the prefix", "prefix=$b&end_marker=$0", "b2", "b1", "b"),
				Entry("with the markers in ascending order", "marker=$a&end_marker=$c"),
			)
		})
	}

	DescribeTable("of objects rolls names up", Requirement("listing.delimiter"),
		func(query string, entries ...string) {
			container := scratch.Container().Objects("/a", "/b/c", "d/", "d/1", "e")

			Expect(container.Get(In(model.JSON), RawQuery(query))).To(Reply(Lists(entries...)))
		},
		Entry("with a slash first", "delimiter=/", "/", "d/", "e"),
		Entry("below a first slash", "delimiter=/&prefix=/", "/a", "/b/"),
		Entry("with the folder's own object", "delimiter=/&prefix=d/", "d/", "d/1"),
		Entry("up to an end marker within a folder", "delimiter=/&marker=c&end_marker=d/1", "d/"),
	)

	DescribeTable("of a path", Requirement("listing.path"),
		func(query string, entries ...string) {
			container := scratch.Container().Objects("a", "d/", "d/1", "d/s/", "d/s/2", "d/z", "é b/3")

			Expect(container.Get(RawQuery(query))).To(Reply(ListsBetween(entries, []string{"é b/"})))
		},
		Entry("that is empty", "path=", "a", "d/"),
		Entry("that ends in a slash", "path=d/", "d/1", "d/s/", "d/z"),
		Entry("that is escaped", "path=%C3%A9%20b", "é b/3"),
		Entry("over a prefix and a delimiter", "path=d&prefix=a&delimiter=1", "d/1", "d/s/", "d/z"),
		Entry("with a limit", "path=d&limit=2", "d/1", "d/s/"),
	)
})
