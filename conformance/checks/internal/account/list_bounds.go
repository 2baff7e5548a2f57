package account

import (
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("the account's listing", func() {
	// lists returns a check that sends a query. In it, "$" stands for the prefix of the names of the check's containers.
	lists := func(format model.Format, suffixes ...string) func(query string, entries ...string) {
		return func(query string, entries ...string) {
			NewContainerSet(suffixes...)
			var names, subdirs []string
			for _, entry := range entries {
				names = append(names, scratch.Stem+entry)
				if !slices.Contains(suffixes, entry) {
					subdirs = append(subdirs, scratch.Stem+entry)
				}
			}

			reply := scratch.Account().Get(In(format), RawQuery(strings.ReplaceAll(query, "$", scratch.Stem)))

			Expect(reply).To(Reply(Lists(names...), Subdirs(subdirs...)))
		}
	}
	inEachFormat := func(text, requirement string, suffixes []string, entries ...TableEntry) {
		Describe(text, Requirement(requirement), func() {
			ForEachFormat(AllFormats, func(format model.Format) { DescribeTable("", lists(format, suffixes...), entries) })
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
			s := NewContainerSet("a", "b")

			Expect(s.List(Query("format", "plain"), accept)).To(Reply(Lists(s.Names...)))
		},
		Entry("alone", All()),
		Entry("over Accept", Header("Accept", "application/json")),
	)
})
