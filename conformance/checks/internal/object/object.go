// Package object checks the requirements object.*: an object's data, names, metadata, ranges and
// conditions.
package object

import (
	"net/http"
	"strings"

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

var scratch = CurrentScratch

var _ = Describe("an object", func() {
	It("answers HEAD", Requirement("object.head"), func() {
		object := scratch.Object(Digits, Header("Content-Type", "image/x-test"))

		Expect(object.Head()).To(Reply(Outcome(spec.OK), ETag(model.MD5(Digits)), MediaType("image/x-test"), ModifiedLately()))
	})

	It("answers HEAD with 204", Requirement("object.head.status"), func() {
		Expect(scratch.Object(Digits).Head()).To(Reply(Status(http.StatusNoContent)))
	})

	Describe("gives its size to HEAD", Requirement("object.head.size"), func() {
		DescribeTable("",
			func(size Size, options ...Option) {
				container := scratch.Container()
				object := container.Object("object", scratch.Random(size.In(container.BlockSize())), options...)

				Expect(object.Head()).To(Reply(Success(), CarriesNumber("Content-Length", len(object.Data))))
			},
			Entry("small", Bytes(10)),
			Entry("empty", Bytes(0)),
			Entry("several blocks", Blocks(2).Plus(5)),
			Entry("chunked", Bytes(10), Chunked(4)),
		)

		It("after an append", Needs(Updates), func() {
			object := scratch.Object(Digits)
			RequireUpdated(object.Update("bytes */*", "abc"))

			Expect(object.Head()).To(Reply(CarriesNumber("Content-Length", 13)))
		})
	})

	Describe("answers GET", Requirement("object.get"), func() {
		DescribeTable("",
			func(data string, stored, asked Option) {
				object := scratch.Object(data, stored)

				Expect(object.Get(asked)).To(Reply(Outcome(spec.OK), Reads(data), ETag(model.MD5(data))))
			},
			Entry("small", Digits, All(), All()),
			Entry("empty", "", All(), All()),
			Entry("stored gzipped", Gzipped(Digits), Encoding.Sent(), All()),
			Entry("stored gzipped and accepted so", Gzipped(Digits), Encoding.Sent(), Header("Accept-Encoding", "gzip")),
			Entry("stored as JSON", `{"a": 1}`, Header("Content-Type", "application/json"), All()),
			Entry("with an unknown parameter", Digits, All(), Query("conformance", "1")),
		)

		It("with its length", func() {
			object := scratch.Object(Digits)

			Expect(object.Get()).To(Reply(CarriesNumber("Content-Length", 10)))
			if part := object.Get(Header("Range", "bytes=2-5")); part.Status == http.StatusPartialContent {
				Expect(part).To(Reply(CarriesNumber("Content-Length", len(part.Body))))
			}
		})
	})

	DescribeTable("is sent as it is", Requirement("object.get.data"),
		func(ask Option) { Expect(scratch.Object(Digits).Get(ask)).To(Reply(Reads(Digits), MediaType(Octets))) },
		Entry("format json", Query("format", "json")),
		Entry("accept json", Header("Accept", "application/json")),
		Entry("accept xml", Header("Accept", "application/xml")),
	)

	Describe("has an ETag without quotes", Requirement("object.etag.bare"), func() {
		BeforeEach(func() {
			if scratch.Info().ETags.QuotedByDefault || strings.EqualFold(scratch.Account().Head().Header.Get("X-Account-Rfc-Compliant-Etags"), "true") {
				scratch.Skip("the server or the account is set to quote every ETag")
			}
		})
		bare := Carries("ETag", model.MD5(Digits))
		It("PUT", func() { Expect(scratch.Container().At("object").Put(Data(Digits))).To(Reply(bare)) })
		It("HEAD", func() { Expect(scratch.Object(Digits).Head()).To(Reply(bare)) })
		It("GET", func() { Expect(scratch.Object(Digits).Get()).To(Reply(bare)) })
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
			Entry("small", Digits),
			Entry("empty", ""),
		)

		It("and made afresh", func() {
			object := scratch.Object(Digits, FullMetadata())
			scratch.Require(object.Delete())

			Expect(object.Put(Data(Digits))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(Digits), HasMetadata(nil), noStoredHeaders()))
		})
	})

	DescribeTable("outlives the DELETE of", Requirement("object.delete.only"),
		func(kept, deleted string, sameData bool) {
			container := scratch.Container()
			object := container.Object(kept, scratch.Random(container.BlockSize()+1), With(Metadata{Colour: "red"}))
			data := Digits
			if sameData {
				data = object.Data
			}

			Expect(container.Object(deleted, data).Delete()).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(object.Data), HasMetadata(Metadata{Colour: "red"})))
		},
		Entry("the same data", "a", "b", true),
		Entry("a shorter name", "ab", "a", false),
		Entry("its folder", "d/a", "d/", false),
	)
})
