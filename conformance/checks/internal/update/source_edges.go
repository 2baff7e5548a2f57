package update

import (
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

var _ = Describe("an update from another object", Needs(Updates), Requirement("update.source"), func() {
	DescribeTable("in part of a block",
		func(size, offset, length Size) {
			container := scratch.Container()
			block := container.BlockSize()
			object, source := container.Object("object", scratch.Random(size.In(block))), container.Object("source", scratch.Random(block+10))
			patch := source.Data[:length.In(block)]
			expected := model.Overwrite(object.Data, offset.In(block), patch)

			Expect(object.Post(Header("Content-Range", ClosedRange(offset.In(block), patch)), SourcedFrom(source))).To(Reply(Outcome(spec.Updated)))

			Expect(object.Get()).To(Reply(Reads(expected)))
			expectUpdate(object, "bytes */*", NULs(2)+"a", expected+NULs(2)+"a")
		},
		Entry("into an empty object", Bytes(0), Bytes(0), Bytes(5)),
		Entry("at the start", Blocks(1), Bytes(0), Bytes(5)),
		Entry("after a whole block", Blocks(1), Blocks(1), Bytes(5)),
		Entry("across an edge", Blocks(2), Blocks(1).Minus(2), Bytes(5)),
	)

	It("that is empty", func() {
		object := scratch.Object(Digits)

		Expect(object.Post(Header("Content-Range", "bytes */*"), SourcedFrom(scratch.Object("")))).To(Reply(Success()))

		Expect(object.Get()).To(Reply(Reads(Digits)))
	})

	It("without its type or metadata", func() {
		object, source := scratch.Object(Digits), scratch.Object("abc", FullMetadata())

		Expect(object.Post(Merging, Header("Content-Range", "bytes */*"), Header("Content-Type", "text/plain"), SourcedFrom(source))).To(Reply(Outcome(spec.Updated)))

		Expect(object.Get()).To(Reply(Reads(Digits+"abc"), MediaType(Octets), HasMetadata(nil)))
	})
})
