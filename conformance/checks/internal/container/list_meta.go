package container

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

var _ = Describe("a listing by meta", Requirement("container.list.meta"), Needs(MetaQuery), func() {
	var container Container
	BeforeEach(func() {
		container = scratch.Container()
		container.Object("a", Digits)
		container.Object("b", Digits, Tags("Red"))
		container.Object("c/1", Digits, Tags("Red", "Big"))
		container.Object("d/1", Digits, Tags("Big", "Two-Words"))
		container.Object("e", Digits, Tags("Reddish"), With(Metadata{"Colour": "Red"}))
	})

	ForEachFormat(AllFormats, func(format model.Format) {
		DescribeTable("",
			func(query string, entries ...string) {
				Expect(container.Get(In(format), RawQuery(query))).To(Reply(Lists(entries...)))
			},
			Entry("one key", "meta=Red", "b", "c/1"),
			Entry("with a prefix", "meta=Big&prefix=d", "d/1"),
			Entry("with a delimiter", "meta=Red&delimiter=/", "b", "c/"),
			Entry("with a path", "meta=Red&path=d"),
			Entry("with a limit", "meta=Big&limit=1", "c/1"),
			Entry("with a marker", "meta=Red&marker=b", "c/1"),
		)

		It("an unused key", func() {
			Expect(container.Get(In(format), Query("meta", "Green"))).To(Reply(ListsNothing(format)))
		})

		It("two keys", func() {
			Expect(container.Get(In(format), Query("meta", "Red,Big"))).To(Reply(ListsBetween([]string{"c/1"}, []string{"b", "d/1"})))
		})
	})

	It("a key with hyphens", func() {
		Expect(container.Get(Query("meta", "Two-Words"))).To(Reply(Lists("d/1")))
	})

	It("after changes", func() {
		scratch.Require(container.At("a").Post(Tags("Red")))
		scratch.Require(container.At("b").Post(Tags("Big")))
		scratch.Require(container.At("c/1").Delete())

		Expect(container.Get(Query("meta", "Red"))).To(Reply(Lists("a")))
	})
})

var _ = Describe("a listing by meta", Requirement("container.list.meta.key"), Needs(MetaQuery), func() {
	It("takes a key as it was sent", func() {
		container := scratch.Object(Digits, Tags("my_tag")).Container.Objects("other")

		Expect(container.Get(Query("meta", "my_tag"))).To(Reply(Lists("object")))
	})
})

var _ = Describe("a listing by a query of metadata", Needs(MetaQuery), func() {
	var container Container
	BeforeEach(func() {
		container = scratch.Container()
		container.Object("1", Digits, With(Metadata{"Size": "1", "Colour": "red"}))
		container.Object("2", Digits, With(Metadata{"Size": "2", "Colour": "blue"}))
		container.Object("3", Digits, With(Metadata{"Size": "3"}))
		container.Object("none", Digits)
	})
	finds := func(query string, names ...string) {
		Expect(container.Get(Query("meta", query))).To(Reply(Lists(names...)))
		Expect(container.Get(Query("meta", query), In(model.JSON))).To(Reply(Lists(names...)))
	}

	DescribeTable("for a key's absence", Requirement("container.list.meta.absent"), finds,
		Entry("one key", "!Colour", "3", "none"),
		Entry("two keys", "!Colour,!Size", "none"),
		Entry("an unused key", "!Shape", "1", "2", "3", "none"),
		Entry("beside a key", "Size,!Colour", "3"),
	)

	Describe("for a value", Requirement("container.list.meta.compare"), func() {
		DescribeTable("", finds,
			Entry("equal", "Size=2", "2"),
			Entry("equal to none", "Colour=re"),
			Entry("less", "Size<2", "1"),
			Entry("at most", "Size<=2", "1", "2"),
			Entry("more", "Size>2", "3"),
			Entry("at least", "Size>=2", "2", "3"),
			Entry("between", "Size>1,Size<3", "2"),
			Entry("of two keys", "Size>=1,Colour=blue", "2"),
			Entry("beside an absent key", "Size>1,!Colour", "3"),
		)

		It("unequal", func() {
			Expect(container.Get(Query("meta", "Size!=2"))).To(Reply(ListsBetween([]string{"1", "3"}, []string{"none"})))
		})
	})
})
