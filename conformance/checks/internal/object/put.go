package object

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
	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("an upload", func() {
	var container Container
	var object Object
	BeforeEach(func() {
		container = scratch.Container()
		object = container.At("object")
	})

	Describe("is answered with its MD5", Requirement("object.put"), func() {
		It("small", func() {
			Expect(object.Put(Data(Digits))).To(Reply(Outcome(spec.OK), ETag(model.MD5(Digits))))
		})
		It("of several blocks with NULs", func() {
			data := scratch.Random(container.BlockSize()-2) + "\x00\x00" + Digits + "\x00"

			Expect(object.Put(Data(data))).To(Reply(ETag(model.MD5(data))))
		})
		It("over another", func() {
			container.Object(object.Name, "old")

			Expect(object.Put(Data(Digits))).To(Reply(Outcome(spec.OK), ETag(model.MD5(Digits))))
		})
	})

	Describe("reads back", Requirement("object.put.data"), func() {
		stores := func(data string, options ...Option) {
			Expect(object.Put(Data(data), All(options...))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(data)))
		}
		DescribeTable("", func(size Size) { stores(scratch.Random(size.In(container.BlockSize()))) }, SizesAtBlockEdges)

		DescribeTable("", stores,
			Entry("every byte value", EveryByte()),
			Entry("line ends as text", " a\r\nb\nc\r\n\r\n", Header("Content-Type", "text/plain")),
			Entry("a form", "a=1&b=%20+2", Header("Content-Type", "application/x-www-form-urlencoded")),
			Entry("a multipart form", "preamble\r\n--x\r\nContent-Disposition: form-data; name=a\r\n\r\n1\r\n--x--\r\n",
				Header("Content-Type", "multipart/form-data; boundary=x")),
			Entry("broken JSON", `{"hashes": [`, Header("Content-Type", "application/json")),
			Entry("expecting 100", Digits, Header("Expect", "100-continue")),
		)

		It("equal blocks", func() { stores(strings.Repeat(scratch.Random(container.BlockSize()), 3)) })
	})

	Describe("may be empty", Requirement("object.put.empty"), func() {
		DescribeTable("",
			func(old bool, options ...Option) {
				if old {
					container.Object(object.Name, Digits)
				}

				Expect(object.Put(Data(""), All(options...))).To(Reply(Success(), ETag(model.MD5(""))))

				Expect(object.Get()).To(Reply(Reads(""), ETag(model.MD5(""))))
			},
			Entry("new", false),
			Entry("over another", true),
			Entry("chunked", false, Chunked(1)),
		)
	})

	Describe("may be chunked", Requirement("object.put.chunked"), func() {
		DescribeTable("",
			func(size, chunk Size) {
				blockSize := container.BlockSize()
				data := scratch.Random(size.In(blockSize))

				Expect(object.Put(Data(data), Chunked(chunk.In(blockSize)))).To(Reply(Success(), ETag(model.MD5(data))))

				Expect(object.Get()).To(Reply(Reads(data)))
			},
			Entry("in one chunk", Bytes(26), Bytes(26)),
			Entry("a byte at a time", Bytes(10), Bytes(1)),
			Entry("a block at a time", Blocks(2), Blocks(1)),
			Entry("chunks across blocks", Blocks(3).Plus(7), Blocks(1).Minus(5)),
			Entry("a chunk of several blocks", Blocks(2).Plus(7), Blocks(3)),
		)

		// Current HTTP lets a server or a proxy refuse a request that has both headers.
		It("whatever Content-Length says", func() {
			reply := object.Put(Data(Digits), Chunked(4), Header("Content-Length", "3"), Unspecified())

			if reply.Succeeded() {
				Expect(object.Get()).To(Reply(Reads(Digits)))
			} else {
				Expect(reply).To(Reply(Outcome(spec.Invalid)))
				Expect(object.Get()).To(Reply(Absent()))
			}
		})
	})

	Describe("replaces", Requirement("object.put.replace"), func() {
		DescribeTable("",
			func(old, size Size) {
				blockSize := container.BlockSize()
				container.Object(object.Name, scratch.Random(old.In(blockSize)))
				data := scratch.Random(size.In(blockSize))

				Expect(object.Put(Data(data))).To(Reply(Success()))

				Expect(object.Get()).To(Reply(Reads(data), ETag(model.MD5(data))))
			},
			Entry("data of the same length", Bytes(10), Bytes(10)),
			Entry("longer data", Blocks(2).Plus(5), Bytes(10)),
			Entry("shorter data", Bytes(10), Blocks(2).Plus(5)),
		)

		DescribeTable("",
			func(data string, meta Metadata) {
				container.Object(object.Name, Digits, FullMetadata())

				Expect(object.Put(Data(data), Header("Content-Type", "audio/x-test"), With(meta))).To(Reply(Success()))

				Expect(object.Head()).To(Reply(MediaType("audio/x-test"), HasMetadata(meta), Lacks(Encoding.Name, Disposition.Name)))
			},
			Entry("metadata with none", "abc", Metadata{}),
			Entry("metadata with other", "abc", Metadata{Colour: "blue"}),
			Entry("metadata of equal data", Digits, Metadata{Colour: "blue"}),
		)
	})

	storedWith := func(etag string, options ...Option) {
		Expect(object.Put(Data(Digits), Header("ETag", etag), All(options...))).To(Reply(Success()))

		Expect(object.Get()).To(Reply(Reads(Digits)))
	}
	DescribeTable("with the right ETag is stored", Requirement("object.put.etag.match"), storedWith,
		Entry("bare", model.MD5(Digits)),
		Entry("quoted", Unless("object.put.etag.quoted"), strconv.Quote(model.MD5(Digits))),
		Entry("chunked", model.MD5(Digits), Chunked(4)),
	)
	It("may quote its ETag", Requirement("object.put.etag.quoted"), func() { storedWith(strconv.Quote(model.MD5(Digits))) })

	// storesNothing defines checks that a failed upload neither creates an object nor changes an
	// existing object.
	storesNothing := func(upload func()) {
		It("new", func() {
			upload()

			Expect(object.Get()).To(Reply(Absent()))
			Expect(container.Get()).To(Reply(Lists()))
		})
		It("over another", func() {
			container.Object(object.Name, "old", With(Metadata{Colour: "red"}))

			upload()

			Expect(object.Get()).To(Reply(Reads("old"), ETag(model.MD5("old")), HasMetadata(Metadata{Colour: "red"})))
		})
	}

	Describe("with a wrong ETag is refused", Requirement("object.put.etag.mismatch"), func() {
		for _, c := range []struct {
			name string
			body func() Option
		}{
			{"small", func() Option { return Data(Digits) }},
			{"empty", func() Option { return Data("") }},
			{"chunked", func() Option { return All(Data(Digits), Chunked(4)) }},
			{"several blocks", func() Option { return Data(scratch.Random(2*container.BlockSize() + 1)) }},
		} {
			Context(c.name, func() {
				storesNothing(func() {
					Expect(object.Put(c.body(), Header("ETag", model.MD5("old")), With(Metadata{Colour: "blue"}))).To(Reply(Outcome(spec.ChecksumMismatch)))
				})
			})
		}
	})

	Describe("that is cut short stores nothing", Requirement("object.put.cut-short"), func() {
		// The data is longer than a server's read-ahead, and long enough for a block to be stored
		// before the cut.
		long := func() string { return scratch.Random(container.BlockSize() + 70000) }

		Context("small", func() { storesNothing(func() { object.CutShort(http.MethodPut, 5, wire.HangUp, Data(Digits)) }) })
		Context("large", func() {
			storesNothing(func() {
				data := long()
				object.CutShort(http.MethodPut, len(data)-1, wire.HangUp, Data(data))
			})
		})
		Context("between chunks", func() {
			storesNothing(func() { object.CutShort(http.MethodPut, len("5\r\n01234\r\n"), wire.HangUp, Data(Digits), Chunked(5)) })
		})
		Context("within a chunk", func() {
			storesNothing(func() { object.CutShort(http.MethodPut, len("5\r\n01"), wire.HangUp, Data(Digits), Chunked(5)) })
		})
		Context("reset", func() { storesNothing(func() { object.CutShort(http.MethodPut, 20000, wire.Reset, Data(long())) }) })
	})
})
