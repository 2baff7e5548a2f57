package hashmap

import (
	"strings"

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

var _ = Describe("an upload by blocks", Needs(Hashmaps), func() {
	var container Container
	var layout model.Layout
	BeforeEach(func() {
		container = scratch.Container()
		layout = container.Layout()
	})
	block := func() string { return scratch.Random(layout.BlockSize) }
	postBlocks := func(data string, options ...Option) *Response {
		return container.Post(Merging, Data(data), All(options...))
	}
	makes := func(data string) {
		object := container.At("made")

		Expect(object.Put(SendHashmapOf(layout, data))).To(Reply(Outcome(spec.OK), ETag(model.MD5(data))))

		Expect(object.Get()).To(Reply(Reads(data)))
	}
	expectMissing := func(object Object, data string, blocks ...string) {
		Expect(object.Put(SendHashmapOf(layout, data))).To(Reply(Outcome(spec.MissingBlocks), HashesInAnyOrder(layout.Hashes(strings.Join(blocks, ""))...)))
	}

	Describe("makes an object", Requirement("hashmap.put"), func() {
		DescribeTable("", func(size Size) { makes(container.Object("source", scratch.Random(size.In(layout.BlockSize))).Data) }, SizesAtBlockEdges)
		DescribeTable("with NULs", func(data func(int) string) { makes(container.Object("source", data(layout.BlockSize)).Data) }, NULPatterns)
		It("of no data", func() { makes("") })
		It("from another container", func() { makes(scratch.Object(block() + Digits).Data) })

		It("in another order", func() {
			a, b := container.Object("a", block()).Data, container.Object("b", block()).Data
			makes(b + a + b)
		})

		It("that outlives its source", func() {
			source := scratch.Object(block() + scratch.Random(5))
			makes(source.Data)

			scratch.Require(source.Delete())
			scratch.Require(source.Container.Delete())

			Expect(container.At("made").Get()).To(Reply(Reads(source.Data)))
		})

		It("with its type and metadata", func() {
			source, object := container.Object("source", Digits), container.Object("made", "abc", With(Metadata{"Old": "1"}))

			Expect(object.Put(SendHashmapOf(layout, source.Data), FullMetadata())).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(Digits), MediaType("image/x-test"), HasMetadata(Metadata{Colour: "red", Shape: "round"})))
		})
	})

	Describe("is told what is missing", Requirement("hashmap.put.missing"), func() {
		It("everything", func() {
			data := block() + block() + scratch.Random(12)

			expectMissing(container.At("made"), data, data)

			Expect(container.Get()).To(Reply(Lists()))
		})

		It("one changed block", func() {
			a, changed, c := block(), block(), block()
			object := container.Object("object", a+block()+c)

			expectMissing(object, a+changed+c, changed)

			Expect(object.Get()).To(Reply(Reads(object.Data)))
		})

		It("a repeated block", func() {
			a := block()
			expectMissing(container.At("made"), a+a, a)
		})
	})

	It("may not use another account's blocks", Requirement("hashmap.put.foreign"), Needs(SecondUser), func() {
		theirs := scratch.Second().Container().Object("object", block())

		expectMissing(container.At("made"), theirs.Data, theirs.Data)
	})

	DescribeTable("is refused", Requirement("hashmap.put.malformed"),
		func(corrupted func(model.Hashmap) Option) {
			object := container.Object("object", scratch.Random(10))

			Expect(object.Put(corrupted(layout.HashmapOf(object.Data)))).To(Reply(Refusal()))

			Expect(object.Get()).To(Reply(Reads(object.Data)))
		},
		Entry("not JSON", func(h model.Hashmap) Option { return All(SendHashmap(h), Data("hashes")) }),
		Entry("without a size", func(h model.Hashmap) Option { return All(SendHashmap(h), Data(`{"hashes": ["`+h.Hashes[0]+`"]}`)) }),
		Entry("too few hashes", func(h model.Hashmap) Option {
			h.Bytes = 3 * h.BlockSize
			return SendHashmap(h)
		}),
	)

	Describe("posts blocks", Requirement("hashmap.post"), func() {
		ForEachFormat(ExtendedFormats, func(format model.Format) {
			DescribeTable("",
				func(data func() string, options ...Option) {
					sent := data()

					Expect(postBlocks(sent, In(format), All(options...))).To(Reply(Outcome(spec.OK), Hashes(layout.Hashes(sent)...)))

					Expect(container.Get()).To(Reply(Lists(), HasCounters(0, 0)))
				},
				Entry("a short one", func() string { return scratch.Random(10) }),
				Entry("several", func() string { return block() + block() + Digits }),
				Entry("with trailing NULs", func() string { return scratch.Random(10) + NULs(3) }),
				Entry("chunked", func() string { return block() + Digits }, Chunked(1000)),
			)
		})
	})

	Describe("is completed by posted blocks", Requirement("hashmap.post.usable"), func() {
		It("all at once", func() {
			data := block() + block() + scratch.Random(12)
			scratch.Require(postBlocks(data))

			makes(data)
		})

		It("one at a time", func() {
			held, first, last := container.Object("held", block()).Data, block(), scratch.Random(12)
			scratch.Require(postBlocks(last))
			expectMissing(container.At("made"), first+held+last, first)
			scratch.Require(postBlocks(first))

			makes(first + held + last)
		})
	})
})
