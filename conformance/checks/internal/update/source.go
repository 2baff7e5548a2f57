package update

import (
	"strconv"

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

var _ = Describe("an update", Needs(Updates), func() {
	at := func(contentRange string) Option { return Header("Content-Range", contentRange) }
	cutTo := func(size int) Option { return Header("X-Object-Bytes", strconv.Itoa(size)) }
	leaves := func(object Object, expected string, options ...Option) {
		Expect(object.Post(options...)).To(Reply(Outcome(spec.Updated)))

		Expect(object.Get()).To(Reply(Reads(expected)))
	}

	Describe("takes another object's data", Requirement("update.source"), func() {
		DescribeTable("",
			func(contentRange, expected string) {
				source := scratch.Container().Object("é source", "abcde")

				leaves(scratch.Object(Digits), expected, at(contentRange), SourcedFrom(source))

				Expect(source.Get()).To(Reply(Reads("abcde")))
			},
			Entry("whole", "bytes 2-6/*", "01abcde789"),
			Entry("its start", "bytes 2-3/*", "01ab456789"),
			Entry("open", "bytes 8-/*", "01234567abcde"),
			Entry("appended", "bytes */*", Digits+"abcde"),
		)

		DescribeTable("of several blocks",
			func(offset Size) {
				container := scratch.Container()
				size := container.BlockSize()
				object, source := container.Object("object", scratch.Random(2*size)), container.Object("source", scratch.Random(2*size+5))

				leaves(object, model.Overwrite(object.Data, offset.In(size), source.Data), at(ClosedRange(offset.In(size), source.Data)), SourcedFrom(source))
			},
			Entry("at an edge", Blocks(1)),
			Entry("off an edge", Bytes(3)),
		)

		DescribeTable("appended, of",
			func(size Size) {
				object := scratch.Object(Digits)
				source := object.Container.Object("source", scratch.Random(size.In(object.Container.BlockSize())))

				leaves(object, Digits+source.Data, at("bytes */*"), SourcedFrom(source))
			},
			SizesAtBlockEdges,
		)

		It("or its own", func() {
			object := scratch.Object(Digits)
			leaves(object, Digits+Digits, at("bytes */*"), SourcedFrom(object))
		})
	})

	DescribeTable("cannot take", Requirement("update.source.refused"),
		func(source func(Container) Option) {
			object := scratch.Object(Digits)

			Expect(object.Post(at("bytes 0-4/*"), source(object.Container))).To(Reply(Outcome(spec.Invalid, spec.NotFound)))

			Expect(object.Get()).To(Reply(Reads(Digits)))
		},
		Entry("a missing object", func(c Container) Option { return SourcedFrom(c.At("missing")) }),
		Entry("a container", func(c Container) Option { return Header("X-Source-Object", c.Path()) }),
		Entry("too short an object", func(c Container) Option { return SourcedFrom(c.Object("short", "abc")) }),
	)

	Describe("truncates", Requirement("update.truncate"), func() {
		DescribeTable("",
			func(to Size) {
				container := scratch.Container()
				size := container.BlockSize()
				object := container.Object("object", scratch.Random(2*size+10))
				kept := object.Data[:to.In(size)]

				leaves(object, kept, at("bytes 0-0/*"), SourcedFrom(object), cutTo(len(kept)))

				Expect(container.Head()).To(Reply(HasCounters(1, len(kept))))
				expectUpdate(object, "bytes */*", NULs(2)+"a", kept+NULs(2)+"a")
			},
			Entry("to nothing", Bytes(0)),
			Entry("within the first block", Bytes(5)),
			Entry("at an edge", Blocks(1)),
			Entry("past an edge", Blocks(1).Plus(1)),
			Entry("to its own size", Blocks(2).Plus(10)),
		)

		It("after its data", func() { leaves(scratch.Object(Digits), "01ab", at("bytes 2-4/*"), Data("abc"), cutTo(4)) })
		It("after an append", func() { leaves(scratch.Object(Digits), Digits+"a", at("bytes */*"), Data("abc"), cutTo(11)) })
	})

	DescribeTable("cannot truncate to", Requirement("update.truncate.invalid"),
		func(size string) {
			object := scratch.Object(Digits)

			Expect(object.Update("bytes 2-4/*", "abc", Header("X-Object-Bytes", size))).To(Reply(Outcome(spec.Invalid)))

			Expect(object.Get()).To(Reply(Reads(Digits)))
		},
		Entry("a negative size", "-1"),
		Entry("a word", "half"),
	)
})
