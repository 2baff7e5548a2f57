package checks

import (
	"net/http"
	"strconv"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a GET with a date", func() {
	for _, level := range []Level{AccountLevel, ContainerLevel, ObjectLevel} {
		Context("of the "+string(level), alone(level), func() { dateChecks(level) })
	}
})

func dateChecks(level Level) {
	const (
		rfc850  = "Monday, 02-Jan-06 15:04:05 GMT"
		asctime = time.ANSIC
	)
	// get sends the header with the subject's Last-Modified, moved by some time.
	get := func(header string, by time.Duration, layout string, options ...Option) *Response {
		subject := existing(level)
		scratch.Settle()
		date := subject.Head().NeededDate().Add(by).Format(layout)
		return subject.Get(Header(header, date), All(options...))
	}
	served := Success()
	if level == ObjectLevel {
		served = Reads(digits)
	}
	inJSON := Needs()
	if level == ObjectLevel {
		inJSON = Needs(Hashmaps)
	}

	// No date is in the future: RFC 2616 ignores such a one, and RFC 9110 does not.
	Describe("If-Modified-Since", rule(level, "if-modified-since"), func() {
		DescribeTable("",
			func(by time.Duration, layout string, expected Expectation) {
				Expect(get("If-Modified-Since", by, layout)).To(Reply(expected))
			},
			Entry("the same second", time.Duration(0), http.TimeFormat, Outcome(spec.NotModified)),
			Entry("a second earlier", -time.Second, http.TimeFormat, served),
			Entry("years earlier", -50000*time.Hour, http.TimeFormat, served),
			Entry("an RFC 850 date", time.Duration(0), rfc850, Outcome(spec.NotModified)),
			Entry("an asctime date", time.Duration(0), asctime, Outcome(spec.NotModified)),
			Entry("no date", time.Duration(0), "soon", served),
		)
		It("in JSON", inJSON, func() {
			Expect(get("If-Modified-Since", 0, http.TimeFormat, In(model.JSON))).To(Reply(Outcome(spec.NotModified)))
		})
	})

	Describe("If-Unmodified-Since", rule(level, "if-unmodified-since"), func() {
		DescribeTable("",
			func(by time.Duration, layout string, expected Expectation) {
				Expect(get("If-Unmodified-Since", by, layout)).To(Reply(expected))
			},
			Entry("the same second", time.Duration(0), http.TimeFormat, served),
			Entry("an hour later", time.Hour, http.TimeFormat, served),
			Entry("a second earlier", -time.Second, http.TimeFormat, Outcome(spec.PreconditionFailed)),
			Entry("an RFC 850 date", -time.Second, rfc850, Outcome(spec.PreconditionFailed)),
			Entry("an asctime date", -time.Second, asctime, Outcome(spec.PreconditionFailed)),
			Entry("no date", time.Duration(0), "soon", served),
		)
		It("in XML", inJSON, func() {
			Expect(get("If-Unmodified-Since", -time.Second, http.TimeFormat, In(model.XML))).To(Reply(Outcome(spec.PreconditionFailed)))
		})
	})
}

var _ = Describe("a HEAD with a date", func() {
	for _, level := range []Level{AccountLevel, ContainerLevel} {
		DescribeTable("of the "+string(level), rule(level, "head.dates"), alone(level),
			func(header string, by time.Duration, outcome spec.Outcome) {
				subject := existing(level)
				scratch.Settle()

				Expect(subject.Head(Header(header, httpDate(subject.Head().NeededDate().Add(by))))).To(Reply(Outcome(outcome)))
			},
			Entry("modified", "If-Modified-Since", -time.Second, spec.OK),
			Entry("not modified", "If-Modified-Since", time.Duration(0), spec.NotModified),
			Entry("unmodified", "If-Unmodified-Since", time.Duration(0), spec.OK),
			Entry("not unmodified", "If-Unmodified-Since", -time.Second, spec.PreconditionFailed),
		)
	}
})

// matching is a condition that names digits, or "other", by its MD5. A server that
// may, and does, go by Merkle hashes is sent those.
func matching(header, value string) Option {
	if !Profile().MerkleETags {
		return Header(header, value)
	}
	for _, data := range []string{digits, "other"} {
		head := scratch.Object(data).Head()
		if !head.HasMerkleETag() {
			break
		}
		md5, merkle := model.MD5(data), head.NeededETag()
		value = strings.NewReplacer(md5, merkle, md5[:len(md5)/2], merkle[:len(merkle)/2]).Replace(value)
	}
	return Header(header, value)
}

