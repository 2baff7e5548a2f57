// Package update checks the requirements update.*: partial updates of an object's data.
package update

import (
	"net/http"
	"strconv"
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

var scratch = CurrentScratch

// expectUpdate sends an update, and expects it to succeed and to leave this data.
func expectUpdate(object Object, contentRange, patch, expected string, options ...Option) {
	Expect(object.Update(contentRange, patch, options...)).To(Reply(Outcome(spec.Updated)))

	Expect(object.Get()).To(Reply(Reads(expected)))
	last := len(expected) - 1
	if tail := object.Get(Header("Range", "bytes=-1")); tail.Status == http.StatusPartialContent { // The checks of ranges report any other status.
		Expect(tail).To(Reply(ServesRange(expected, Span{First: last, Last: last})))
	}
}

var _ = Describe("an update", Needs(Updates), func() {
	ofDigits := func(contentRange, patch, expected string, options ...Option) {
		expectUpdate(scratch.Object(Digits), contentRange, patch, expected, options...)
	}
	// amongBlocks writes a closed range into an object of some size.
	amongBlocks := func(size, at, length Size) {
		container := scratch.Container()
		blockSize := container.BlockSize()
		object := container.Object("object", scratch.Random(size.In(blockSize)))
		offset, patch := at.In(blockSize), scratch.Random(length.In(blockSize))

		expectUpdate(object, ClosedRange(offset, patch), patch, model.Overwrite(object.Data, offset, patch))
	}

	DescribeTable("overwrites", Requirement("update.overwrite"), ofDigits,
		Entry("the first byte", "bytes 0-0/*", "a", "a123456789"),
		Entry("the last byte", "bytes 9-9/*", "a", "012345678a"),
		Entry("the start", "bytes 0-2/*", "abc", "abc3456789"),
		Entry("the middle", "bytes 3-5/*", "abc", "012abc6789"),
		Entry("everything", "bytes 0-9/*", "abcdefghij", "abcdefghij"),
		Entry("the end with NULs", "bytes 6-9/*", NULs(4), "012345"+NULs(4)),
	)

	Describe("finds its way among blocks", Requirement("update.blocks"), func() {
		three := Blocks(3).Plus(7)
		DescribeTable("", amongBlocks,
			Entry("within a later block", three, Blocks(1).Plus(3), Bytes(4)),
			Entry("up to an edge", three, Blocks(1).Minus(4), Bytes(4)),
			Entry("from an edge", three, Blocks(1), Bytes(4)),
			Entry("across an edge", three, Blocks(1).Minus(2), Bytes(4)),
			Entry("one whole block", three, Blocks(1), Blocks(1)),
			Entry("a block's length across an edge", three, Bytes(5), Blocks(1)),
			Entry("across a whole block", three, Blocks(1).Minus(3), Blocks(1).Plus(6)),
			Entry("within the last block", three, Blocks(3).Plus(1), Bytes(4)),
		)

		It("within trailing NULs", func() {
			container := scratch.Container()
			object := container.Object("object", scratch.Random(4)+NULs(container.BlockSize()-4)+Digits)

			expectUpdate(object, "bytes 8-10/*", "abc", model.Overwrite(object.Data, 8, "abc"))
		})

		It("in one of equal blocks", func() {
			container := scratch.Container()
			blockSize := container.BlockSize()
			object := container.Object("object", strings.Repeat(scratch.Random(blockSize), 3))

			expectUpdate(object, ClosedRange(blockSize+2, "123"), "123", model.Overwrite(object.Data, blockSize+2, "123"))
		})
	})

	DescribeTable("grows the object", Requirement("update.grow"), amongBlocks,
		Entry("from the end", Bytes(10), Bytes(10), Bytes(3)),
		Entry("across the end", Bytes(10), Bytes(8), Bytes(5)),
		Entry("from the start", Bytes(10), Bytes(0), Bytes(12)),
		Entry("from empty", Bytes(0), Bytes(0), Bytes(3)),
		Entry("up to an edge", Blocks(1).Minus(3), Blocks(1).Minus(3), Bytes(3)),
		Entry("from an edge", Blocks(1), Blocks(1), Bytes(3)),
		Entry("across an edge", Blocks(1).Minus(2), Blocks(1).Minus(4), Bytes(8)),
		Entry("by several blocks", Bytes(10), Bytes(5), Blocks(2).Plus(3)),
	)

	DescribeTable("may leave its end open", Requirement("update.open"), ofDigits,
		Entry("from the start", "bytes 0-/*", "abc", "abc3456789"),
		Entry("within", "bytes 4-/*", "abc", "0123abc789"),
		Entry("across the end", "bytes 8-/*", "abcd", "01234567abcd"),
		Entry("from the end", "bytes 10-/*", "abc", Digits+"abc"),
	)

	Describe("appends", Requirement("update.append"), func() {
		DescribeTable("",
			func(size, length Size) {
				container := scratch.Container()
				blockSize := container.BlockSize()
				object, patch := container.Object("object", scratch.Random(size.In(blockSize))), scratch.Random(length.In(blockSize))

				expectUpdate(object, "bytes */*", patch, object.Data+patch)
			},
			Entry("a little", Bytes(10), Bytes(3)),
			Entry("to an empty object", Bytes(0), Bytes(3)),
			Entry("at an edge", Blocks(1), Bytes(3)),
			Entry("across an edge", Blocks(1).Minus(2), Bytes(5)),
			Entry("several blocks", Bytes(10), Blocks(2).Plus(3)),
		)

		It("again and again", func() {
			object := scratch.Object(Digits)
			expectUpdate(object, "bytes */*", "ab", Digits+"ab")
			expectUpdate(object, "bytes */*", "ab", Digits+"abab")
			expectUpdate(object, "bytes 9-10/*", "XY", "012345678XYbab")
		})

		It("after trailing NULs", func() {
			object := scratch.Object(scratch.Random(5) + NULs(5))
			expectUpdate(object, "bytes */*", "abc", object.Data+"abc")
		})

		It("NULs", func() {
			object := scratch.Object(scratch.Random(5))
			expectUpdate(object, "bytes */*", NULs(5), object.Data+NULs(5))
		})
	})

	Describe("may be chunked", Requirement("update.chunked"), func() {
		DescribeTable("", ofDigits,
			Entry("closed", "bytes 3-7/*", "abcde", "012abcde89", Chunked(2)),
			Entry("open", "bytes 3-/*", "abcde", "012abcde89", Chunked(2)),
			Entry("appending", "bytes */*", "abcde", Digits+"abcde", Chunked(2)),
		)

		It("across blocks", func() {
			container := scratch.Container()
			blockSize := container.BlockSize()
			object, patch := container.Object("object", scratch.Random(3*blockSize)), scratch.Random(2*blockSize+1)

			expectUpdate(object, "bytes 5-/*", patch, model.Overwrite(object.Data, 5, patch), Chunked(blockSize-3))
		})
	})

	DescribeTable("may state the size", Requirement("update.size.match"), ofDigits,
		Entry("within", "bytes 2-4/10", "abc", "01abc56789"),
		Entry("to the last byte", "bytes 7-9/10", "abc", "0123456abc"),
		Entry("open", "bytes 2-/10", "abc", "01abc56789"),
	)

	Describe("changes the ETag", Requirement("update.etag"), func() {
		DescribeTable("",
			func(contentRange, patch string) {
				object := scratch.Object(Digits)

				reply := object.Update(contentRange, patch)

				Expect(reply).To(Reply(NewETag(model.MD5(Digits))))
				etag := reply.NeededETag()
				Expect(object.Head()).To(Reply(ETag(etag)))
				Expect(object.Get()).To(Reply(ETag(etag)))
				Expect(object.Container.Get(In(model.JSON))).To(Reply(EntryHas(object.Name, model.Fields{"hash": etag})))
			},
			Entry("an overwrite", "bytes 2-4/*", "abc"),
			Entry("an append", "bytes */*", "abc"),
		)

		DescribeTable("a second time",
			func(contentRange, patch string) {
				object := scratch.Object(scratch.Random(10))
				first := object.Update("bytes 2-4/*", "123").NeededETag()

				reply := object.Update(contentRange, patch)

				if patch == NULs(len(patch)) && reply.HasMerkleETag() {
					scratch.Skip("the server's ETags are Merkle hashes, which trailing NULs do not change")
				}
				Expect(reply).To(Reply(NewETag(first)))
			},
			Entry("in the same place", "bytes 2-4/*", "456"),
			Entry("with only NULs", "bytes */*", NULs(2)),
		)

		It("for conditions too", func() {
			object := scratch.Object(Digits)
			etag := object.Update("bytes 2-4/*", "abc").NeededETag()

			Expect(object.Get(ETagCondition("If-Match", strconv.Quote(model.MD5(Digits))))).To(Reply(Outcome(spec.PreconditionFailed)))
			Expect(object.Get(ETagCondition("If-None-Match", strconv.Quote(model.MD5(Digits))))).To(Reply(Success()))
			Expect(object.Get(Header("If-Match", strconv.Quote(etag)))).To(Reply(Success()))
			Expect(object.Get(Header("If-None-Match", strconv.Quote(etag)))).To(Reply(Outcome(spec.NotModified)))
		})

		It("until the next upload", func() {
			object := scratch.Object(Digits)
			etag := object.Update("bytes 2-4/*", "abc").NeededETag()
			scratch.Require(object.Post(With(Metadata{Colour: "blue"})))
			Expect(object.Head()).To(Reply(ETag(etag)))

			scratch.Require(object.Put(Data(Digits)))

			Expect(object.Head()).To(Reply(ETag(model.MD5(Digits))))
		})
	})

	Describe("and metadata", Requirement("update.metadata"), func() {
		It("keeps the type", func() {
			object := scratch.Object(Digits, Header("Content-Type", "image/x-test"))

			RequireUpdated(object.Update("bytes 2-4/*", "abc"))

			Expect(object.Head()).To(Reply(MediaType("image/x-test")))
		})

		It("sets what is sent", func() {
			object := scratch.Object(Digits, FullMetadata())

			expectUpdate(object, "bytes 2-4/*", "abc", "01abc56789", With(Metadata{Colour: "blue"}))

			Expect(object.Head()).To(Reply(MediaType("image/x-test"), HasMetadata(Metadata{Colour: "blue"})))
		})
	})

	It("leaves an equal object alone", Requirement("update.separate"), func() {
		container := scratch.Container()
		data := scratch.Random(container.BlockSize() + 10)
		object, twin := container.Object("object", data), container.Object("twin", data)

		RequireUpdated(object.Update("bytes 2-4/*", "123"))
		RequireUpdated(object.Update("bytes */*", "456"))

		Expect(twin.Get()).To(Reply(Reads(data), ETag(model.MD5(data))))
	})
})
