package container

import (
	"cmp"
	"maps"
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/fixtures"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a container's listing", func() {
	cases := fixtures.Listings()
	for _, requirement := range slices.Sorted(maps.Keys(cases)) {
		Describe("has the right entries", Requirement(requirement), func() {
			ForEachFormat(AllFormats, func(format model.Format) {
				for _, c := range cases[requirement] {
					It(c.Name, Given(cmp.Or(c.Given, requirement)), func() {
						container := scratch.Container().Objects(c.Objects...)
						subdirs := slices.DeleteFunc(slices.Clone(c.Entries), func(name string) bool { return slices.Contains(c.Objects, name) })

						Expect(container.Get(In(format), RawQuery(c.Query))).To(Reply(Lists(c.Entries...), Subdirs(subdirs...)))
					})
				}
			})
		})
	}

	Describe("with an object that is named as a subdir", func() {
		get := func(format model.Format) *Response {
			return scratch.Container().Objects("d/", "d/1", "e/2").Get(In(format), Query("delimiter", "/"))
		}
		once, twice := Both(Lists("d/", "e/"), Subdirs("e/")), Both(Lists("d/", "d/", "e/"), Subdirs("d/", "e/"))

		Describe("has the object", Requirement("container.list.delimiter.object"), func() {
			ForEachFormat(AllFormats, func(format model.Format) {
				It("with children", func() {
					expected := once
					if Specifies("container.list.delimiter.once") {
						expected = Either(once, twice)
					}
					Expect(get(format)).To(Reply(expected))
				})
			})
		})
		Describe("has no such subdir", Requirement("container.list.delimiter.once"), func() {
			ForEachFormat(AllFormats, func(format model.Format) { It("", func() { Expect(get(format)).To(Reply(once)) }) })
		})
	})

	Describe("follows the objects", Requirement("container.list.names"), func() {
		It("after overwrites and deletes", func() {
			container := scratch.Container().Objects("a", "b", "c").Objects("b")
			scratch.Require(container.At("a").Delete())

			Expect(container.Get()).To(Reply(Lists("b", "c")))
		})
	})

	Describe("drops a folder with its last object", Requirement("container.list.delimiter"), func() {
		It("after deletes", func() {
			container := scratch.Container().Objects("d/1", "e/2", "e/3")
			scratch.Require(container.At("d/1").Delete())
			scratch.Require(container.At("e/2").Delete())

			Expect(container.Get(Query("delimiter", "/"))).To(Reply(Lists("e/")))
		})
	})

	Describe("with a prefix short of the delimiter", func() {
		get := func(format model.Format) *Response {
			container := scratch.Container().Objects("d", "d/1", "d/s/2", "d2/3", "e")
			return container.Get(In(format), Query("prefix", "d"), Query("delimiter", "/"))
		}
		asItStands := Lists("d", "d/", "d2/")

		Describe("takes one of two readings", Requirement("container.list.delimiter.open"), func() {
			ForEachFormat(AllFormats, func(format model.Format) {
				It("", func() { Expect(get(format)).To(Reply(Either(asItStands, Lists("d/1", "d/s/")))) })
			})
		})
		It("takes it as it stands", Requirement("container.list.delimiter.plain"), func() {
			Expect(get(model.Text)).To(Reply(asItStands))
		})
	})

	Describe("pages", Requirement("container.list.paging"), func() {
		ForEachFormat(AllFormats, func(format model.Format) {
			DescribeTable("",
				func(query string, entries ...string) {
					container := scratch.Container().Objects("a", "b/1", "b/2", "b/3", "c/1", "d/1", "d/2", "e")

					ExpectPages(container.Resource, "", entries, In(format), RawQuery(query))
				},
				Entry("flat", "", "a", "b/1", "b/2", "b/3", "c/1", "d/1", "d/2", "e"),
				Entry("a prefix", "prefix=b", "b/1", "b/2", "b/3"),
				Entry("subdirs", "delimiter=/", "a", "b/", "c/", "d/", "e"),
			)
		})
	})

	It("stops at 10,000 names", Requirement("container.list.default-limit"), Needs(Bulk), func() {
		container := scratch.Container()
		names := PageOfNames(ContainerLevel, "")
		scratch.Fill(len(names), func(i int) (Resource, Option) { return container.At(names[i]).Resource, Data("x") })

		ExpectPageLimit(container.Resource, "", names)
		Expect(container.Get(In(model.JSON))).To(Reply(Lists(names[:len(names)-1]...)))
	})

	Describe("of nothing", Requirement("container.list.empty"), func() {
		ForEachFormat(AllFormats, func(format model.Format) {
			It("no objects", func() {
				Expect(scratch.Container().Get(In(format))).To(Reply(ListsNothing(format)))
			})
			DescribeTable("",
				func(query string) {
					Expect(scratch.Object(Digits).Container.Get(In(format), RawQuery(query))).To(Reply(ListsNothing(format)))
				},
				Entry("no match", "prefix=x"),
				Entry("past the last", "marker=object"),
				Entry("no such path", "path=x"),
			)
		})
		It("by Accept", func() {
			Expect(scratch.Container().Get(Header("Accept", "application/json"), ReadAs(model.JSON))).To(Reply(ListsNothing(model.JSON)))
		})
	})

	It("in text is typed so", Requirement("container.list.text-type"), func() {
		Expect(scratch.Object(Digits).Container.Get()).To(Reply(Success(), MediaType("text/plain")))
	})

	It("is XML for text/xml too", Requirement("container.list.text-xml"), func() {
		reply := scratch.Container().Objects("a").Get(Header("Accept", "text/xml"), ReadAs(model.XML))

		Expect(reply).To(Reply(HasFormat(model.XML), Lists("a")))
	})

	Describe("comes in a format", Requirement("container.list.format"), func() {
		ForEachNegotiation(func(ask Option, format model.Format) {
			container := scratch.Container().Objects("a", "b")

			Expect(container.Get(ask, ReadAs(format))).To(Reply(Outcome(spec.OK), HasFormat(format), Lists("a", "b")))
		})
		It("XML named after the container", func() {
			container := scratch.Container().Objects("a")

			Expect(container.Get(In(model.XML))).To(Reply(ListingOf(container.Name)))
		})
	})
})
