package cross

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("any object", func() {
	column{
		requirement: "cross.part", text: "is read part by part", labels: labels(Needs(PartNumbers), Given("slo.part")),
		use: func(_ Maker, s Stored) {
			if !s.Stat().Header.Has(StaticLarge.Marker) {
				Expect(s.Read(PartNumber(1))).To(Reply(Outcome(spec.OK), Reads(s.Data), Lacks(PartsCountHeader)))
				return
			}
			offset := 0
			for n := 1; offset < len(s.Data); n++ {
				reply := s.Read(PartNumber(n))
				// The makers cut the data in several ways, so the reply says where the part ends.
				end := min(offset+max(len(reply.Body), 1), len(s.Data))
				Expect(reply).To(Reply(ServesRange(s.Data, Span{First: offset, Last: end - 1})))
				offset = end
				if offset == len(s.Data) {
					Expect(reply).To(Reply(CarriesNumber(PartsCountHeader, n)))
				}
			}
		},
	}.define()

	column{
		requirement: "cross.open-expired", text: "reads alike with X-Open-Expired", labels: labels(Needs(OpenExpired), Given("expiry.open")),
		use: func(_ Maker, s Stored) {
			Expect(s.Read(OpeningExpired)).To(Reply(Reads(s.Data), s.HasType(), s.HasETag()))
		},
	}.define()

	column{
		requirement: "cross.etag", text: "has its ETag quoted on request", labels: labels(Needs(QuotedETags), Given("etag.quoted")),
		draft: func() Draft {
			defer scratch.Settle()
			return NewDraft(QuotingETags(true))
		},
		use: func(_ Maker, s Stored) {
			quoted := Both(Success(), s.HasETag(), CarriesLike("ETag", `^"[^"]+"$`, "in one pair of quotes"))

			Expect(s.Stat()).To(Reply(quoted))
			Expect(s.Read()).To(Reply(quoted))
		},
	}.define()
})
