package request

import (
	"net/http"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a path", func() {
	DescribeTable("that is not UTF-8 is refused", Requirement("request.path.encoding"),
		func(name string) {
			container, refused := scratch.Container(), Status(http.StatusPreconditionFailed, http.StatusBadRequest)

			Expect(container.At(name).Put(Data(Digits), Unspecified())).To(Reply(refused))
			Expect(container.At(name).Get(Unspecified())).To(Reply(refused))
			Expect(scratch.Named(name).Put(Unspecified())).To(Reply(refused))

			Expect(container.Get()).To(Reply(Lists()))
		},
		Entry("Latin-1", "caf\xe9s"),
		Entry("half a character", "a\xce"),
		Entry("an overlong slash", "a\xc0\xafb"),
		Entry("a lone surrogate", "a\xed\xa0\xbc"),
		Entry("a pair of surrogates", "a\xed\xa0\xbc\xed\xbc\xb8"),
		Entry("a NUL", "a\x00b"),
	)

	Describe("that is outside the API is refused", Requirement("request.path.unknown"), func() {
		DescribeTable("",
			func(pattern string) {
				object := scratch.Object(Digits)
				path := strings.NewReplacer("ACCOUNT", object.AccountName(), "CONTAINER", object.Container.Relative()).Replace(pattern)

				Expect(scratch.Beside(path).Get(Token(scratch.Token()), Unspecified())).To(Reply(Refusal()))
			},
			Entry("another version", "/v9/ACCOUNT/CONTAINER/object"),
			Entry("a word for a version", "/v1x/ACCOUNT/CONTAINER"),
			Entry("no container", "/v1/ACCOUNT//object"),
		)
	})

	DescribeTable("may name an object with", Requirement("request.path.unusual"),
		func(name string) {
			container := scratch.Container()
			object := container.At(name)

			Expect(object.Put(Data(Digits))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(Digits)))
			Expect(object.Post(With(Metadata{Colour: "blue"}))).To(Reply(Success()))
			Expect(container.Get(In(model.JSON))).To(Reply(Lists(name)))
			Expect(object.Delete()).To(Reply(Success()))
			Expect(container.Get()).To(Reply(Lists()))
		},
		Entry("a line break", "a\r\nb\n"),
		Entry("a slash first", "/a"),
		Entry("two slashes last", "a//"),
		Entry("a space alone", " "),
		Entry("a dot and an underscore first", "._a"),
		Entry("a format of printf", "%s %(a)d {0}"),
		Entry("the last character", "a\U0010FFFF"),
	)

	It("has its limit in decoded bytes", Requirement("request.path.unusual"), func() {
		name := strings.Repeat("é", scratch.Feasible(scratch.Info().NameLimit(ObjectLevel, 1024), LengthCeiling)/2)
		object := scratch.Container().At(name)

		Expect(object.Put(Data(Digits))).To(Reply(Success()))

		Expect(object.Get()).To(Reply(Reads(Digits)))
	})
})
