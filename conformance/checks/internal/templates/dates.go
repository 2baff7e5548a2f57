package templates

import (
	"net/http"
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

// GetWithDate defines the checks of "<level>.if-modified-since" and "<level>.if-unmodified-since".
func GetWithDate(level Level) {
	Context("of the "+string(level), SerialAt(level), func() { dateChecks(level) })
}

func dateChecks(level Level) {
	const (
		rfc850  = "Monday, 02-Jan-06 15:04:05 GMT"
		asctime = time.ANSIC
	)
	// get sends the header with the resource's Last-Modified plus an offset.
	get := func(header string, by time.Duration, layout string, options ...Option) *Response {
		subject := Existing(level)
		scratch.Settle()
		date := subject.Head().NeededDate().Add(by).Format(layout)
		return subject.Get(Header(header, date), All(options...))
	}
	served := Success()
	if level == ObjectLevel {
		served = Reads(Digits)
	}
	inJSON := Needs()
	if level == ObjectLevel {
		inJSON = Needs(Hashmaps)
	}

	// The sources disagree on an If-Modified-Since in the future, so no check sends one: RFC 2616
	// ignores it, and RFC 9110 does not.
	Describe("If-Modified-Since", RequirementAt(level, "if-modified-since"), func() {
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

	Describe("If-Unmodified-Since", RequirementAt(level, "if-unmodified-since"), func() {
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

// HeadWithDate defines the checks of "<level>.head.dates".
func HeadWithDate(level Level) {
	DescribeTable("of the "+string(level), RequirementAt(level, "head.dates"), SerialAt(level),
		func(header string, by time.Duration, outcome spec.Outcome) {
			subject := Existing(level)
			scratch.Settle()

			Expect(subject.Head(Header(header, HTTPDate(subject.Head().NeededDate().Add(by))))).To(Reply(Outcome(outcome)))
		},
		Entry("modified", "If-Modified-Since", -time.Second, spec.OK),
		Entry("not modified", "If-Modified-Since", time.Duration(0), spec.NotModified),
		Entry("unmodified", "If-Unmodified-Since", time.Duration(0), spec.OK),
		Entry("not unmodified", "If-Unmodified-Since", -time.Second, spec.PreconditionFailed),
	)
}
