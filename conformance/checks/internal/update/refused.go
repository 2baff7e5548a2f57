package update

import (
	"net/http"
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a faulty update", Needs(Updates), func() {
	var object Object
	BeforeEach(func() { object = scratch.Object(Digits) })

	unchanged := Both(Reads(Digits), ETag(model.MD5(Digits)))
	refused := func(outcome spec.Outcome) func(contentRange, patch string, options ...Option) {
		return func(contentRange, patch string, options ...Option) {
			Expect(object.Update(contentRange, patch, options...)).To(Reply(Outcome(outcome)))

			Expect(object.Get()).To(Reply(unchanged, HasMetadata(nil)))
		}
	}
	withMetadata := With(Metadata{Colour: "blue"})

	DescribeTable("starts past the end", Requirement("update.gap"), refused(spec.Unsatisfiable),
		Entry("by one", "bytes 11-13/*", "abc"),
		Entry("open", "bytes 11-/*", "abc"),
		Entry("chunked", "bytes 11-/*", "abc", Chunked(2)),
		Entry("past 32 bits", "bytes 4294967298-4294967300/*", "abc"),
		Entry("with metadata", "bytes 11-13/*", "abc", withMetadata),
	)

	DescribeTable("states a wrong size", Requirement("update.size.mismatch"), refused(spec.Unsatisfiable),
		Entry("one more", "bytes 2-4/11", "abc"),
		Entry("one less", "bytes 2-4/9", "abc"),
		Entry("open", "bytes 2-/11", "abc"),
		Entry("growing", "bytes 8-11/20", "abcd"),
		Entry("with metadata", "bytes 2-4/11", "abc", withMetadata),
	)

	DescribeTable("is not as long as its range", Requirement("update.length"), refused(spec.BadUpdate),
		Entry("short", "bytes 2-5/*", "abc"),
		Entry("long", "bytes 2-3/*", "abc"),
		Entry("long for the first byte", "bytes 0-0/*", "abc"),
		Entry("empty", "bytes 2-4/*", ""),
		Entry("chunked and short", Unless("update.length.chunked"), "bytes 2-5/*", "abc", Chunked(2)),
		Entry("chunked and long", Unless("update.length.chunked"), "bytes 2-3/*", "abc", Chunked(2)),
		Entry("with metadata", "bytes 2-5/*", "abc", withMetadata),
	)

	DescribeTable("is chunked and not as long as its range", Requirement("update.length.chunked"), refused(spec.BadUpdate),
		Entry("short", "bytes 2-5/*", "abc", Chunked(2)),
		Entry("long", "bytes 2-3/*", "abc", Chunked(2)),
	)

	DescribeTable("has no range", Requirement("update.range.missing"),
		func(data func() Option) {
			Expect(object.Post(data())).To(Reply(Outcome(spec.Invalid)))

			Expect(object.Get()).To(Reply(unchanged))
		},
		Entry("for its body", func() Option { return Data("abc") }),
		Entry("for its source", func() Option { return SourcedFrom(scratch.Object("abc")) }),
	)

	malformed := []TableEntry{
		Entry("backwards", "bytes 4-2/*"),
		Entry("letters", "bytes a-c/*"),
		Entry("a suffix", "bytes -3/*"),
		Entry("another unit", "items 2-4/*"),
		Entry("two ranges", "bytes 2-3,5-5/*"),
	}
	DescribeTable("has a malformed range", Requirement("update.malformed"),
		func(contentRange string) {
			Expect(object.Update(contentRange, "abc")).To(Reply(Outcome(spec.OK, spec.BadUpdate)))

			Expect(object.Get()).To(Reply(unchanged))
		},
		malformed,
	)
	DescribeTable("is told so", Requirement("update.malformed.status"),
		func(contentRange string) {
			Expect(object.Update(contentRange, "abc")).To(Reply(Outcome(spec.BadUpdate)))
		},
		malformed,
	)

	Describe("is made whole or not at all", Requirement("update.unframed"), func() {
		It("with another type", func() {
			reply := object.Update("bytes 2-4/*", "abc", Header("Content-Type", "text/plain"), Unspecified())

			Expect(reply).To(Reply(Either(Success(), Refusal())))
			if slices.Contains(reply.Statuses(spec.Updated), reply.Status) {
				Expect(object.Get()).To(Reply(Reads("01abc56789")))
			} else {
				Expect(object.Get()).To(Reply(unchanged))
			}
		})

		It("without a length", func() {
			Expect(object.Update("bytes 2-4/*", "", Without("Content-Length"))).To(Reply(Outcome(spec.LengthRequired, spec.BadUpdate, spec.OK)))

			Expect(object.Get()).To(Reply(unchanged))
		})

		DescribeTable("cut short",
			func(contentRange string, options ...Option) {
				data := scratch.Random(object.Container.BlockSize() + 70000)

				object.CutShort(http.MethodPost, len(data)-1, wire.HangUp, Header("Content-Range", contentRange), Data(data), All(options...))

				Expect(object.Get()).To(Reply(unchanged))
			},
			Entry("overwriting", "bytes 2-/*"),
			Entry("appending in chunks", "bytes */*", Chunked(30000)),
		)
	})
})
