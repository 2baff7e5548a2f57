package checks

import (
	"net/http"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/spec"
)

// extent is a number of blocks and bytes, to be worked out when the server has
// said how long a block is.
type extent struct{ blocks, bytes int }

func (e extent) in(blockSize int) int { return e.blocks*blockSize + e.bytes }

// sizes are the lengths of objects around block edges.
var sizes = []TableEntry{
	Entry("one byte", extent{0, 1}),
	Entry("a block less a byte", extent{1, -1}),
	Entry("a block", extent{1, 0}),
	Entry("a block and a byte", extent{1, 1}),
	Entry("two blocks", extent{2, 0}),
	Entry("three blocks and more", extent{3, 7}),
}

func everyByte() string {
	var all []byte
	for b := range 256 {
		all = append(all, byte(b))
	}
	return string(all)
}

var _ = Describe("an upload", func() {
	var container Container
	var object Object
	BeforeEach(func() {
		container = scratch.Container()
		object = container.At("object")
	})

	Describe("is answered with its MD5", Requirement("object.put"), func() {
		It("small", func() {
			Expect(object.Put(Data(digits))).To(Reply(Outcome(spec.OK), ETag(model.MD5(digits))))
		})
		It("of several blocks with NULs", func() {
			data := scratch.Random(container.BlockSize()-2) + "\x00\x00" + digits + "\x00"

			Expect(object.Put(Data(data))).To(Reply(ETag(model.MD5(data))))
		})
		It("over another", func() {
			container.Object(object.Name, "old")

			Expect(object.Put(Data(digits))).To(Reply(Outcome(spec.OK), ETag(model.MD5(digits))))
		})
	})

	Describe("reads back", Requirement("object.put.data"), func() {
		stores := func(data string, options ...Option) {
			Expect(object.Put(Data(data), All(options...))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(data)))
		}
		DescribeTable("", func(size extent) { stores(scratch.Random(size.in(container.BlockSize()))) }, sizes)

		DescribeTable("", stores,
			Entry("every byte value", everyByte()),
			Entry("line ends as text", " a\r\nb\nc\r\n\r\n", Header("Content-Type", "text/plain")),
			Entry("a form", "a=1&b=%20+2", Header("Content-Type", "application/x-www-form-urlencoded")),
			Entry("a multipart form", "preamble\r\n--x\r\nContent-Disposition: form-data; name=a\r\n\r\n1\r\n--x--\r\n",
				Header("Content-Type", "multipart/form-data; boundary=x")),
			Entry("broken JSON", `{"hashes": [`, Header("Content-Type", "application/json")),
			Entry("expecting 100", digits, Header("Expect", "100-continue")),
		)

		It("equal blocks", func() { stores(strings.Repeat(scratch.Random(container.BlockSize()), 3)) })
	})

	Describe("may be empty", Requirement("object.put.empty"), func() {
		DescribeTable("",
			func(old bool, options ...Option) {
				if old {
					container.Object(object.Name, digits)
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
			func(size, chunk extent) {
				blockSize := container.BlockSize()
				data := scratch.Random(size.in(blockSize))

				Expect(object.Put(Data(data), Chunked(chunk.in(blockSize)))).To(Reply(Success(), ETag(model.MD5(data))))

				Expect(object.Get()).To(Reply(Reads(data)))
			},
			Entry("in one chunk", extent{0, 26}, extent{0, 26}),
			Entry("a byte at a time", extent{0, 10}, extent{0, 1}),
			Entry("a block at a time", extent{2, 0}, extent{1, 0}),
			Entry("chunks across blocks", extent{3, 7}, extent{1, -5}),
			Entry("a chunk of several blocks", extent{2, 7}, extent{3, 0}),
		)

		// Today's HTTP lets a server or a proxy refuse the pair instead.
		It("whatever Content-Length says", func() {
			reply := object.Put(Data(digits), Chunked(4), Header("Content-Length", "3"), Unspecified())

			if reply.Succeeded() {
				Expect(object.Get()).To(Reply(Reads(digits)))
			} else {
				Expect(reply).To(Reply(Outcome(spec.Invalid)))
				Expect(object.Get()).To(Reply(Absent()))
			}
		})
	})

	Describe("replaces", Requirement("object.put.replace"), func() {
		DescribeTable("",
			func(old, size extent) {
				blockSize := container.BlockSize()
				container.Object(object.Name, scratch.Random(old.in(blockSize)))
				data := scratch.Random(size.in(blockSize))

				Expect(object.Put(Data(data))).To(Reply(Success()))

				Expect(object.Get()).To(Reply(Reads(data), ETag(model.MD5(data))))
			},
			Entry("data of the same length", extent{0, 10}, extent{0, 10}),
			Entry("longer data", extent{2, 5}, extent{0, 10}),
			Entry("shorter data", extent{0, 10}, extent{2, 5}),
		)

		DescribeTable("",
			func(data string, meta Metadata) {
				container.Object(object.Name, digits, described())

				Expect(object.Put(Data(data), Header("Content-Type", "audio/x-test"), With(meta))).To(Reply(Success()))

				Expect(object.Head()).To(Reply(MediaType("audio/x-test"), HasMetadata(meta), Lacks(encoding.name, disposition.name)))
			},
			Entry("metadata with none", "abc", Metadata{}),
			Entry("metadata with other", "abc", Metadata{colour: "blue"}),
			Entry("metadata of equal data", digits, Metadata{colour: "blue"}),
		)
	})

	storedWith := func(etag string, options ...Option) {
		Expect(object.Put(Data(digits), Header("ETag", etag), All(options...))).To(Reply(Success()))

		Expect(object.Get()).To(Reply(Reads(digits)))
	}
	DescribeTable("with the right ETag is stored", Requirement("object.put.etag.match"), storedWith,
		Entry("bare", model.MD5(digits)),
		Entry("quoted", Unless("object.put.etag.quoted"), strconv.Quote(model.MD5(digits))),
		Entry("chunked", model.MD5(digits), Chunked(4)),
	)
	It("may quote its ETag", Requirement("object.put.etag.quoted"), func() { storedWith(strconv.Quote(model.MD5(digits))) })

	// leavesAlone checks a failing upload, to a new name or over an old object.
	leavesAlone := func(upload func()) {
		It("new", func() {
			upload()

			Expect(object.Get()).To(Reply(Absent()))
			Expect(container.Get()).To(Reply(Lists()))
		})
		It("over another", func() {
			container.Object(object.Name, "old", With(Metadata{colour: "red"}))

			upload()

			Expect(object.Get()).To(Reply(Reads("old"), ETag(model.MD5("old")), HasMetadata(Metadata{colour: "red"})))
		})
	}

	Describe("with a wrong ETag is refused", Requirement("object.put.etag.mismatch"), func() {
		for _, c := range []struct {
			name string
			body func() Option
		}{
			{"small", func() Option { return Data(digits) }},
			{"empty", func() Option { return Data("") }},
			{"chunked", func() Option { return All(Data(digits), Chunked(4)) }},
			{"several blocks", func() Option { return Data(scratch.Random(2*container.BlockSize() + 1)) }},
		} {
			Context(c.name, func() {
				leavesAlone(func() {
					Expect(object.Put(c.body(), Header("ETag", model.MD5("old")), With(Metadata{colour: "blue"}))).To(Reply(Outcome(spec.ChecksumMismatch)))
				})
			})
		}
	})

	Describe("that is cut short stores nothing", Requirement("object.put.cut-short"), func() {
		// Long enough to pass what a server reads ahead, and to store a block first.
		long := func() string { return scratch.Random(container.BlockSize() + 70000) }

		Context("small", func() { leavesAlone(func() { object.CutShort(http.MethodPut, 5, wire.HangUp, Data(digits)) }) })
		Context("large", func() {
			leavesAlone(func() {
				data := long()
				object.CutShort(http.MethodPut, len(data)-1, wire.HangUp, Data(data))
			})
		})
		Context("between chunks", func() {
			leavesAlone(func() { object.CutShort(http.MethodPut, len("5\r\n01234\r\n"), wire.HangUp, Data(digits), Chunked(5)) })
		})
		Context("within a chunk", func() {
			leavesAlone(func() { object.CutShort(http.MethodPut, len("5\r\n01"), wire.HangUp, Data(digits), Chunked(5)) })
		})
		Context("reset", func() { leavesAlone(func() { object.CutShort(http.MethodPut, 20000, wire.Reset, Data(long())) }) })
	})
})
