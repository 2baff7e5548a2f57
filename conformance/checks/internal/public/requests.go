package public

import (
	"net/http"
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

var _ = Describe("a request to a public URL", Needs(Publishing), func() {
	Describe("may have a condition", Requirement("public.conditions"), func() {
		DescribeTable("",
			func(header, value string, expected Expectation) {
				public := scratch.Object(Digits, Published).PublicURL()
				head := public.Head()
				filled := strings.NewReplacer(
					"ETAG", head.NeededETag(), "OTHER", model.MD5("other"),
					"NOW", HTTPDate(head.NeededDate()), "EARLIER", HTTPDate(head.NeededDate().Add(-time.Hour)),
				).Replace(value)

				Expect(public.Get(Header(header, filled))).To(Reply(expected))
			},
			Entry("If-Match among others", "If-Match", `"OTHER", "ETAG"`, Reads(Digits)),
			Entry("If-Match any", "If-Match", "*", Reads(Digits)),
			Entry("If-Match another", "If-Match", `"OTHER"`, Outcome(spec.PreconditionFailed)),
			Entry("If-None-Match the same", "If-None-Match", `"ETAG"`, Both(Outcome(spec.NotModified), CarriesLike("ETag", ".", "the ETag"), LacksPrefix("X-Object-"))),
			Entry("If-None-Match any", "If-None-Match", "*", Outcome(spec.NotModified)),
			Entry("If-None-Match another", "If-None-Match", `"OTHER"`, Reads(Digits)),
			Entry("If-Modified-Since its time", "If-Modified-Since", "NOW", Outcome(spec.NotModified)),
			Entry("If-Modified-Since earlier", "If-Modified-Since", "EARLIER", Reads(Digits)),
			Entry("If-Modified-Since no date", "If-Modified-Since", "Monday", Reads(Digits)),
			Entry("If-Unmodified-Since its time", "If-Unmodified-Since", "NOW", Reads(Digits)),
			Entry("If-Unmodified-Since earlier", "If-Unmodified-Since", "EARLIER", Outcome(spec.PreconditionFailed)),
		)
	})

	It("may not write", Requirement("public.method"), func() {
		object := scratch.Object(Digits, Published)
		public := object.PublicURL()

		for _, method := range []string{http.MethodPut, http.MethodPost, http.MethodDelete, "COPY", "MOVE"} {
			Expect(public.Do(method)).To(Reply(Status(http.StatusMethodNotAllowed), CarriesAmong("Allow", http.MethodGet, http.MethodHead)))
		}

		Expect(object.Get()).To(Reply(Reads(Digits)))
	})

	Describe("reads", Requirement("public.read"), func() {
		DescribeTable("",
			func(ranges string, span Span) {
				Expect(scratch.Object(Digits, Published).PublicURL().Get(Header("Range", ranges))).To(Reply(ServesRange(Digits, span)))
			},
			Entry("a suffix", "bytes=-3", Span{First: 7, Last: 9}),
			Entry("an open range", "bytes=4-", Span{First: 4, Last: 9}),
		)

		It("an empty object", func() {
			Expect(scratch.Object("", Published).PublicURL().Get()).To(Reply(Outcome(spec.OK), Reads("")))
		})

		It("a disposition that is not ASCII", func() {
			const start, name = "attachment; filename=", "γαλάζιο"
			public := scratch.Object(Digits, Published, Header(Disposition.Name, start+Escape(name))).PublicURL()

			for _, method := range []string{http.MethodHead, http.MethodGet} {
				Expect(public.Do(method)).To(Reply(Success(), Carries(Disposition.Name, start+name), InASCII(Disposition.Name)))
			}
		})
	})
})
