package checks

import (
	"compress/gzip"
	"net/http"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// zipped is a valid gzip stream, which a server might be tempted to unpack.
func zipped(data string) string {
	var out strings.Builder
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(data)) // a Builder never fails
	_ = w.Close()
	return out.String()
}

// inEveryRead expects the same of a HEAD, a GET and a range.
func inEveryRead(o Object, as Option, expected Expectation) {
	GinkgoHelper()
	Expect(o.Head(as)).To(Reply(Success(), expected))
	Expect(o.Get(as)).To(Reply(Success(), expected))
	Expect(o.Get(as, Header("Range", "bytes=0-0"))).To(Reply(Success(), expected))
}

var _ = Describe("an object", func() {
	It("answers HEAD", Requirement("object.head"), func() {
		object := scratch.Object(digits, Header("Content-Type", "image/x-test"))

		Expect(object.Head()).To(Reply(Outcome(spec.OK), ETag(model.MD5(digits)), MediaType("image/x-test"), ModifiedLately()))
	})

	It("answers HEAD with 204", Requirement("object.head.status"), func() {
		Expect(scratch.Object(digits).Head()).To(Reply(Status(http.StatusNoContent)))
	})

	Describe("gives its size to HEAD", Requirement("object.head.size"), func() {
		DescribeTable("",
			func(size extent, options ...Option) {
				container := scratch.Container()
				object := container.Object("object", scratch.Random(size.in(container.BlockSize())), options...)

				Expect(object.Head()).To(Reply(Success(), Count("Content-Length", len(object.Data))))
			},
			Entry("small", extent{0, 10}),
			Entry("empty", extent{}),
			Entry("several blocks", extent{2, 5}),
			Entry("chunked", extent{0, 10}, Chunked(4)),
		)

		It("after an append", Needs(Updates), func() {
			object := scratch.Object(digits)
			updated(object.Update("bytes */*", "abc"))

			Expect(object.Head()).To(Reply(Count("Content-Length", 13)))
		})
	})

	Describe("answers GET", Requirement("object.get"), func() {
		DescribeTable("",
			func(data string, stored, asked Option) {
				object := scratch.Object(data, stored)

				Expect(object.Get(asked)).To(Reply(Outcome(spec.OK), Reads(data), ETag(model.MD5(data))))
			},
			Entry("small", digits, All(), All()),
			Entry("empty", "", All(), All()),
			Entry("stored gzipped", zipped(digits), encoding.sent(), All()),
			Entry("stored gzipped and accepted so", zipped(digits), encoding.sent(), Header("Accept-Encoding", "gzip")),
			Entry("stored as JSON", `{"a": 1}`, Header("Content-Type", "application/json"), All()),
			Entry("with an unknown parameter", digits, All(), Query("conformance", "1")),
		)

		It("with its length", func() {
			object := scratch.Object(digits)

			Expect(object.Get()).To(Reply(Count("Content-Length", 10)))
			if part := object.Get(Header("Range", "bytes=2-5")); part.Status == http.StatusPartialContent {
				Expect(part).To(Reply(Count("Content-Length", len(part.Body))))
			}
		})
	})

	DescribeTable("is sent as it is", Requirement("object.get.data"),
		func(ask Option) { Expect(scratch.Object(digits).Get(ask)).To(Reply(Reads(digits), MediaType(Octets))) },
		Entry("format json", Query("format", "json")),
		Entry("accept json", Header("Accept", "application/json")),
		Entry("accept xml", Header("Accept", "application/xml")),
	)

	Describe("has an ETag without quotes", Requirement("object.etag.bare"), func() {
		bare := Carries("ETag", model.MD5(digits))
		It("PUT", func() { Expect(scratch.Container().At("object").Put(Data(digits))).To(Reply(bare)) })
		It("HEAD", func() { Expect(scratch.Object(digits).Head()).To(Reply(bare)) })
		It("GET", func() { Expect(scratch.Object(digits).Get()).To(Reply(bare)) })
	})

	Describe("is removed by DELETE", Requirement("object.delete"), func() {
		DescribeTable("",
			func(data string) {
				object := scratch.Object(data)

				Expect(object.Delete()).To(Reply(Outcome(spec.OK)))

				Expect(object.Get()).To(Reply(Absent()))
				Expect(object.Head()).To(Reply(Absent()))
				Expect(object.Delete()).To(Reply(Absent()))
			},
			Entry("small", digits),
			Entry("empty", ""),
		)

		It("and made afresh", func() {
			object := scratch.Object(digits, described())
			scratch.Require(object.Delete())

			Expect(object.Put(Data(digits))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(digits), HasMetadata(nil), undescribed()))
		})
	})

	DescribeTable("outlives the DELETE of", Requirement("object.delete.only"),
		func(kept, deleted string, sameData bool) {
			container := scratch.Container()
			object := container.Object(kept, scratch.Random(container.BlockSize()+1), With(Metadata{colour: "red"}))
			data := digits
			if sameData {
				data = object.Data
			}

			Expect(container.Object(deleted, data).Delete()).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(object.Data), HasMetadata(Metadata{colour: "red"})))
		},
		Entry("the same data", "a", "b", true),
		Entry("a shorter name", "ab", "a", false),
		Entry("its folder", "d/a", "d/", false),
	)
})
