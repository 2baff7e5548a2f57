package object

import (
	"fmt"
	"strconv"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/fixtures"
	"github.com/pithos-api/pithos/spec"
)

// rangeTable defines a check for each row of fixtures/ranges.yaml under rows.
func rangeTable(text, requirement, rows string, expect func(spans []Span) Expectation) {
	Describe(text, Requirement(requirement), func() {
		for _, row := range fixtures.Ranges(rows) {
			var spans []Span
			for _, span := range row.Spans {
				spans = append(spans, Span{First: span[0], Last: span[1]})
			}
			It(row.Name, func() {
				Expect(scratch.Object(Digits).Get(Header("Range", row.Header))).To(Reply(expect(spans)))
			})
		}
	})
}

var _ = Describe("a ranged GET", func() {
	one := func(spans []Span) Expectation { return ServesRange(Digits, spans[0]) }
	table := func(text, requirement string, expect func([]Span) Expectation) {
		rangeTable(text, requirement, requirement, expect)
	}
	refused, whole := Outcome(spec.Unsatisfiable), Both(Outcome(spec.OK), Reads(Digits))

	table("serves one range", "object.range.single", one)
	table("serves to the end", "object.range.open", one)
	table("serves the last bytes", "object.range.suffix", one)
	table("serves several ranges", "object.range.multiple", func(spans []Span) Expectation { return ServesRanges(Digits, spans...) })
	table("refuses a range outside", "object.range.unsatisfiable", func([]Span) Expectation { return refused })
	table("passes over a malformed range", "object.range.malformed", func([]Span) Expectation { return Either(whole, refused) })
	table("never overruns", "object.range.overrun", func(spans []Span) Expectation { return Either(one(spans), refused, whole) })
	rangeTable("cuts an overrun", "object.range.overrun.clamp", "object.range.overrun", one)

	Describe("finds nothing in an empty object", Requirement("object.range.unsatisfiable"), func() {
		// RFC 9110 lets a server ignore Range when there is no content.
		It("empty object", func() {
			Expect(scratch.Object("").Get(Header("Range", "bytes=0-0"))).To(Reply(Either(refused, Both(Outcome(spec.OK), Reads("")))))
		})
	})

	It("types each part", Requirement("object.range.multiple.type"), func() {
		object := scratch.Object(Digits, Header("Content-Type", "image/x-test"))

		Expect(object.Get(Header("Range", "bytes=0-1,5-6"))).To(Reply(PartsOfType("image/x-test")))
	})

	DescribeTable("serves the satisfiable ranges", Requirement("object.range.multiple.some"),
		func(header string, expected Expectation) {
			Expect(scratch.Object(Digits).Get(Header("Range", header))).To(Reply(expected))
		},
		Entry("one of two", "bytes=20-30,2-3", Either(ServesRange(Digits, Span{First: 2, Last: 3}), ServesRanges(Digits, Span{First: 2, Last: 3}))),
		Entry("two of three", "bytes=0-1,20-30,5-6", ServesRanges(Digits, Span{First: 0, Last: 1}, Span{First: 5, Last: 6})),
	)

	Describe("finds its way among blocks", Requirement("object.range.blocks"), func() {
		var object Object
		var blockSize int
		BeforeEach(func() {
			container := scratch.Container()
			blockSize = container.BlockSize()
			object = container.Object("object", scratch.Random(3*blockSize+7))
		})

		DescribeTable("",
			func(first, last Size) {
				span := Span{First: first.In(blockSize), Last: last.In(blockSize)}

				Expect(object.Get(Header("Range", fmt.Sprintf("bytes=%d-%d", span.First, span.Last)))).To(Reply(ServesRange(object.Data, span)))
			},
			Entry("the last byte of a block", Blocks(1).Minus(1), Blocks(1).Minus(1)),
			Entry("the first byte of a block", Blocks(1), Blocks(1)),
			Entry("across an edge", Blocks(1).Minus(2), Blocks(1).Plus(2)),
			Entry("one whole block", Blocks(1), Blocks(2).Minus(1)),
			Entry("across a whole block", Blocks(1).Minus(3), Blocks(2).Plus(3)),
			Entry("within the last block", Blocks(3).Plus(2), Blocks(3).Plus(6)),
		)

		It("open", func() {
			Expect(object.Get(Header("Range", fmt.Sprintf("bytes=%d-", blockSize+1)))).To(Reply(
				ServesRange(object.Data, Span{First: blockSize + 1, Last: len(object.Data) - 1}),
			))
		})

		It("suffix", func() {
			Expect(object.Get(Header("Range", "bytes=-10"))).To(Reply(
				ServesRange(object.Data, Span{First: len(object.Data) - 10, Last: len(object.Data) - 1}),
			))
		})

		It("several", func() {
			a, b := Span{First: 2*blockSize - 2, Last: 2*blockSize + 2}, Span{First: blockSize - 1, Last: blockSize}

			Expect(object.Get(Header("Range", fmt.Sprintf("bytes=%d-%d,%d-%d", a.First, a.Last, b.First, b.Last)))).To(Reply(ServesRanges(object.Data, a, b)))
		})
	})

	// With small blocks, no other check of this requirement uses a large offset.
	It("reaches far into an object", Requirement("object.range.blocks"), func() {
		object, span := scratch.Object(scratch.Random(200_010)), Span{First: 200_000, Last: 200_005}

		Expect(object.Get(Header("Range", fmt.Sprintf("bytes=%d-%d", span.First, span.Last)))).To(Reply(ServesRange(object.Data, span)))
	})

	Describe("reaches trimmed NULs", Requirement("object.range.blocks"), func() {
		It("within trailing NULs", func() {
			container := scratch.Container()
			blockSize := container.BlockSize()
			object := container.Object("object", scratch.Random(blockSize-8)+NULs(8)+Digits)

			for _, span := range []Span{{First: blockSize - 4, Last: blockSize + 1}, {First: blockSize - 10, Last: blockSize - 3}, {First: blockSize - 4, Last: blockSize - 1}} {
				Expect(object.Get(Header("Range", fmt.Sprintf("bytes=%d-%d", span.First, span.Last)))).To(Reply(ServesRange(object.Data, span)))
			}
		})
	})
})

var _ = DescribeTable("a range with If-Range", Requirement("object.if-range"),
	func(value func(head *Response) string, expected Expectation) {
		object := scratch.Object(Digits)

		Expect(object.Get(Header("Range", "bytes=2-5"), Header("If-Range", value(object.Head())))).To(Reply(expected))
	},
	Entry("the ETag", func(head *Response) string { return head.Needed("ETag") }, ServesRange(Digits, Span{First: 2, Last: 5})),
	Entry("another ETag", func(*Response) string { return strconv.Quote(model.MD5("other")) }, Both(Outcome(spec.OK), Reads(Digits))),
	Entry("an earlier time", func(head *Response) string { return HTTPDate(head.NeededDate().Add(-time.Hour)) }, Both(Outcome(spec.OK), Reads(Digits))),
)
