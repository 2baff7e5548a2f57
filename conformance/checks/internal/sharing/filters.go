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

// filter is a way to list only some objects, and the option that makes an object one of them.
type filter struct {
	name          string
	needs         Labels
	listing, mark func() Option
}

func sharedWithSecondUser() Option { return SharedAs("read=" + SecondUserName()) }

var filters = []filter{
	{"shared", Needs(), func() Option { return RawQuery("shared") }, sharedWithSecondUser},
	{"public", Needs(Publishing), func() Option { return RawQuery("public") }, func() Option { return Published }},
	{"another user", Needs(), func() Option { return scratch.Second().Token() }, sharedWithSecondUser},
}

var _ = Describe("a filtered listing", Needs(Sharing, SecondUser), func() {
	for _, f := range filters {
		Describe("heeds the other parameters", Requirement("sharing.list.pages"), f.needs, func() {
			DescribeTable(f.name,
				func(query string, names ...string) {
					container := scratch.Container().Objects("a", "bb")
					for _, name := range []string{"c", "b", "cc"} {
						container.Object(name, Digits, f.mark())
					}

					Expect(container.Get(f.listing(), RawQuery(query))).To(Reply(Lists(names...)))
					Expect(container.Get(f.listing(), RawQuery(query), In(model.JSON))).To(Reply(Lists(names...)))
				},
				Entry("limit", "limit=2", "b", "c"),
				Entry("marker", "marker=b", "c", "cc"),
				Entry("prefix", "prefix=c", "c", "cc"),
			)

			It(f.name+" containers after a marker", func() {
				first, second := scratch.Named("a").Create(), scratch.Named("b").Create()
				first.Object("object", Digits, f.mark())
				second.Object("object", Digits, f.mark())

				Expect(scratch.Account().Get(f.listing(), After(first.Name))).To(Reply(Lists(second.Name)))
			})
		})

		Describe("is exact", Requirement("sharing.list.exact"), f.needs, func() {
			It(f.name+" after overwrites and deletes", func() {
				container := scratch.Container()
				for _, name := range []string{"c", "b", "a", "deleted"} {
					container.Object(name, name, f.mark())
				}
				container.Object("b", Digits)
				container.Object("a", "abc", f.mark())
				scratch.Require(container.At("deleted").Delete())

				Expect(container.Get(f.listing(), In(model.JSON))).To(Reply(
					Lists("a", "b", "c"),
					EntryHas("a", model.Fields{"bytes": "3"}), EntryHas("b", model.Fields{"bytes": "10"}), EntryHas("c", model.Fields{"bytes": "1"}),
				))
				Expect(ListOwnContainers(f.listing())).To(Reply(Lists(container.Name)))
			})

			It(f.name+" beside a container with a longer name", func() {
				container, longer := scratch.Named("a").Create().Objects("other"), scratch.Named("aa").Create()
				container.Object("object", Digits, f.mark())
				longer.Object("other", Digits, f.mark())

				Expect(container.Get(f.listing())).To(Reply(Lists("object")))
				Expect(container.Get(f.listing(), In(model.JSON))).To(Reply(Lists("object")))
			})

			It(f.name+" once a container has no such object", func() {
				kept, emptied := scratch.Object(Digits, f.mark()), scratch.Object(Digits, f.mark())
				scratch.Require(emptied.Delete())

				Expect(ListOwnContainers(f.listing())).To(Reply(Lists(kept.Container.Name)))
			})
		})
	}

	It("with an object that is shared twice over", Requirement("sharing.list.exact"), func() {
		container := scratch.Container()
		SharedDirectory(container, "d", "read="+SecondUserName())
		container.Object("d/a", Digits, SharedAs("read="+OwnerOf(container.Resource)+";write="+SecondUserName()))

		Expect(container.Get(scratch.Second().Token())).To(Reply(Lists("d", "d/a")))
		Expect(container.Get(RawQuery("shared"), In(model.JSON))).To(Reply(Lists("d", "d/a")))
	})

	Describe("with both shared and public", Requirement("sharing.list.union"), Needs(Publishing), func() {
		either := RawQuery("shared=&public=")

		DescribeTable("",
			func(names ...string) {
				marks := map[string]Option{"both": All(Published, sharedWithSecondUser()), "public": Published, "shared": sharedWithSecondUser()}
				container := scratch.Container().Objects("private")
				for _, name := range names {
					container.Object(name, Digits, marks[name])
				}

				for _, format := range AllFormats {
					Expect(container.Get(either, In(format))).To(Reply(Lists(names...)))
				}
			},
			Entry("nothing"),
			Entry("a public object", "public"),
			Entry("a shared object", "shared"),
			Entry("objects of each kind", "both", "public", "shared"),
		)

		It("containers", func() {
			public, shared := scratch.Named("a").Create(), scratch.Named("b").Create()
			public.Object("object", Digits, Published)
			shared.Object("object", Digits, sharedWithSecondUser())
			scratch.Object(Digits)

			Expect(ListOwnContainers(either)).To(Reply(Lists(public.Name, shared.Name)))
		})
	})
})
