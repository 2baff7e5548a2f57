package checks

import (
	"slices"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// shelf is some containers side by side in an account that may hold any others.
type shelf struct {
	// start is a container just before them, to use as a marker.
	start string
	names []string
}

func newShelf(suffixes ...string) shelf {
	containers := []Container{scratch.Named("")}
	s := shelf{start: containers[0].Name}
	for _, suffix := range suffixes {
		containers, s.names = append(containers, scratch.Named(suffix)), append(s.names, scratch.Stem+suffix)
	}
	scratch.SetUp(len(containers), func(i int) *Response { return containers[i].Put() })
	return s
}

// list asks for no more than it needs, since the account may be large.
func (s shelf) list(options ...Option) *Response {
	return scratch.Account().Get(After(s.start), Query("limit", "20"), All(options...))
}

// ownContainers lists the account from where the check's containers start.
func ownContainers(options ...Option) *Response {
	return scratch.Account().Get(After(scratch.Stem), All(options...))
}

var _ = Describe("the account's listing", func() {
	Describe("has the right names", Requirement("account.list.names"), func() {
		inFormats(allFormats, func(format model.Format) {
			It("in byte order", func() {
				s := newShelf("b", "é", "a0", "9", "a", "Z", "10", "a-b", "😀", "～")

				Expect(s.list(In(format))).To(Reply(Lists(slices.Sorted(slices.Values(s.names))...)))
			})
		})

		It("after deletes and second PUTs", func() {
			s := newShelf("a", "b", "c")
			scratch.Require(scratch.Named("b").Delete())
			scratch.Named("c").Create().Objects("d/e")

			Expect(s.list()).To(Reply(Lists(s.names[0], s.names[2])))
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
		inFormats(allFormats, func(format model.Format) {
			DescribeTable("",
				func(limit, listed int) {
					s := newShelf("a", "b", "c")

					reply := scratch.Account().Get(In(format), After(s.start), Query("limit", strconv.Itoa(limit)))

					Expect(reply).To(Reply(Lists(s.names[:listed]...)))
				},
				Entry("one", 1, 1),
				Entry("all but one", 2, 2),
				Entry("more than there are", 4, 3),
			)
		})
	})

	Describe("starts after marker", Requirement("account.list.marker"), func() {
		inFormats(allFormats, func(format model.Format) {
			DescribeTable("",
				func(marker string, first int) {
					s := newShelf("a", "b", "b2", "é &")
					s.start = scratch.Stem + marker

					Expect(s.list(In(format))).To(Reply(Lists(s.names[first:]...)))
				},
				Entry("a container", "a", 1),
				Entry("the start of another name", "b", 2),
				Entry("between containers", "c", 3),
				Entry("escaped", "é &", 4),
			)

			It("page by page", func() {
				s := newShelf("a", "b", "c", "d", "e")

				pageThrough(scratch.Account(), s.start, s.names, In(format))
			})
		})
	})

	It("stops at 10,000 names", Requirement("account.list.default-limit"), Needs(Bulk), Serial, func() {
		s := newShelf()
		suffixes := numbered(AccountLevel, "")
		scratch.Fill(len(suffixes), func(i int) (Resource, Option) { return scratch.Named(suffixes[i]).Resource, All() })

		stopsAtTheLimit(scratch.Account(), s.start, numbered(AccountLevel, scratch.Stem))
	})

	Describe("of nothing", Requirement("account.list.empty"), func() {
		inFormats(allFormats, func(format model.Format) {
			It("", Serial, func() {
				// The last container is the marker, in case one that names none is ignored.
				last := scratch.Container().Name
				scratch.Settle()
				if rest := strings.TrimSuffix(scratch.Require(scratch.Account().Get(After(last))).Body, "\n"); rest != "" {
					last = rest[strings.LastIndex(rest, "\n")+1:]
					if strings.Count(rest, "\n")+1 == scratch.Info().PageLimit(AccountLevel) {
						last = lastName
					}
				}

				Expect(scratch.Account().Get(In(format), After(last))).To(Reply(listsNothing(format)))
			})
		})
	})

	It("in text is typed so", Requirement("account.list.text-type"), func() {
		Expect(newShelf("a").list()).To(Reply(Success(), MediaType("text/plain")))
	})

	Describe("comes in a format", Requirement("account.list.format"), func() {
		negotiations(func(ask Option, format model.Format) {
			s := newShelf("a", "b")

			Expect(s.list(ask, ReadAs(format))).To(Reply(Outcome(spec.OK), inFormat(format), Lists(s.names...)))
		})
	})

	inFormats(extendedFormats, func(format model.Format) {
		Describe("counts", Requirement("account.list.fields"), func() {
			It(string(format), func() {
				s := newShelf("empty", "full")
				scratch.Named("full").Objects("a", "b/cd").Create() // the second PUT: see account.count.bytes

				Expect(s.list(In(format))).To(Reply(
					Describes(s.names[0], model.Fields{"count": "0", "bytes": "0"}),
					Describes(s.names[1], model.Fields{"count": "2", "bytes": "5"}),
				))
			})
		})

		Describe("dates", Requirement("account.list.modified"), Aging(), func() {
			It(string(format), func() {
				aged := scratch.Aged()
				s := newShelf()
				scratch.Require(aged.Object.Put(Data("abc")))
				scratch.Settle()

				for _, c := range []Container{aged.Object.Container, aged.Other.Container} {
					Expect(s.list(In(format))).To(Reply(Dates(c.Name, c.Head().NeededDate())))
				}
			})
		})

		Describe("describes", Requirement("account.list.metadata"), func() {
			It(string(format), func() {
				s := newShelf("plain")
				container := scratch.Container(With(Metadata{"Two-Words": markup}))

				Expect(s.list(In(format))).To(Reply(
					Describes(container.Name, model.Fields{"x_container_meta_two_words": markup}),
					Omits(s.names[0], "x_container_meta_two_words"),
				))
			})
		})
	})

	// Alone, because such a container would break the listings of other checks.
	It("stays well-formed", Requirement("account.list.xml-key"), Serial, func() {
		s, container := newShelf(), scratch.Unused()

		if reply := container.Put(With(Metadata{"C++": "yes"})); !reply.Succeeded() {
			Expect(reply).To(Reply(Outcome(spec.Invalid)))
			return
		}

		Expect(s.list(In(model.XML))).To(Reply(Lists(container.Name)))
	})
})
