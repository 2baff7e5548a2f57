package object

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var extensions = []TableEntry{
	Entry("html", "page.html", "text/html"),
	Entry("txt", "notes.txt", "text/plain"),
	Entry("png in a folder", "a.txt/picture.png", "image/png"),
	Entry("pdf after another", "paper.v2.pdf", "application/pdf"),
}

var _ = Describe("an object's type", func() {
	typed := func(name, mediaType string, options ...Option) {
		object := scratch.Container().At(name)

		Expect(object.Put(Data(Digits), All(options...))).To(Reply(Success()))

		Expect(object.Head()).To(Reply(MediaType(mediaType)))
	}

	DescribeTable("may be left out", Requirement("object.put.untyped"),
		func(data string, options ...Option) {
			object := scratch.Container().At("object")

			Expect(object.Put(Data(data), Without("Content-Type"), All(options...))).To(Reply(Outcome(spec.OK)))

			Expect(object.Get()).To(Reply(Reads(data), CarriesLike("Content-Type", `^[^/]+/.`, "a type")))
		},
		Entry("small", Digits),
		Entry("empty", ""),
		Entry("chunked", Digits, Chunked(4)),
	)

	DescribeTable("is guessed", Requirement("object.type.guess"),
		func(name, mediaType string) { typed(name, mediaType, Without("Content-Type")) },
		extensions,
	)

	Describe("is detected", Requirement("object.type.detect"), func() {
		sent := Header("Content-Type", "image/x-test")
		DescribeTable("", func(name, mediaType string) { typed(name, mediaType, sent, Header("X-Detect-Content-Type", "true")) }, extensions)

		It("not if false", func() { typed("page.html", "image/x-test", sent, Header("X-Detect-Content-Type", "false")) })
	})

	It("is changed by POST", Requirement("object.meta.type"), func() {
		object := scratch.Object(Digits, Header("Content-Type", "image/x-test"))

		Expect(object.Post(Header("Content-Type", "audio/x-test"))).To(Reply(Success()))

		Expect(object.Get()).To(Reply(Reads(Digits), MediaType("audio/x-test")))
	})
})
