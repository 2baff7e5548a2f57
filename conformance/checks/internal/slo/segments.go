package slo

import (
	"fmt"
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// maxNesting is how many manifests deep Swift reads.
const maxNesting = 10

var _ = Describe("a static large object", StaticLarge.Needs, func() {
	var container Container
	BeforeEach(func() { container = scratch.Container() })
	manifest := func(name string, segments ...model.Segment) Object {
		object := container.At(name)
		Expect(object.Put(StaticManifest(segments...))).To(Reply(Success()))
		return object
	}
	part := func(o Object, span string) model.Segment { return model.Segment{Path: o.Path(), Range: span} }
	// nest returns an object that is this many manifests deep.
	nest := func(depth int) Object {
		object := container.Object("0", Digits)
		for i := range depth {
			object = manifest(strconv.Itoa(i+1), part(object, ""))
		}
		return object
	}

	Describe("serves ranges of ranges", Requirement("slo.range.parts"), Given("slo.segment-range"), func() {
		// expectRanges reads the whole object, and ranges that start and end at its edges and within it.
		expectRanges := func(object Object, data string) {
			Expect(object.Get()).To(Reply(Reads(data)))
			last := len(data) - 1
			for _, span := range []Span{{First: 0, Last: 0}, {First: 1, Last: last - 1}, {First: 3, Last: 4}, {First: last - 3, Last: last}} {
				Expect(object.Get(Header("Range", fmt.Sprintf("bytes=%d-%d", span.First, span.Last)))).To(Reply(ServesRange(data, span)))
			}
		}
		var digits Object
		BeforeEach(func() {
			if scratch.Info().Manifests.SegmentSize > 1 {
				scratch.Skip("the server's min_segment_size allows no range of one byte")
			}
			digits = container.Object("digits", Digits)
		})

		DescribeTable("of one segment",
			func(data string, spans ...string) {
				var parts []model.Segment
				for _, span := range spans {
					parts = append(parts, part(digits, span))
				}
				expectRanges(manifest("large", parts...), data)
			},
			Entry("that touch", "012345678", "0-2", "3-5", "6-8"),
			Entry("that overlap", "012312342345345", "0-3", "1-4", "2-5", "3-5"),
			Entry("in reverse", "9876543210", "9-9", "8-8", "7-7", "6-6", "5-5", "4-4", "3-3", "2-2", "1-1", "0-0"),
			Entry("around all of it", "89"+Digits+"01", "-2", "", "0-1"),
		)
		It("of a nested manifest", Given("slo.nested"), func() {
			inner := manifest("inner", part(digits, "5-9"), part(digits, "1-4"))

			expectRanges(manifest("large", part(inner, "3-6"), part(inner, "-2"), part(digits, "0-0"), part(inner, "0-1")), "8912"+"34"+"0"+"56")
		})
	})

	Describe("nests", Requirement("slo.nested.depth"), func() {
		It("ten deep", func() { Expect(nest(maxNesting).Get()).To(Reply(Reads(Digits))) })
		It("but not in a circle", func() {
			inner := nest(1)
			outer := manifest("outer", part(inner, ""))
			scratch.Require(inner.Put(StaticManifest(part(outer, ""))))

			Expect(outer.Get(MayFail())).To(Reply(Outcome(spec.BrokenLink)))
		})
	})

	DescribeTable("may have as a segment", Requirement("slo.segment.kinds"),
		func(create func() (segment Object, data string)) {
			segment, data := create()
			object := manifest("outer", part(segment, ""), part(container.Object("end", "end"), ""))

			Expect(object.Get()).To(Reply(Reads(data + "end")))
			Expect(object.Get(Header("Range", "bytes=2-5"))).To(Reply(ServesRange(data+"end", Span{First: 2, Last: 5})))
		},
		Entry("a symlink", Needs(Symlinks), func() (Object, string) {
			target := container.Object("target", scratch.Random(SegmentSize()))
			return container.Object("link", "", SymlinkTo(target)), target.Data
		}),
		Entry("a symlink to a manifest", Needs(Symlinks), func() (Object, string) {
			l := StaticLarge.CreateIn(container, container)
			return container.Object("link", "", SymlinkTo(l.Object)), l.Data
		}),
	)

	Describe("whose first segment", Requirement("slo.broken.status"), func() {
		DescribeTable("",
			func(corrupt func(Object) *Response) {
				l := StaticLarge.CreateIn(container, container)
				scratch.Require(corrupt(l.Segments[0]))

				Expect(l.Get(MayFail())).To(Reply(Outcome(spec.BrokenLink)))
				Expect(l.Get(MayFail(), Header("Range", "bytes=1-2"))).To(Reply(Outcome(spec.BrokenLink)))
				Expect(l.Head()).To(Reply(Success(), CarriesNumber("Content-Length", len(l.Data))))
				Expect(l.Get(GetManifest)).To(Reply(Success()))
				Expect(ByCopy.Send(l.Object, container.At("copy"), MayFail())).To(Reply(Outcome(spec.BrokenLink)))
				Expect(ByCopyFrom.Send(l.Object, container.At("copy"), MayFail())).To(Reply(Outcome(spec.BrokenLink)))
				Expect(container.At("copy").Head()).To(Reply(Absent()))
			},
			Entry("is gone", func(o Object) *Response { return o.Delete() }),
			Entry("has other data", func(o Object) *Response { return o.Put(Data(scratch.Random(len(o.Data)))) }),
			Entry("is longer", func(o Object) *Response { return o.Put(Data(o.Data + "more")) }),
		)
		It("is a manifest that is gone", func() {
			outer := nest(2)
			scratch.Require(container.At("1").Delete())

			Expect(outer.Get(MayFail())).To(Reply(Outcome(spec.BrokenLink)))
		})
	})
})
