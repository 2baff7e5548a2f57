package object

import (
	"strconv"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("an object GET with an ETag", func() {
	var (
		etag, other = model.MD5(Digits), model.MD5("other")
		quoted      = strconv.Quote

		served     = Reads(Digits)
		failed     = Outcome(spec.PreconditionFailed)
		unmodified = Outcome(spec.NotModified)
		someBytes  = Header("Range", "bytes=2-5")
		ranged     = ServesRange(Digits, Span{First: 2, Last: 5})
	)

	for _, c := range []struct {
		header         string
		match, noMatch Expectation
	}{
		{"If-Match", served, failed},
		{"If-None-Match", unmodified, served},
	} {
		Describe(c.header, RequirementAt(ObjectLevel, strings.ToLower(c.header)), func() {
			DescribeTable("",
				func(value string, expected Expectation) {
					Expect(scratch.Object(Digits).Get(ETagCondition(c.header, value))).To(Reply(expected))
				},
				Entry("quoted", quoted(etag), c.match),
				Entry("bare", etag, c.match),
				Entry("asterisk", "*", c.match),
				Entry("among others", quoted(other)+", "+quoted(etag), c.match),
				Entry("another", quoted(other), c.noMatch),
				Entry("several others", quoted(other)+", "+quoted(model.MD5("third")), c.noMatch),
				Entry("half of it", quoted(etag[:16]), c.noMatch),
				Entry("a longer one", quoted(etag+"00"), c.noMatch),
			)

			It("of overwritten data", func() {
				object := scratch.Object("other")
				scratch.Require(object.Put(Data(Digits)))

				Expect(object.Get(ETagCondition(c.header, quoted(other)))).To(Reply(c.noMatch))
			})
		})
	}

	DescribeTable("and more", Requirement("object.conditions.combined"),
		func(conditions func(modified time.Time) []Option, expected Expectation) {
			object := scratch.Object(Digits)

			Expect(object.Get(conditions(object.Head().NeededDate())...)).To(Reply(expected))
		},
		Entry("all four hold", func(t time.Time) []Option {
			return []Option{
				ETagCondition("If-Match", quoted(etag)), ETagCondition("If-None-Match", quoted(other)),
				Header("If-Modified-Since", HTTPDate(t.Add(-time.Second))), Header("If-Unmodified-Since", HTTPDate(t)),
			}
		}, served),
		Entry("If-Match holds and If-None-Match does not", func(time.Time) []Option {
			return []Option{ETagCondition("If-Match", quoted(etag)), ETagCondition("If-None-Match", quoted(etag))}
		}, unmodified),
		Entry("If-Unmodified-Since holds and If-Match does not", func(t time.Time) []Option {
			return []Option{ETagCondition("If-Match", quoted(other)), Header("If-Unmodified-Since", HTTPDate(t))}
		}, failed),
		Entry("a range and If-Match holds", func(time.Time) []Option { return []Option{someBytes, ETagCondition("If-Match", quoted(etag))} }, ranged),
		Entry("a range and If-Match fails", func(time.Time) []Option { return []Option{someBytes, ETagCondition("If-Match", quoted(other))} }, failed),
		Entry("a range and If-None-Match fails", func(time.Time) []Option {
			return []Option{someBytes, ETagCondition("If-None-Match", quoted(etag))}
		}, unmodified),
		Entry("a range and If-Modified-Since fails", func(t time.Time) []Option {
			return []Option{someBytes, Header("If-Modified-Since", HTTPDate(t))}
		}, unmodified),
		Entry("a hashmap and If-Match fails", Needs(Hashmaps), func(time.Time) []Option {
			return []Option{HashmapIn(model.JSON), ETagCondition("If-Match", quoted(other))}
		}, failed),
		Entry("a hashmap and If-None-Match fails", Needs(Hashmaps), func(time.Time) []Option {
			return []Option{HashmapIn(model.XML), ETagCondition("If-None-Match", quoted(etag))}
		}, unmodified),
	)

	It("that differs overrides If-Modified-Since", Requirement("object.conditions.precedence"), func() {
		object := scratch.Object(Digits)
		since := Header("If-Modified-Since", object.Head().Needed("Last-Modified"))

		Expect(object.Get(ETagCondition("If-None-Match", quoted(other)), since)).To(Reply(served))
	})

	Describe("repeats it in a 304", Requirement("object.conditions.etag"), func() {
		It("for If-None-Match", func() {
			Expect(scratch.Object(Digits).Get(ETagCondition("If-None-Match", quoted(etag)))).To(Reply(ETag(etag)))
		})
		It("for If-Modified-Since", func() {
			object := scratch.Object(Digits)

			Expect(object.Get(Header("If-Modified-Since", object.Head().Needed("Last-Modified")))).To(Reply(ETag(etag)))
		})
	})
})

var _ = Describe("an object HEAD with a condition", Requirement("object.head.conditions"), func() {
	same := func(head *Response) string { return strconv.Quote(head.NeededETag()) }
	other := func(*Response) string { return strconv.Quote(model.MD5("other")) }
	then := func(head *Response) string { return HTTPDate(head.NeededDate()) }
	before := func(head *Response) string { return HTTPDate(head.NeededDate().Add(-time.Second)) }

	DescribeTable("",
		func(header string, holds, fails func(head *Response) string, outcome spec.Outcome) {
			object := scratch.Object(Digits)
			head := object.Head()

			Expect(object.Head(Header(header, holds(head)))).To(Reply(Outcome(spec.OK)))
			Expect(object.Head(Header(header, fails(head)))).To(Reply(Outcome(outcome)))
		},
		Entry("If-Match", "If-Match", same, other, spec.PreconditionFailed),
		Entry("If-None-Match", "If-None-Match", other, same, spec.NotModified),
		Entry("If-Modified-Since", "If-Modified-Since", before, then, spec.NotModified),
		Entry("If-Unmodified-Since", "If-Unmodified-Since", then, before, spec.PreconditionFailed),
	)
})
