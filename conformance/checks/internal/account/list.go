package account

import (
	"slices"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("the account's listing", func() {
	Describe("has the right names", Requirement("account.list.names"), func() {
		ForEachFormat(AllFormats, func(format model.Format) {
			It("in byte order", func() {
				s := NewContainerSet("b", "é", "a0", "9", "a", "Z", "10", "a-b", "😀", "～")

				Expect(s.List(In(format))).To(Reply(Lists(slices.Sorted(slices.Values(s.Names))...)))
			})
		})

		It("after deletes and second PUTs", func() {
			s := NewContainerSet("a", "b", "c")
			scratch.Require(scratch.Named("b").Delete())
			scratch.Named("c").Create().Objects("d/e")

			Expect(s.List()).To(Reply(Lists(s.Names[0], s.Names[2])))
		})

		It("with no parameters", Serial, func() {
			container := scratch.Container()
			if scratch.Account().Head().NeededNumber(containerCount) > scratch.Info().PageLimit(AccountLevel) {
				scratch.Skip("the account has more containers than one page holds")
			}

			Expect(scratch.Account().Get()).To(Reply(Lists(container.Name)))
		})
	})

	Describe("is cut by limit", Requirement("account.list.limit"), func() {
		ForEachFormat(AllFormats, func(format model.Format) {
			DescribeTable("",
				func(limit, listed int) {
					s := NewContainerSet("a", "b", "c")

					reply := scratch.Account().Get(In(format), After(s.Marker), Query("limit", strconv.Itoa(limit)))

					Expect(reply).To(Reply(Lists(s.Names[:listed]...)))
				},
				Entry("one", 1, 1),
				Entry("all but one", 2, 2),
				Entry("more than there are", 4, 3),
			)
		})
	})

	Describe("starts after marker", Requirement("account.list.marker"), func() {
		ForEachFormat(AllFormats, func(format model.Format) {
			DescribeTable("",
				func(marker string, first int) {
					s := NewContainerSet("a", "b", "b2", "é &")
					s.Marker = scratch.Stem + marker

					Expect(s.List(In(format))).To(Reply(Lists(s.Names[first:]...)))
				},
				Entry("a container", "a", 1),
				Entry("the start of another name", "b", 2),
				Entry("between containers", "c", 3),
				Entry("escaped", "é &", 4),
			)

			It("page by page", func() {
				s := NewContainerSet("a", "b", "c", "d", "e")

				ExpectPages(scratch.Account(), s.Marker, s.Names, In(format))
			})
		})
	})

	It("stops at 10,000 names", Requirement("account.list.default-limit"), Needs(Bulk), Serial, func() {
		s := NewContainerSet()
		suffixes := PageOfNames(AccountLevel, "")
		scratch.Fill(len(suffixes), func(i int) (Resource, Option) { return scratch.Named(suffixes[i]).Resource, All() })

		ExpectPageLimit(scratch.Account(), s.Marker, PageOfNames(AccountLevel, scratch.Stem))
	})

	Describe("of nothing", Requirement("account.list.empty"), func() {
		ForEachFormat(AllFormats, func(format model.Format) {
			It("", Serial, func() {
				// The marker is the last container, because a server may ignore a marker that
				// names no container.
				last := scratch.Container().Name
				scratch.Settle()
				if rest := strings.TrimSuffix(scratch.Require(scratch.Account().Get(After(last))).Body, "\n"); rest != "" {
					last = rest[strings.LastIndex(rest, "\n")+1:]
					if strings.Count(rest, "\n")+1 == scratch.Info().PageLimit(AccountLevel) {
						last = LastName
					}
				}

				Expect(scratch.Account().Get(In(format), After(last))).To(Reply(ListsNothing(format)))
			})
		})
	})

	It("in text is typed so", Requirement("account.list.text-type"), func() {
		Expect(NewContainerSet("a").List()).To(Reply(Success(), MediaType("text/plain")))
	})

	Describe("comes in a format", Requirement("account.list.format"), func() {
		ForEachNegotiation(func(ask Option, format model.Format) {
			s := NewContainerSet("a", "b")

			Expect(s.List(ask, ReadAs(format))).To(Reply(Outcome(spec.OK), HasFormat(format), Lists(s.Names...)))
		})
	})

	ForEachFormat(ExtendedFormats, func(format model.Format) {
		Describe("counts", Requirement("account.list.fields"), func() {
			It(string(format), func() {
				s := NewContainerSet("empty", "full")
				scratch.Named("full").Objects("a", "b/cd").Create() // The second PUT makes Swift update the account.

				Expect(s.List(In(format))).To(Reply(
					EntryHas(s.Names[0], model.Fields{"count": "0", "bytes": "0"}),
					EntryHas(s.Names[1], model.Fields{"count": "2", "bytes": "5"}),
				))
			})
		})

		Describe("dates", Requirement("account.list.modified"), Aging(), func() {
			It(string(format), func() {
				aged := scratch.Aged()
				s := NewContainerSet()
				scratch.Require(aged.Object.Put(Data("abc")))
				scratch.Settle()

				for _, c := range []Container{aged.Object.Container, aged.Other.Container} {
					Expect(s.List(In(format))).To(Reply(EntryDate(c.Name, c.Head().NeededDate())))
				}
			})
		})

		Describe("describes", Requirement("account.list.metadata"), func() {
			It(string(format), func() {
				s := NewContainerSet("plain")
				container := scratch.Container(With(Metadata{"Two-Words": Markup}))

				Expect(s.List(In(format))).To(Reply(
					EntryHas(container.Name, model.Fields{"x_container_meta_two_words": Markup}),
					EntryLacks(s.Names[0], "x_container_meta_two_words"),
				))
			})
		})
	})

	// This check is Serial, because such a container could break the listings of other checks.
	It("stays well-formed", Requirement("account.list.xml-key"), Serial, func() {
		s, container := NewContainerSet(), scratch.Unused()

		if reply := container.Put(With(Metadata{"C++": "yes"})); !reply.Succeeded() {
			Expect(reply).To(Reply(Outcome(spec.Invalid)))
			return
		}

		Expect(s.List(In(model.XML))).To(Reply(Lists(container.Name)))
	})
})
