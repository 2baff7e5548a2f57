package container

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a container's listing", func() {
	DescribeTable("may be asked for as plain", Requirement("container.list.plain"),
		func(accept Option) {
			Expect(scratch.Container().Objects("a", "b").Get(Query("format", "plain"), accept)).To(Reply(Lists("a", "b")))
		},
		Entry("alone", All()),
		Entry("over Accept", Header("Accept", "application/json")),
	)

	Describe("of a path", Requirement("container.list.folder"), func() {
		ForEachFormat(AllFormats, func(format model.Format) {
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
		ForEachFormat(AllFormats, func(format model.Format) {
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
