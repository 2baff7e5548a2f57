// Package hashmap checks the requirements hashmap.*: reading and uploading objects as lists of
// block hashes.
package hashmap

import (
	"fmt"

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

var scratch = CurrentScratch

var _ = Describe("a hashmap", Needs(Hashmaps), func() {
	Describe("is asked for", Requirement("hashmap.format"), func() {
		ForEachNegotiation(func(ask Option, format model.Format) {
			if format != model.Text {
				ask = All(ask, AsHashmap())
			}
			reply := scratch.Object(Digits, Header("Content-Type", "text/plain")).Get(ask, ReadAs(format))

			if format == model.Text {
				Expect(reply).To(Reply(Reads(Digits)))
			} else {
				Expect(reply).To(Reply(Outcome(spec.OK), Either(HasFormat(format), MediaType("text/plain")), AHashmap(len(Digits))))
			}
		})
	})

	DescribeTable("in XML bears the object's name", Requirement("hashmap.name"),
		func(name string) {
			Expect(scratch.Container().Object(name, Digits).Get(HashmapIn(model.XML))).To(Reply(HashmapNamed(name)))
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
			Expect(container.Object("object", data, options...).Get(HashmapIn(format))).To(Reply(HashmapOf(layout, data)))
		}

		Describe("block by block", Requirement("hashmap.blocks"), func() {
			ForEachFormat(ExtendedFormats, func(format model.Format) {
				DescribeTable("", func(size Size) { hashes(format, scratch.Random(size.In(layout.BlockSize))) }, SizesAtBlockEdges)

				It("equal blocks", func() {
					block := scratch.Random(layout.BlockSize)
					hashes(format, block+block+scratch.Random(layout.BlockSize)+block)
				})
				It("chunks across blocks", func() { hashes(format, scratch.Random(2*layout.BlockSize+7), Chunked(layout.BlockSize-5)) })
			})
		})

		Describe("without trailing NULs", Requirement("hashmap.trim"), func() {
			ForEachFormat(ExtendedFormats, func(format model.Format) {
				DescribeTable("", func(data func(int) string) { hashes(format, data(layout.BlockSize)) }, NULPatterns)
			})
			It("but with trailing spaces", func() { hashes(model.JSON, scratch.Random(5)+" \t\r\n") })
		})

		Describe("for no data", Requirement("hashmap.empty"), func() {
			ForEachFormat(ExtendedFormats, func(format model.Format) { It("", func() { hashes(format, "") }) })
		})

		Describe("for the whole object", Requirement("hashmap.range"), func() {
			ForEachFormat(ExtendedFormats, func(format model.Format) {
				It("", func() {
					object := container.Object("object", scratch.Random(layout.BlockSize+1))

					Expect(object.Get(HashmapIn(format), Header("Range", "bytes=0-3"))).To(Reply(Outcome(spec.OK), HashmapOf(layout, object.Data)))
				})
			})
		})

		Describe("afresh after", Requirement("hashmap.current"), func() {
			var object Object
			BeforeEach(func() {
				object = container.Object("object", scratch.Random(2*layout.BlockSize+10))
				scratch.Require(object.Get(HashmapIn(model.JSON))) // This fills any cache that the server has.
			})

			It("an overwrite", func() { hashes(model.JSON, Digits) })

			DescribeTable("an update", Needs(Updates),
				func(at Size, patch string) {
					offset := at.In(layout.BlockSize)

					RequireUpdated(object.Update(fmt.Sprintf("bytes %d-/*", offset), patch))

					Expect(object.Get(HashmapIn(model.JSON))).To(Reply(HashmapOf(layout, model.Overwrite(object.Data, offset, patch))))
				},
				Entry("within a block", Blocks(1).Plus(2), "abc"),
				Entry("across an edge", Blocks(1).Minus(2), "abcd"),
				Entry("at the end", Blocks(2).Plus(10), "abc"),
				Entry("that ends a block in NULs", Blocks(1).Minus(3), NULs(3)),
			)

			It("an append", Needs(Updates), func() {
				RequireUpdated(object.Update("bytes */*", "abc"))

				Expect(object.Get(HashmapIn(model.XML))).To(Reply(HashmapOf(layout, object.Data+"abc")))
			})

			for _, via := range Transfers {
				It(via.Name, via.Needs(), func() {
					to := container.Object("other", Digits)

					Expect(via.Send(object, to)).To(Reply(Success()))

					Expect(to.Get(HashmapIn(model.XML))).To(Reply(HashmapOf(layout, object.Data)))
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
		NULPatterns,
	)

	DescribeTable("beside the same block with",
		func(first, second int) {
			container, start := scratch.Container(), scratch.Random(8)
			one, two := container.Object("one", start+NULs(first)), container.Object("two", start+NULs(second))

			Expect(one.Get()).To(Reply(Reads(one.Data)))
			Expect(two.Get()).To(Reply(Reads(two.Data)))
		},
		Entry("fewer", 0, 5),
		Entry("more", 5, 0),
	)
})
