package object

import (
	"fmt"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a GET of many ranges", func() {
	data := strings.Repeat(Digits, 11)
	get := func(spans []Span) *Response {
		var ranges []string
		for _, span := range spans {
			ranges = append(ranges, fmt.Sprintf("%d-%d", span.First, span.Last))
		}
		return scratch.Object(data).Get(Header("Range", "bytes="+strings.Join(ranges, ",")))
	}
	// spans returns n ranges of this length, whose starts are step apart.
	spans := func(n, first, step, length int) (spans []Span) {
		for i := range n {
			spans = append(spans, Span{First: first + i*step, Last: first + i*step + length - 1})
		}
		return spans
	}

	// Swift and its documents disagree about 3 overlapping and 8 unordered ranges, so no check
	// sends those numbers.
	DescribeTable("is served", Requirement("object.range.limit.within"),
		func(spans []Span) { Expect(get(spans)).To(Reply(ServesRanges(data, spans...))) },
		Entry("fifty", spans(50, 0, 2, 1)),
		Entry("two that overlap", append(spans(2, 0, 2, 4), Span{First: 20, Last: 23})),
		Entry("seven out of order", spans(7, 50, -2, 1)),
	)

	DescribeTable("is refused", Requirement("object.range.limit.beyond"),
		func(spans []Span) { Expect(get(spans)).To(Reply(Outcome(spec.Unsatisfiable))) },
		Entry("fifty-one", spans(51, 0, 2, 1)),
		Entry("four that overlap", spans(4, 0, 1, 10)),
		Entry("ten out of order", spans(10, 50, -2, 1)),
	)
})
