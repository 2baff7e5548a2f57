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
)

// cachingHeaders are those that Swift's default allowed_headers has beside the API reference's.
var cachingHeaders = [][2]string{
	{"Cache-Control", "public, max-age=60"}, {"Expires", "Fri, 01 Jan 2100 00:00:00 GMT"}, {"Content-Language", "el, en"}, {"X-Robots-Tag", "noindex"},
}

func withCachingHeaders() (sent Option, stored Expectation) {
	sent, stored = All(), Both()
	for _, h := range cachingHeaders {
		sent, stored = All(sent, Header(h[0], h[1])), Both(stored, Carries(h[0], h[1]))
	}
	return sent, stored
}

var _ = Describe("an object", func() {
	Describe("keeps the headers for caches and robots", Requirement("object.caching"), func() {
		sent, stored := withCachingHeaders()

		It("of a PUT", func() {
			object := scratch.Object(Digits, sent)

			Expect(object.Head()).To(Reply(stored))
			Expect(object.Get()).To(Reply(stored))
			Expect(object.Get(Header("Range", "bytes=1-2"))).To(Reply(stored))
		})
		It("of a POST", func() {
			object := scratch.Object(Digits, Header("Cache-Control", "no-cache"))

			scratch.Require(object.Post(sent))

			Expect(object.Head()).To(Reply(stored))
		})
		It("until it is overwritten", func() {
			object := scratch.Object(Digits, sent)

			scratch.Require(object.Put(Data(Digits)))

			Expect(object.Head()).To(Reply(Success(), Lacks("Expires", "Content-Language", "X-Robots-Tag")))
		})
	})

	DescribeTable("keeps a header as it was written", Requirement("object.verbatim"),
		func(name, value string) {
			object := scratch.Object(Digits, Header(name, value))

			Expect(object.Head()).To(Reply(Carries(name, value)))
			scratch.Require(object.Post(Header(name, value)))
			Expect(object.Get()).To(Reply(Carries(name, value)))
		},
		Entry("a file name in UTF-8", "Content-Disposition", `attachment; filename="Åà ω%20.txt"`),
		Entry("two encodings", "Content-Encoding", "deflate, gzip"),
		Entry("a type in UTF-8", "Content-Type", "text/ω"),
		Entry("a type with a charset", "Content-Type", "text/html;charset=ISO-8859-7"),
		Entry("a type without a slash", "Content-Type", "Text"),
	)

	Describe("is given a type", Requirement("object.type.default"), func() {
		DescribeTable("",
			func(name string, sent Option, mediaType string) {
				object := scratch.Container().Object(name, Digits, sent)

				Expect(object.Head()).To(Reply(MediaType(mediaType)))
			},
			Entry("for an empty one", "a.txt", Header("Content-Type", ""), "text/plain"),
			Entry("by an extension in capitals", "a.PNG", Without("Content-Type"), "image/png"),
			Entry("for an unknown extension", "a.no-such-type", Without("Content-Type"), Octets),
			Entry("not by its folder", "a.png/b", Without("Content-Type"), Octets),
		)
		It("and keeps its own through a POST without one", func() {
			object := scratch.Container().Object("a.txt", Digits, Header("Content-Type", "image/x-first"))
			scratch.Require(object.Post(Header("Content-Type", "image/x-second")))

			scratch.Require(object.Post(With(Metadata{Colour: "blue"})))

			Expect(object.Head()).To(Reply(ContentType("image/x-second")))
			Expect(object.Container.Get(In(model.JSON))).To(Reply(EntryHas("a.txt", model.Fields{"content_type": "image/x-second"})))
		})
	})

	Describe("is described by a reply without its data", Requirement("object.described"), func() {
		sent, stored := withCachingHeaders()
		DescribeTable("",
			func(method, header, value string, status int) {
				object := scratch.Object(Digits, sent, Header("Content-Type", "image/x-test"), With(Metadata{Colour: "blue"}))
				described := Both(ETag(model.MD5(Digits)), Carries("Last-Modified", object.Head().Needed("Last-Modified")))
				if status == http.StatusNotModified {
					described = Both(described, stored, MediaType("image/x-test"), Carries(ObjectLevel.MetaPrefix()+Colour, "blue"))
				}
				if status != http.StatusPreconditionFailed {
					described = Both(described, Carries("Accept-Ranges", "bytes"))
				}

				Expect(object.Do(method, Header(header, value))).To(Reply(Status(status), described, Withholds(Digits)))
			},
			Entry("304", http.MethodGet, "If-None-Match", "*", http.StatusNotModified),
			Entry("304 to HEAD", http.MethodHead, "If-None-Match", "*", http.StatusNotModified),
			Entry("412", http.MethodGet, "If-Match", `"other"`, http.StatusPreconditionFailed),
			Entry("412 to HEAD", http.MethodHead, "If-Match", `"other"`, http.StatusPreconditionFailed),
			Entry("416", http.MethodGet, "Range", "bytes=20-", http.StatusRequestedRangeNotSatisfiable),
		)
	})
})
