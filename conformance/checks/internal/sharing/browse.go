package sharing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a listing of shared folders", Needs(Sharing, SecondUser), func() {
	var container Container
	BeforeEach(func() {
		container = scratch.Container().Objects("d/a", "d/e/b", "d/e/f/c", "dd/a", "p/private", "q/private")
		SharedDirectory(container, "d", "read="+SecondUserName())
		container.Object("d/red", Digits, Tags("Red"))
		container.Object("p/red", Digits, Tags("Red"))
		container.Object("p/shared", "abc", SharedAs("write="+SecondUserName()))
	})
	inEachFormat := func(as Option, query string, names []string) {
		for _, format := range AllFormats {
			Expect(container.Get(as, RawQuery(query), In(format))).To(Reply(Lists(names...)))
		}
	}

	DescribeTable("is browsed by another user", Requirement("sharing.list.browse"),
		func(query string, names ...string) { inEachFormat(scratch.Second().Token(), query, names) },
		Entry("with the directory as the prefix", "prefix=d/", "d/a", "d/e/b", "d/e/f/c", "d/red"),
		Entry("with a prefix beneath the directory", "prefix=d/e/", "d/e/b", "d/e/f/c"),
		Entry("with part of a name as the prefix", "prefix=d/r", "d/red"),
		Entry("with a prefix above a shared object", "prefix=p/", "p/shared"),
		Entry("with a delimiter", "delimiter=/", "d", "d/", "p/"),
		Entry("with a prefix and a delimiter", "prefix=d/e/&delimiter=/", "d/e/b", "d/e/f/"),
		Entry("with a path", "path=d/e", "d/e/b"),
		Entry("with a meta query", Needs(MetaQuery), "meta=Red", "d/red"),
		Entry("with a limit that hidden names do not use up", "marker=d/red&limit=1", "p/shared"),
	)

	DescribeTable("shows the owner what inherits", Requirement("sharing.list.inherited"),
		func(query string, names ...string) { inEachFormat(RawQuery("shared="), query, names) },
		Entry("at any depth", "limit=100", "d", "d/a", "d/e/b", "d/e/f/c", "d/red", "p/shared"),
		Entry("with a delimiter", "delimiter=/", "d", "d/", "p/"),
		Entry("with a prefix beneath the directory", "prefix=d/e/&delimiter=/", "d/e/b", "d/e/f/"),
	)

	It("with each object's own fields", Requirement("sharing.list.container"), func() {
		Expect(container.Get(scratch.Second().Token(), In(model.JSON))).To(Reply(
			EntryHas("d/red", model.Fields{"bytes": "10", "hash": model.MD5(Digits)}), EntryLacks("d/red", "x_object_sharing"),
			EntryHas("p/shared", model.Fields{"bytes": "3"}), EntryMatches("p/shared", "x_object_sharing", grantPattern("write", SecondUserName())),
			EntryMatches("d", "x_object_sharing", grantPattern("read", SecondUserName())),
		))
	})
})
