package checks

import (
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var withSegments = Query("multipart-manifest", "delete")

var _ = Describe("a static large object", static.needs, func() {
	Describe("is listed at its whole length", Requirement("slo.listing"), func() {
		inFormats(extendedFormats, func(format model.Format) {
			It("", func() {
				l := static.make(Header("Content-Type", "image/x-test"))

				Expect(l.Container.Get(In(format))).To(Reply(Describes(l.Name, model.Fields{"bytes": strconv.Itoa(len(l.Data)), "content_type": "image/x-test"})))
			})
		})
	})

	Describe("may be changed", Requirement("slo.modify"), func() {
		It("by POST", func() {
			l := static.make()

			Expect(l.Post(With(Metadata{colour: "blue"}), Header("Content-Type", "audio/x-test"))).To(Reply(Success()))

			Expect(l.Get()).To(Reply(Reads(l.Data), ETag(l.etag()), HasMetadata(Metadata{colour: "blue"})))
		})
		It("by a plain PUT", func() {
			l := static.make()

			Expect(l.Put(Data(digits))).To(Reply(Success()))

			Expect(l.Get()).To(Reply(Reads(digits), Lacks(static.mark)))
			l.keepsSegments()
		})
	})

	Describe("may be deleted with its segments", Requirement("slo.delete.segments"), func() {
		inFormats(allFormats, func(format model.Format) {
			It("", func() {
				l := static.make()
				segments := l.segments[0].Container.Objects("part/other")

				Expect(l.Delete(withSegments, Accepting(format))).To(Reply(Deletes(4, 0), ReportsSuccess()))

				Expect(l.Head()).To(Reply(Absent()))
				Expect(segments.Get()).To(Reply(Lists("part/other")))
			})
		})

		It("nested", func() {
			inner := static.make()
			outer := inner.Container.At("outer")
			scratch.Require(outer.Put(listing(model.Segment{Path: inner.Path()})))

			Expect(outer.Delete(withSegments)).To(Reply(ReportsSuccess()))

			Expect(inner.Container.Get()).To(Reply(Lists()))
			Expect(inner.segments[0].Container.Get()).To(Reply(Lists()))
		})

		It("if one is gone already", func() {
			l := static.make()
			scratch.Require(l.segments[1].Delete())

			Expect(l.Delete(withSegments)).To(Reply(Deletes(3, 1)))

			Expect(l.Head()).To(Reply(Absent()))
		})
	})

	DescribeTable("is not served whole", Requirement("slo.broken"),
		func(position int, spoil func(Object) *Response) {
			l := static.make()
			scratch.Require(spoil(l.segments[position]))

			if reply := l.Get(Doomed()); reply.Err == nil { // or it broke off, as it may
				Expect(reply).To(Reply(Failure()))
			}
		},
		Entry("without its first segment", 0, func(o Object) *Response { return o.Delete() }),
		Entry("without its last segment", 2, func(o Object) *Response { return o.Delete() }),
		Entry("with another first segment", 0, func(o Object) *Response { return o.Put(Data(scratch.Random(len(o.Data)))) }),
		Entry("with another last segment", 2, func(o Object) *Response { return o.Put(Data(scratch.Random(len(o.Data)))) }),
	)

	Describe("gives a writer", Requirement("slo.access"), Needs(SecondUser), func() {
		var second Second
		var shared Container
		BeforeEach(func() {
			second = scratch.Second()
			shared = scratch.Container(readableBy(second.Name), writableBy(second.Name))
		})

		It("no way to read other segments", func() {
			private, manifest := scratch.Object(scratch.Random(segmentSize())), shared.At("large")

			manifest.Put(listing(entries(private)...), second.Token(), Unspecified()) // which may be refused, or not

			withholds(manifest.Get(second.Token(), Doomed()), private.Data)
		})

		It("no way to delete other segments", func() {
			l := static.in(shared, scratch.Container(readableBy(second.Name)))

			l.Delete(withSegments, second.Token(), Unspecified())

			l.keepsSegments()
		})
	})
})
