package object

import (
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

var _ = Describe("an HTML form", func() {
	submit := func(object Object, field, data string, options ...Option) *Response {
		return object.Post(FileForm(field, data), TokenInQuery(scratch.Token()), All(options...))
	}

	Describe("uploads", Requirement("object.form"), func() {
		DescribeTable("",
			func(data func(blockSize int) string) {
				container := scratch.Container()
				object, sent := container.At("d/object"), data(container.BlockSize())

				Expect(submit(object, FormField, sent)).To(Reply(Outcome(spec.FormTaken), ETag(model.MD5(sent))))

				Expect(object.Get()).To(Reply(Reads(sent), MediaType("audio/x-test")))
				Expect(container.Get()).To(Reply(Lists(object.Name)))
			},
			Entry("a little", func(int) string { return Digits }),
			Entry("several blocks", func(b int) string { return scratch.Random(2*b + 5) }),
			Entry("line ends and dashes", func(int) string { return "\r\n--a\r\n\x00\r\n" }),
		)

		It("over an object", func() {
			object := scratch.Object(Digits, FullMetadata())

			Expect(submit(object, FormField, "abc")).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads("abc"), MediaType("audio/x-test"), HasMetadata(nil)))
		})
	})

	It("sets nothing else", Requirement("object.form.bare"), Needs(Sharing, Publishing), func() {
		object := scratch.Container().At("object")

		Expect(submit(object, FormField, Digits, Tags("Red"), Published, SharedAs("read="+OwnerOf(object.Resource)))).To(Reply(Success()))

		Expect(object.Head()).To(Reply(HasMetadata(nil), Lacks(PublicHeader, SharingHeader)))
	})

	Describe("is refused", Requirement("object.form.refused"), func() {
		It("without its field", func() {
			object := scratch.Container().At("object")

			Expect(submit(object, "file", Digits)).To(Reply(Outcome(spec.Invalid)))

			Expect(object.Head()).To(Reply(Absent()))
		})

		It("with a made-up token", func() {
			object := scratch.Container().At("object")

			Expect(object.Post(FileForm(FormField, Digits), TokenInQuery(scratch.Random(32)))).To(Reply(Outcome(spec.Unauthenticated)))

			Expect(object.Head()).To(Reply(Absent()))
		})
	})
})
