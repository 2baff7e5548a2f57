package slo

import (
	"encoding/base64"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a static manifest", StaticLarge.Needs, func() {
	var object, a, b Object
	BeforeEach(func() {
		container := scratch.Container()
		object = container.At("large")
		a, b = container.Object("a", scratch.Random(SegmentSize())), container.Object("b", scratch.Random(SegmentSize()))
	})
	refuses := func(manifest Option) {
		object.Container.Object(object.Name, Digits)

		Expect(object.Put(manifest, Unspecified())).To(Reply(Refusal()))

		Expect(object.Get()).To(Reply(Reads(Digits)))
	}

	Describe("may have data of its own", Requirement("slo.data"), func() {
		const inline = "\x00\xff\xfe inline"
		var segments []model.Segment
		var data string
		BeforeEach(func() {
			own := model.Segment{Data: base64.StdEncoding.EncodeToString([]byte(inline))}
			segments, data = []model.Segment{own, ManifestEntries(a)[0], own}, inline+a.Data+inline

			Expect(object.Put(StaticManifest(segments...))).To(Reply(Success()))
		})

		It("which is read", func() {
			own := model.Segment{ETag: model.MD5(inline)}

			Expect(object.Get()).To(Reply(Reads(data), ETag(model.JoinedETag(own, segments[1], own))))
			Expect(object.Get(Header("Range", "bytes=2-12"))).To(Reply(ServesRange(data, Span{First: 2, Last: 12})))
		})

		It("which is in the raw manifest", func() {
			Expect(object.Get(GetManifest, Query("format", "raw"))).To(Reply(RawManifest(segments...)))
		})

		It("which a delete passes over", func() {
			Expect(object.Delete(withSegments)).To(Reply(Deletes(2, 0), ReportsSuccess()))

			Expect(object.Container.Get()).To(Reply(Lists(b.Name)))
		})
	})

	DescribeTable("is refused with", Requirement("slo.data.malformed"),
		func(body string) { refuses(All(PutManifest, Data(strings.ReplaceAll(body, "$", a.Path())))) },
		Entry("only data", `[{"data": "YWJj"}]`),
		Entry("empty data", `[{"path": "$"}, {"data": ""}]`),
		Entry("data that is not base64", `[{"path": "$"}, {"data": "a"}]`),
		Entry("data and a path", `[{"path": "$"}, {"data": "YWJj", "path": "$"}]`),
		Entry("data and a range", `[{"path": "$"}, {"data": "YWJj", "range": "0-1"}]`),
		Entry("data and a size", `[{"path": "$"}, {"data": "YWJj", "size_bytes": 3}]`),
		Entry("data and an ETag", `[{"path": "$"}, {"data": "YWJj", "etag": "900150983cd24fb0d6963f7d28e17f72"}]`),
	)
})
