package slo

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
)

var withSegments = Query("multipart-manifest", "delete")

var _ = Describe("a static large object", StaticLarge.Needs, func() {
	Describe("is listed at its whole length", Requirement("slo.listing"), func() {
		ForEachFormat(ExtendedFormats, func(format model.Format) {
			It("", func() {
				l := StaticLarge.Create(Header("Content-Type", "image/x-test"))

				Expect(l.Container.Get(In(format))).To(Reply(EntryHas(l.Name, model.Fields{"bytes": strconv.Itoa(len(l.Data)), "content_type": "image/x-test"})))
			})
		})
	})

	Describe("may be changed", Requirement("slo.modify"), func() {
		It("by POST", func() {
			l := StaticLarge.Create()

			Expect(l.Post(With(Metadata{Colour: "blue"}), Header("Content-Type", "audio/x-test"))).To(Reply(Success()))

			Expect(l.Get()).To(Reply(Reads(l.Data), ETag(l.ETag()), HasMetadata(Metadata{Colour: "blue"})))
		})
		It("by a plain PUT", func() {
			l := StaticLarge.Create()

			Expect(l.Put(Data(Digits))).To(Reply(Success()))

			Expect(l.Get()).To(Reply(Reads(Digits), Lacks(StaticLarge.Marker)))
			l.ExpectSegmentsKept()
		})
	})

	Describe("may be deleted with its segments", Requirement("slo.delete.segments"), func() {
		ForEachFormat(AllFormats, func(format model.Format) {
			It("", func() {
				l := StaticLarge.Create()
				segments := l.Segments[0].Container.Objects("part/other")

				Expect(l.Delete(withSegments, Accepting(format))).To(Reply(Deletes(4, 0), ReportsSuccess()))

				Expect(l.Head()).To(Reply(Absent()))
				Expect(segments.Get()).To(Reply(Lists("part/other")))
			})
		})

		It("nested", func() {
			inner := StaticLarge.Create()
			outer := inner.Container.At("outer")
			scratch.Require(outer.Put(StaticManifest(model.Segment{Path: inner.Path()})))

			Expect(outer.Delete(withSegments)).To(Reply(ReportsSuccess()))

			Expect(inner.Container.Get()).To(Reply(Lists()))
			Expect(inner.Segments[0].Container.Get()).To(Reply(Lists()))
		})

		It("if one is gone already", func() {
			l := StaticLarge.Create()
			scratch.Require(l.Segments[1].Delete())

			Expect(l.Delete(withSegments)).To(Reply(Deletes(3, 1)))

			Expect(l.Head()).To(Reply(Absent()))
		})
	})

	DescribeTable("is not served whole", Requirement("slo.broken"),
		func(position int, corrupt func(Object) *Response) {
			l := StaticLarge.Create()
			scratch.Require(corrupt(l.Segments[position]))

			if reply := l.Get(MayFail()); reply.Err == nil { // The server may also break off the reply.
				Expect(reply).To(Reply(Failure()))
			}
		},
		Entry("without its first segment", 0, func(o Object) *Response { return o.Delete() }),
		Entry("without its last segment", 2, func(o Object) *Response { return o.Delete() }),
		Entry("with another first segment", 0, func(o Object) *Response { return o.Put(Data(scratch.Random(len(o.Data)))) }),
		Entry("with another last segment", 2, func(o Object) *Response { return o.Put(Data(scratch.Random(len(o.Data)))) }),
	)

	Describe("gives a writer", Requirement("slo.access"), Given("acl.read"), Given("acl.write"), Needs(SecondUser), func() {
		var second Second
		var shared Container
		BeforeEach(func() {
			second = scratch.Second()
			shared = scratch.Container(ReadableBy(second.Name), WritableBy(second.Name))
		})

		It("no way to read other segments", func() {
			private, manifest := scratch.Object(scratch.Random(SegmentSize())), shared.At("large")

			manifest.Put(StaticManifest(ManifestEntries(private)...), second.Token(), Unspecified()) // The server may accept or refuse this.

			ExpectWithheld(manifest.Get(second.Token(), MayFail()), private.Data)
		})

		It("no way to delete other segments", func() {
			l := StaticLarge.CreateIn(shared, scratch.Container(ReadableBy(second.Name)))

			l.Delete(withSegments, second.Token(), Unspecified())

			l.ExpectSegmentsKept()
		})
	})
})
