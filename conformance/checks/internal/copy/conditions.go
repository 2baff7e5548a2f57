package copy

import (
	"strconv"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a condition on a copy applies to its source", Requirement("copy.conditions"), func() {
	etagOfSource := func(from, _ Object) string { return strconv.Quote(from.Head().NeededETag()) }
	etagOfDestination := func(_, to Object) string { return strconv.Quote(to.Head().NeededETag()) }
	whenModified := func(from, _ Object) string { return HTTPDate(from.Head().NeededDate()) }
	anHourBefore := func(from, _ Object) string { return HTTPDate(from.Head().NeededDate().Add(-time.Hour)) }

	for _, via := range CopyTransfers {
		DescribeTable(via.Name,
			func(header string, value func(from, to Object) string, outcome spec.Outcome) {
				from := scratch.Object(Digits)
				to := from.Container.Object("other", "old")

				reply := via.Send(from, to, Header(header, value(from, to)))

				if outcome == spec.OK {
					Expect(reply).To(Reply(Success()))
					Expect(to.Get()).To(Reply(Reads(Digits)))
				} else {
					Expect(reply).To(Reply(Outcome(outcome)))
					Expect(to.Get()).To(Reply(Reads("old")))
				}
			},
			Entry("If-Match the source", "If-Match", etagOfSource, spec.OK),
			Entry("If-Match the destination", "If-Match", etagOfDestination, spec.PreconditionFailed),
			Entry("If-Modified-Since holds", "If-Modified-Since", anHourBefore, spec.OK),
			Entry("If-Modified-Since fails", "If-Modified-Since", whenModified, spec.NotModified),
			Entry("If-Unmodified-Since holds", "If-Unmodified-Since", whenModified, spec.OK),
			Entry("If-Unmodified-Since fails", "If-Unmodified-Since", anHourBefore, spec.PreconditionFailed),
		)
	}
})
