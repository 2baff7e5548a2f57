package checks

import (
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("the account's listing", func() {
	// lists asks with a query in which "$" is the stem of the check's names.
	lists := func(format model.Format, suffixes ...string) func(query string, entries ...string) {
		return func(query string, entries ...string) {
			newShelf(suffixes...)
			var names, subdirs []string
			for _, entry := range entries {
				if names = append(names, scratch.Stem+entry); !slices.Contains(suffixes, entry) {
					subdirs = append(subdirs, scratch.Stem+entry)
				}
			}

			reply := scratch.Account().Get(In(format), RawQuery(strings.ReplaceAll(query, "$", scratch.Stem)))

			Expect(reply).To(Reply(Lists(names...), Subdirs(subdirs...)))
		}
	}
	inEachFormat := func(text, requirement string, suffixes []string, entries ...TableEntry) {
		Describe(text, Requirement(requirement), func() {
			inFormats(allFormats, func(format model.Format) { DescribeTable("", lists(format, suffixes...), entries) })
		})
	}

	inEachFormat("stops before end_marker", "account.list.end-marker", []string{"a", "b", "b2", "c"},
		Entry("a container", "marker=$&end_marker=$b2", "a", "b"),
		Entry("between containers", "marker=$a&end_marker=$bb", "b", "b2"),
		Entry("with a limit", "marker=$&end_marker=$c&limit=1", "a"),
	)
	inEachFormat("keeps to a prefix", "account.list.prefix", []string{"Ab", "a_1", "ab", "abc", "b"},
		Entry("a name and longer ones", "prefix=$ab", "ab", "abc"),
		Entry("an underscore", "prefix=$a_", "a_1"),
		Entry("after a marker", "prefix=$a&marker=$ab", "abc"),
	)
	inEachFormat("rolls names up", "account.list.delimiter", []string{"a.1", "a.2", "a.s.3", "ab", "b.4"},
		Entry("at the top", "prefix=$&marker=$&delimiter=.", "a.", "ab", "b."),
		Entry("within a prefix", "prefix=$a.&delimiter=.", "a.1", "a.2", "a.s."),
		Entry("after a subdir", "prefix=$&marker=$a.&delimiter=.", "ab", "b."),
	)
	inEachFormat("descends", "account.list.reverse", []string{"a", "b", "c", "d"},
		Entry("between markers", "reverse=true&marker=$d&end_marker=$a", "c", "b"),
		Entry("with a limit", "reverse=true&prefix=$&limit=2", "d", "c"),
	)

	DescribeTable("may be asked for as plain", Requirement("account.list.plain"),
		func(accept Option) {
			s := newShelf("a", "b")

			Expect(s.list(Query("format", "plain"), accept)).To(Reply(Lists(s.names...)))
		},
		Entry("alone", All()),
		Entry("over Accept", Header("Accept", "application/json")),
	)
})

var _ = Describe("a container's listing", func() {
	DescribeTable("may be asked for as plain", Requirement("container.list.plain"),
		func(accept Option) {
			Expect(scratch.Container().Objects("a", "b").Get(Query("format", "plain"), accept)).To(Reply(Lists("a", "b")))
		},
		Entry("alone", All()),
		Entry("over Accept", Header("Accept", "application/json")),
	)

	Describe("of a path", Requirement("container.list.folder"), func() {
		inFormats(allFormats, func(format model.Format) {
			DescribeTable("",
				func(query string, objects, subdirs []string) {
					container := scratch.Container().Objects("d", "d/1", "d/2", "d/s/3", "d2/4")

					Expect(container.Get(In(format), RawQuery(query))).To(Reply(ListsBetween(objects, subdirs)))
				},
				Entry("a folder", "path=d", []string{"d/1", "d/2"}, []string{"d/s/"}),
				Entry("a deeper folder", "path=d/s", []string{"d/s/3"}, nil),
				Entry("after a marker", "path=d&marker=d/1", []string{"d/2"}, []string{"d/s/"}),
			)
		})
	})

	Describe("may be unordered", Requirement("container.list.unordered"), func() {
		inFormats(allFormats, func(format model.Format) {
			DescribeTable("",
				func(query string, names ...string) {
					container := scratch.Container().Objects("a", "b/1", "b/2", "c")

					Expect(container.Get(In(format), Query("allow_unordered", "true"), RawQuery(query))).To(Reply(ListsUnordered(names...)))
				},
				Entry("all", "", "a", "b/1", "b/2", "c"),
				Entry("a prefix", "prefix=b", "b/1", "b/2"),
			)
		})
	})

	It("may not be unordered with a delimiter", Requirement("container.list.unordered.delimiter"), func() {
		Expect(scratch.Container().Objects("a/1").Get(Query("allow_unordered", "true"), Query("delimiter", "/"))).To(Reply(Outcome(spec.Invalid)))
	})
})
