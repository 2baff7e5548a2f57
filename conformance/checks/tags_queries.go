package checks

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a listing by a query of metadata", Needs(MetaQuery), func() {
	var container Container
	BeforeEach(func() {
		container = scratch.Container()
		container.Object("1", digits, With(Metadata{"Size": "1", "Colour": "red"}))
		container.Object("2", digits, With(Metadata{"Size": "2", "Colour": "blue"}))
		container.Object("3", digits, With(Metadata{"Size": "3"}))
		container.Object("none", digits)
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
