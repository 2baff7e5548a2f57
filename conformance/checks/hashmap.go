package checks

import (
	"fmt"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

func nuls(n int) string { return strings.Repeat("\x00", n) }

func hashmapIn(format model.Format) Option { return All(In(format), AsHashmap()) }

// nulPatterns make data, for a block size, in which NULs matter.
var nulPatterns = []TableEntry{
	Entry("at the end", func(int) string { return scratch.Random(10) + nuls(3) }),
	Entry("at the start and within", func(int) string { return nuls(2) + scratch.Random(5) + nuls(2) + "a" }),
	Entry("ending an inner block", func(b int) string { return scratch.Random(b-5) + nuls(5) + digits }),
	Entry("across an edge", func(b int) string { return scratch.Random(b-2) + nuls(4) + digits }),
	Entry("a whole inner block", func(b int) string { return scratch.Random(b) + nuls(b) + digits }),
	Entry("a whole last block", func(b int) string { return scratch.Random(b) + nuls(b) }),
	Entry("nothing else", func(b int) string { return nuls(b + 3) }),
}

var _ = Describe("a hashmap", Needs(Hashmaps), func() {
	Describe("is asked for", Requirement("hashmap.format"), func() {
		negotiations(func(ask Option, format model.Format) {
			if format != model.Text {
				ask = All(ask, AsHashmap())
			}
			reply := scratch.Object(digits, Header("Content-Type", "text/plain")).Get(ask, ReadAs(format))

			if format == model.Text {
				Expect(reply).To(Reply(Reads(digits)))
			} else {
				Expect(reply).To(Reply(Outcome(spec.OK), Either(inFormat(format), MediaType("text/plain")), AHashmap(len(digits))))
			}
		})
	})

	DescribeTable("in XML bears the object's name", Requirement("hashmap.name"),
		func(name string) {
			Expect(scratch.Container().Object(name, digits).Get(hashmapIn(model.XML))).To(Reply(HashmapNamed(name)))
		},
		Entry("in a folder", "d/file.txt"),
		Entry("with markup", `é <a href="x">&'`),
	)

	Describe("is computed", func() {
		var container Container
		var layout model.Layout
		BeforeEach(func() {
			container = scratch.Container()
			layout = container.Layout()
		})
		hashes := func(format model.Format, data string, options ...Option) {
			Expect(container.Object("object", data, options...).Get(hashmapIn(format))).To(Reply(HashmapOf(layout, data)))
		}

		Describe("block by block", Requirement("hashmap.blocks"), func() {
			inFormats(extendedFormats, func(format model.Format) {
				DescribeTable("", func(size extent) { hashes(format, scratch.Random(size.in(layout.BlockSize))) }, sizes)

				It("equal blocks", func() {
					block := scratch.Random(layout.BlockSize)
					hashes(format, block+block+scratch.Random(layout.BlockSize)+block)
				})
				It("chunks across blocks", func() { hashes(format, scratch.Random(2*layout.BlockSize+7), Chunked(layout.BlockSize-5)) })
			})
		})

		Describe("without trailing NULs", Requirement("hashmap.trim"), func() {
			inFormats(extendedFormats, func(format model.Format) {
				DescribeTable("", func(data func(int) string) { hashes(format, data(layout.BlockSize)) }, nulPatterns)
			})
			It("but with trailing spaces", func() { hashes(model.JSON, scratch.Random(5)+" \t\r\n") })
		})

		Describe("for no data", Requirement("hashmap.empty"), func() {
			inFormats(extendedFormats, func(format model.Format) { It("", func() { hashes(format, "") }) })
		})

		Describe("for the whole object", Requirement("hashmap.range"), func() {
			inFormats(extendedFormats, func(format model.Format) {
				It("", func() {
					object := container.Object("object", scratch.Random(layout.BlockSize+1))

					Expect(object.Get(hashmapIn(format), Header("Range", "bytes=0-3"))).To(Reply(Outcome(spec.OK), HashmapOf(layout, object.Data)))
				})
			})
		})

		Describe("afresh after", Requirement("hashmap.current"), func() {
			var object Object
			BeforeEach(func() {
				object = container.Object("object", scratch.Random(2*layout.BlockSize+10))
				scratch.Require(object.Get(hashmapIn(model.JSON))) // in case the server keeps the answer
			})

			It("an overwrite", func() { hashes(model.JSON, digits) })

			DescribeTable("an update", Needs(Updates),
				func(at extent, patch string) {
					offset := at.in(layout.BlockSize)

					updated(object.Update(fmt.Sprintf("bytes %d-/*", offset), patch))

					Expect(object.Get(hashmapIn(model.JSON))).To(Reply(HashmapOf(layout, model.Overwrite(object.Data, offset, patch))))
				},
				Entry("within a block", extent{1, 2}, "abc"),
				Entry("across an edge", extent{1, -2}, "abcd"),
				Entry("at the end", extent{2, 10}, "abc"),
				Entry("that ends a block in NULs", extent{1, -3}, nuls(3)),
			)

			It("an append", Needs(Updates), func() {
				updated(object.Update("bytes */*", "abc"))

				Expect(object.Get(hashmapIn(model.XML))).To(Reply(HashmapOf(layout, object.Data+"abc")))
			})

			for _, way := range ways {
				It(way.name, way.needs(), func() {
					to := container.Object("other", digits)

					Expect(way.send(object, to)).To(Reply(Success()))

					Expect(to.Get(hashmapIn(model.XML))).To(Reply(HashmapOf(layout, object.Data)))
				})
			}
		})
	})
})

var _ = Describe("trailing NULs read back", Requirement("hashmap.trim.data"), func() {
	DescribeTable("",
		func(data func(blockSize int) string) {
			container := scratch.Container()
			object := container.Object("object", data(container.BlockSize()))

			Expect(object.Get()).To(Reply(Reads(object.Data)))
		},
		nulPatterns,
	)

	DescribeTable("beside the same block with",
		func(first, second int) {
			container, start := scratch.Container(), scratch.Random(8)
			one, two := container.Object("one", start+nuls(first)), container.Object("two", start+nuls(second))

			Expect(one.Get()).To(Reply(Reads(one.Data)))
			Expect(two.Get()).To(Reply(Reads(two.Data)))
		},
		Entry("fewer", 0, 5),
		Entry("more", 5, 0),
	)
})
