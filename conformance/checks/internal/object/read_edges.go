package object

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a read", func() {
	DescribeTable("of a missing object", Requirement("object.conditions.missing"),
		func(header, value string, status int) {
			container := scratch.Container()
			deleted := container.Object("deleted", Digits)
			scratch.Require(deleted.Delete())

			for _, object := range []Object{container.At("never"), deleted} {
				Expect(object.Get(Header(header, value))).To(Reply(Status(status)))
				Expect(object.Head(Header(header, value))).To(Reply(Status(status)))
			}
		},
		Entry("If-Match with an asterisk", "If-Match", "*", http.StatusPreconditionFailed),
		Entry("If-None-Match with an asterisk", "If-None-Match", "*", http.StatusNotFound),
		Entry("If-None-Match with its old ETag", "If-None-Match", model.MD5(Digits), http.StatusNotFound),
		Entry("If-Modified-Since", "If-Modified-Since", "Fri, 01 Jan 2100 00:00:00 GMT", http.StatusNotFound),
	)

	Describe("has a condition", Requirement("object.conditions.spelling"), func() {
		etag := model.MD5(Digits)
		DescribeTable("",
			func(header, value string, expected Expectation) {
				Expect(scratch.Object(Digits).Get(Header(header, value))).To(Reply(expected))
			},
			Entry("with empty items", "If-None-Match", `,"other",, "`+etag+`",`, Outcome(spec.NotModified)),
			Entry("with bare and quoted items", "If-Match", `"other",`+etag, Reads(Digits)),
			Entry("with an item that is not ASCII", "If-None-Match", `"ω"`, Reads(Digits)),
			Entry("with a year beyond any date", "If-Unmodified-Since", "Sat, 01 Jan 10000 00:00:00 GMT", Reads(Digits)),
			Entry("with a day that does not exist", "If-Unmodified-Since", "Tue, 32 May 2011 09:30:00 GMT", Reads(Digits)),
		)
		It("with the time of the last POST", Aging(), func() {
			object := scratch.Aged().Object
			before := object.Head().Needed("Last-Modified")

			scratch.Require(object.Post(With(Metadata{Colour: "green"})))

			Expect(object.Get(Header("If-Modified-Since", before))).To(Reply(Status(http.StatusOK)))
			Expect(object.Get(Header("If-Unmodified-Since", before))).To(Reply(Outcome(spec.PreconditionFailed)))
			Expect(object.Get(Header("If-Modified-Since", object.Head().Needed("Last-Modified")))).To(Reply(Outcome(spec.NotModified)))
		})
	})

	DescribeTable("has a range", Requirement("object.range.spelling"),
		func(data string, expected Expectation, ranges ...string) {
			object := scratch.Object(data)

			for _, header := range ranges {
				Expect(object.Get(Header("Range", header))).To(Reply(expected))
			}
		},
		Entry("with spaces", Digits, ServesRange(Digits, Span{First: 2, Last: 5}), "bytes = 2-5", "bytes=2 - 5"),
		Entry("with its unit in capitals", Digits, ServesRange(Digits, Span{First: 2, Last: 5}), "BYTES=2-5"),
		Entry("that is malformed", Digits, Both(Status(http.StatusOK), Reads(Digits), Lacks("Content-Range")),
			"bytes=5-2", "bytes=a-b", "bytes=-", "bytes=", "lines=0-1", "0-1", "bytes=0-1,5-2", "bytes=--1", "bytes=1-2-3"),
		Entry("that is a suffix of an empty object", "", Both(Status(http.StatusOK), Reads("")), "bytes=-5"),
		Entry("in several parts", Digits, Both(MediaType("multipart/byteranges"), Lacks("Content-Range"), Carries("Accept-Ranges", "bytes")), "bytes=0-1,5-6"),
	)

	It("by HEAD ignores a range", Requirement("object.range.spelling"), func() {
		object := scratch.Object(Digits)

		for _, header := range []string{"bytes=2-5", "bytes=20-"} {
			Expect(object.Head(Header("Range", header), Unspecified())).To(Reply(Status(http.StatusOK), CarriesNumber("Content-Length", len(Digits))))
		}
	})
})

var _ = DescribeTable("an upload has a guard", Requirement("object.put.guards"),
	func(guard Option, answer Expectation, data string) {
		object := scratch.Object("old")

		Expect(object.Put(Data(Digits), guard)).To(Reply(answer))

		Expect(object.Get()).To(Reply(Reads(data)))
	},
	Entry("If-None-Match with an ETag", Header("If-None-Match", model.MD5("old")), Refusal(), "old"),
	Entry("an ETag that is no MD5", Header("ETag", "not an MD5"), Outcome(spec.ChecksumMismatch), "old"),
	Entry("an ETag with more after the MD5", Header("ETag", model.MD5(Digits)+"0"), Outcome(spec.ChecksumMismatch), "old"),
	Entry("an empty ETag", Header("ETag", ""), Success(), Digits),
)
