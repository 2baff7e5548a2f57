package checks

import (
	"mime/multipart"
	"net/textproto"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

const formField = "X-Object-Data"

// filledForm sends what a browser does for a form with one file.
func filledForm(field, data string) Option {
	var body strings.Builder
	w := multipart.NewWriter(&body)
	part, _ := w.CreatePart(textproto.MIMEHeader{ // a Builder never fails
		"Content-Disposition": {multipart.FileContentDisposition(field, "file.txt")}, "Content-Type": {"audio/x-test"},
	})
	_, _ = part.Write([]byte(data))
	_ = w.Close()
	return All(Header("Content-Type", w.FormDataContentType()), Data(body.String()))
}

var _ = Describe("an HTML form", func() {
	submit := func(object Object, field, data string, options ...Option) *Response {
		return object.Post(filledForm(field, data), tokenInQuery(scratch.Token()), All(options...))
	}

	Describe("uploads", Requirement("object.form"), func() {
		DescribeTable("",
			func(data func(blockSize int) string) {
				container := scratch.Container()
				object, sent := container.At("d/object"), data(container.BlockSize())

				Expect(submit(object, formField, sent)).To(Reply(Outcome(spec.FormTaken), ETag(model.MD5(sent))))

				Expect(object.Get()).To(Reply(Reads(sent), MediaType("audio/x-test")))
				Expect(container.Get()).To(Reply(Lists(object.Name)))
			},
			Entry("a little", func(int) string { return digits }),
			Entry("several blocks", func(b int) string { return scratch.Random(2*b + 5) }),
			Entry("line ends and dashes", func(int) string { return "\r\n--a\r\n\x00\r\n" }),
		)

		It("over an object", func() {
			object := scratch.Object(digits, described())

			Expect(submit(object, formField, "abc")).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads("abc"), MediaType("audio/x-test"), HasMetadata(nil)))
		})
	})

	It("sets nothing else", Requirement("object.form.bare"), Needs(Sharing, Publishing), func() {
		object := scratch.Container().At("object")

		Expect(submit(object, formField, digits, tags("Red"), published, sharedAs("read="+userOf(object.Resource)))).To(Reply(Success()))

		Expect(object.Head()).To(Reply(HasMetadata(nil), Lacks(publicHeader, sharingHeader)))
	})

	Describe("is refused", Requirement("object.form.refused"), func() {
		It("without its field", func() {
			object := scratch.Container().At("object")

			Expect(submit(object, "file", digits)).To(Reply(Outcome(spec.Invalid)))

			Expect(object.Head()).To(Reply(Absent()))
		})

		It("with a made-up token", func() {
			object := scratch.Container().At("object")

			Expect(object.Post(filledForm(formField, digits), tokenInQuery(scratch.Random(32)))).To(Reply(Outcome(spec.Unauthenticated)))

			Expect(object.Head()).To(Reply(Absent()))
		})
	})
})
