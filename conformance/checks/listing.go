package checks

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/fixtures"
	"github.com/pithos-api/pithos/spec"
)

// lastName sorts after any name that an account is likely to have.
const lastName = "\U0010FFFD"

var _ = Describe("a container's listing", func() {
	cases := fixtures.Listings()
	for _, requirement := range slices.Sorted(maps.Keys(cases)) {
		Describe("has the right entries", Requirement(requirement), func() {
			inFormats(allFormats, func(format model.Format) {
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
			inFormats(allFormats, func(format model.Format) {
				It("with children", func() {
					expected := once
					if _, onlyAdvised := Profile().Requirement("container.list.delimiter.once"); onlyAdvised {
						expected = Either(once, twice)
					}
					Expect(get(format)).To(Reply(expected))
				})
			})
		})
		Describe("has no such subdir", Requirement("container.list.delimiter.once"), func() {
			inFormats(allFormats, func(format model.Format) { It("", func() { Expect(get(format)).To(Reply(once)) }) })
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
			inFormats(allFormats, func(format model.Format) {
				It("", func() { Expect(get(format)).To(Reply(Either(asItStands, Lists("d/1", "d/s/")))) })
			})
		})
		It("takes it as it stands", Requirement("container.list.delimiter.plain"), func() {
			Expect(get(model.Text)).To(Reply(asItStands))
		})
	})

	Describe("pages", Requirement("container.list.paging"), func() {
		inFormats(allFormats, func(format model.Format) {
			DescribeTable("",
				func(query string, entries ...string) {
					container := scratch.Container().Objects("a", "b/1", "b/2", "b/3", "c/1", "d/1", "d/2", "e")

					pageThrough(container.Resource, "", entries, In(format), RawQuery(query))
				},
				Entry("flat", "", "a", "b/1", "b/2", "b/3", "c/1", "d/1", "d/2", "e"),
				Entry("a prefix", "prefix=b", "b/1", "b/2", "b/3"),
				Entry("subdirs", "delimiter=/", "a", "b/", "c/", "d/", "e"),
			)
		})
	})

	It("stops at 10,000 names", Requirement("container.list.default-limit"), Needs(Bulk), func() {
		container := scratch.Container()
		names := numbered(ContainerLevel, "")
		scratch.Fill(len(names), func(i int) (Resource, Option) { return container.At(names[i]).Resource, Data("x") })

		stopsAtTheLimit(container.Resource, "", names)
		Expect(container.Get(In(model.JSON))).To(Reply(Lists(names[:len(names)-1]...)))
	})

	Describe("of nothing", Requirement("container.list.empty"), func() {
		inFormats(allFormats, func(format model.Format) {
			It("no objects", func() {
				Expect(scratch.Container().Get(In(format))).To(Reply(listsNothing(format)))
			})
			DescribeTable("",
				func(query string) {
					Expect(scratch.Object(digits).Container.Get(In(format), RawQuery(query))).To(Reply(listsNothing(format)))
				},
				Entry("no match", "prefix=x"),
				Entry("past the last", "marker=object"),
				Entry("no such path", "path=x"),
			)
		})
		It("by Accept", func() {
			Expect(scratch.Container().Get(Header("Accept", "application/json"), ReadAs(model.JSON))).To(Reply(listsNothing(model.JSON)))
		})
	})

	It("in text is typed so", Requirement("container.list.text-type"), func() {
		Expect(scratch.Object(digits).Container.Get()).To(Reply(Success(), MediaType("text/plain")))
	})

	It("is XML for text/xml too", Requirement("container.list.text-xml"), func() {
		reply := scratch.Container().Objects("a").Get(Header("Accept", "text/xml"), ReadAs(model.XML))

		Expect(reply).To(Reply(inFormat(model.XML), Lists("a")))
	})

	Describe("comes in a format", Requirement("container.list.format"), func() {
		negotiations(func(ask Option, format model.Format) {
			container := scratch.Container().Objects("a", "b")

			Expect(container.Get(ask, ReadAs(format))).To(Reply(Outcome(spec.OK), inFormat(format), Lists("a", "b")))
		})
		It("XML named after the container", func() {
			container := scratch.Container().Objects("a")

			Expect(container.Get(In(model.XML))).To(Reply(ListingOf(container.Name)))
		})
	})
})

// pageThrough reads entries two at a time, as a client does, until a short page.
func pageThrough(subject Resource, marker string, entries []string, options ...Option) {
	for {
		page := entries[:min(2, len(entries))]
		Expect(subject.Get(Query("limit", "2"), After(marker), All(options...))).To(Reply(Lists(page...)))
		if len(page) < 2 {
			return
		}
		marker, entries = page[1], entries[2:]
	}
}

// numbered returns one name more than a page holds, in order.
func numbered(level Level, prefix string) (names []string) {
	for i := range scratch.Feasible(scratch.Info().PageLimit(level), EntryCeiling) + 1 {
		names = append(names, fmt.Sprintf("%s%06d", prefix, i))
	}
	return names
}

func stopsAtTheLimit(subject Resource, marker string, names []string) {
	from, pageLimit := After(marker), len(names)-1
	Expect(subject.Get(from)).To(Reply(Lists(names[:pageLimit]...)))
	Expect(subject.Get(from, Query("limit", strconv.Itoa(pageLimit)))).To(Reply(Lists(names[:pageLimit]...)))
	Expect(subject.Get(After(names[pageLimit-1]))).To(Reply(Lists(names[pageLimit])))

	for _, limit := range []string{strconv.Itoa(pageLimit + 1), "-1", "0", "many"} {
		Expect(subject.Get(from, Query("limit", limit), Unspecified())).To(Reply(Either(Refusal(), ListsAtMost(pageLimit))))
	}
}

func listsNothing(format model.Format) Expectation {
	if format == model.Text {
		return Outcome(spec.Empty)
	}
	return Both(Outcome(spec.OK), Lists())
}

func inFormat(format model.Format) Expectation {
	return map[model.Format]Expectation{
		model.Text: Success(), // its type is a SHOULD of its own
		model.JSON: MediaType("application/json"),
		model.XML:  MediaType("application/xml", "text/xml"),
	}[format]
}

// negotiations defines a check for each way of asking for a format. Text stands
// for an object's data too.
func negotiations(check func(ask Option, format model.Format)) {
	accept := func(value string) Option { return Header("Accept", value) }
	DescribeTable("", check,
		Entry("default", All(), model.Text),
		Entry("format json", In(model.JSON), model.JSON),
		Entry("format xml", In(model.XML), model.XML),
		Entry("accept anything", accept("*/*"), model.Text),
		Entry("accept text", accept("text/plain"), model.Text),
		Entry("accept json", accept("application/json"), model.JSON),
		Entry("accept xml", accept("application/xml"), model.XML),
		Entry("accept text xml", Unless("container.list.text-xml"), accept("text/xml"), model.XML),
		Entry("accept text xml", Given("container.list.text-xml"), accept("text/xml, application/xml"), model.XML),
		Entry("accept json first", accept("application/json, */*;q=0.1"), model.JSON),
		Entry("format json over accept xml", All(In(model.JSON), accept("application/xml")), model.JSON),
		Entry("format xml over accept json", All(In(model.XML), accept("application/json")), model.XML),
		Entry("format json over accept text", All(In(model.JSON), accept("text/plain")), model.JSON),
	)
}