var _ = Describe("an object GET with an ETag", func() {
	var (
		etag, other = model.MD5(digits), model.MD5("other")
		quoted      = strconv.Quote

		served     = Reads(digits)
		failed     = Outcome(spec.PreconditionFailed)
		unmodified = Outcome(spec.NotModified)
		someBytes  = Header("Range", "bytes=2-5")
		ranged     = ServesRange(digits, Span{First: 2, Last: 5})
	)

	for _, c := range []struct {
		header         string
		match, noMatch Expectation
	}{
		{"If-Match", served, failed},
		{"If-None-Match", unmodified, served},
	} {
		Describe(c.header, rule(ObjectLevel, strings.ToLower(c.header)), func() {
			DescribeTable("",
				func(value string, expected Expectation) {
					Expect(scratch.Object(digits).Get(matching(c.header, value))).To(Reply(expected))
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
				scratch.Require(object.Put(Data(digits)))

				Expect(object.Get(matching(c.header, quoted(other)))).To(Reply(c.noMatch))
			})
		})
	}

	DescribeTable("and more", Requirement("object.conditions.combined"),
		func(conditions func(modified time.Time) []Option, expected Expectation) {
			object := scratch.Object(digits)

			Expect(object.Get(conditions(object.Head().NeededDate())...)).To(Reply(expected))
		},
		Entry("all four hold", func(t time.Time) []Option {
			return []Option{
				matching("If-Match", quoted(etag)), matching("If-None-Match", quoted(other)),
				Header("If-Modified-Since", httpDate(t.Add(-time.Second))), Header("If-Unmodified-Since", httpDate(t)),
			}
		}, served),
		Entry("If-Match holds and If-None-Match does not", func(time.Time) []Option {
			return []Option{matching("If-Match", quoted(etag)), matching("If-None-Match", quoted(etag))}
		}, unmodified),
		Entry("If-Unmodified-Since holds and If-Match does not", func(t time.Time) []Option {
			return []Option{matching("If-Match", quoted(other)), Header("If-Unmodified-Since", httpDate(t))}
		}, failed),
		Entry("a range and If-Match holds", func(time.Time) []Option { return []Option{someBytes, matching("If-Match", quoted(etag))} }, ranged),
		Entry("a range and If-Match fails", func(time.Time) []Option { return []Option{someBytes, matching("If-Match", quoted(other))} }, failed),
		Entry("a range and If-None-Match fails", func(time.Time) []Option {
			return []Option{someBytes, matching("If-None-Match", quoted(etag))}
		}, unmodified),
		Entry("a range and If-Modified-Since fails", func(t time.Time) []Option {
			return []Option{someBytes, Header("If-Modified-Since", httpDate(t))}
		}, unmodified),
		Entry("a hashmap and If-Match fails", Needs(Hashmaps), func(time.Time) []Option {
			return []Option{hashmapIn(model.JSON), matching("If-Match", quoted(other))}
		}, failed),
		Entry("a hashmap and If-None-Match fails", Needs(Hashmaps), func(time.Time) []Option {
			return []Option{hashmapIn(model.XML), matching("If-None-Match", quoted(etag))}
		}, unmodified),
	)

	It("that differs overrides If-Modified-Since", Requirement("object.conditions.precedence"), func() {
		object := scratch.Object(digits)
		since := Header("If-Modified-Since", object.Head().Needed("Last-Modified"))

		Expect(object.Get(matching("If-None-Match", quoted(other)), since)).To(Reply(served))
	})

	Describe("repeats it in a 304", Requirement("object.conditions.etag"), func() {
		It("for If-None-Match", func() {
			Expect(scratch.Object(digits).Get(matching("If-None-Match", quoted(etag)))).To(Reply(ETag(etag)))
		})
		It("for If-Modified-Since", func() {
			object := scratch.Object(digits)

			Expect(object.Get(Header("If-Modified-Since", object.Head().Needed("Last-Modified")))).To(Reply(ETag(etag)))
		})
	})
})

var _ = Describe("an object HEAD with a condition", Requirement("object.head.conditions"), func() {
	same := func(head *Response) string { return strconv.Quote(head.NeededETag()) }
	other := func(*Response) string { return strconv.Quote(model.MD5("other")) }
	then := func(head *Response) string { return httpDate(head.NeededDate()) }
	before := func(head *Response) string { return httpDate(head.NeededDate().Add(-time.Second)) }

	DescribeTable("",
		func(header string, holds, fails func(head *Response) string, outcome spec.Outcome) {
			object := scratch.Object(digits)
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
