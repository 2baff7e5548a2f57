package form

import (
	"fmt"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// terms returns the signed fields of a form that may upload three files to action.
func terms(s Signer, action Resource, redirect string) []FormPart {
	return s.SignForm(FormTerms{Path: action.SignedPath(), Redirect: redirect, MaxSize: "100000", MaxCount: "3", Expires: FutureExpiry})
}

func fileNamed(name, mediaType string) FormPart {
	return FormPart{Field: "file", File: name, Type: mediaType, Data: Digits}
}

// written returns a form with the boundary "b", whose last part has these headers and the data Digits.
func written(fields []FormPart, fileHeaders string) string {
	var body strings.Builder
	for _, f := range fields {
		fmt.Fprintf(&body, "--b\r\nContent-Disposition: form-data; name=%q\r\n\r\n%s\r\n", f.Field, f.Data)
	}
	return body.String() + "--b\r\n" + fileHeaders + "\r\n\r\n" + Digits + "\r\n--b--"
}

var _ = DescribeSigned("a form", FormPost, func() {
	const fileA, formType = `Content-Disposition: form-data; name="file"; filename="a"`, "multipart/form-data; boundary=b"
	var container Container
	var action Resource
	var s Signer
	BeforeEach(func() {
		container, s = ContainerWithKey()
		action = container.WithTrailingSlash()
	})
	post := func(parts ...FormPart) *Response {
		return action.Post(Anonymous(), Form(append(terms(s, action, ""), parts...)...))
	}
	postWritten := func(contentType, body string, options ...Option) *Response {
		return action.Post(Anonymous(), Header("Content-Type", contentType), Data(body), All(options...))
	}
	expectStored := func(reply *Response, name string) {
		Expect(reply).To(Reply(Outcome(spec.FormTaken)))
		Expect(container.At(name).Get()).To(Reply(Reads(Digits)))
		Expect(container.Get()).To(Reply(Lists(name)))
	}

	Describe("is read", Requirement("form.spelling"), func() {
		DescribeTable("",
			func(contentType, before, fileHeaders string, option Option) {
				expectStored(postWritten(contentType, before+written(terms(s, action, ""), fileHeaders), option), "a")
			},
			Entry("with a quoted boundary", `multipart/form-data; boundary="b"`, "", fileA, All()),
			Entry("with a charset", "multipart/form-data; charset=utf-8; boundary=b", "", fileA, All()),
			Entry("after an empty line", formType, "\r\n", fileA, All()),
			Entry("with headers in lower case", formType, "", strings.ToLower(fileA), All()),
			Entry("in chunks", formType, "", fileA, Chunked(100)),
			Entry("with a query", formType, "", fileA, RawQuery("multipart-manifest=put")),
		)
		It("with a file input left empty", func() {
			empty := "--b\r\n" + `Content-Disposition: form-data; name="other"; filename=""` + "\r\nContent-Type: " + Octets + "\r\n\r\n\r\n"
			body := strings.TrimSuffix(written(terms(s, action, ""), fileA), "--b--") + empty + "--b--\r\n"

			expectStored(postWritten(formType, body), "a")
		})
		It("with other fields", func() {
			expectStored(post(FormPart{Field: "note", Data: "ω"}, fileNamed("a", Octets), FormPart{Field: "submit", Data: "Send"}), "a")
		})
		It("without a redirect field", func() {
			fields := slices.DeleteFunc(terms(s, action, ""), func(p FormPart) bool { return p.Field == "redirect" })

			expectStored(postWritten(formType, written(fields, fileA)), "a")
		})
		It("without a slash after the container", func() {
			action = container.Resource

			expectStored(post(fileNamed("a", Octets)), "a")
		})
		It("with a folder and an escape in a file's name", func() { expectStored(post(fileNamed("d/a%41+b", Octets)), "d/a%41+b") })
		It("with a key that is not ASCII", func() {
			s = StoreKey(KeyHolder(container), "Temp-URL-Key", scratch.NewKey()+" Åàω")

			expectStored(post(fileNamed("a", Octets)), "a")
		})
		It("with a signature in each digest", func() {
			for _, digest := range scratch.Info().Forms.Digests {
				if !slices.Contains([]string{"sha1", "sha256", "sha512"}, digest) {
					continue
				}
				message := strings.Join([]string{action.SignedPath(), "", "100000", "3", FutureExpiry}, "\n")
				fields := terms(s, action, "")
				fields[len(fields)-1].Data = scratch.Sign(HMACInput{Key: s.Key, Digest: digest, Message: message})

				expectStored(postWritten(formType, written(fields, fileA)), "a")
			}
		})
		It("with a file that spans a server's buffers", func() {
			data := strings.Repeat("\r\n--"+Digits[:3], 10000) + "--"

			Expect(post(FormPart{Field: "file", File: "a", Type: Octets, Data: data})).To(Reply(Outcome(spec.FormTaken)))

			Expect(container.At("a").Get()).To(Reply(Reads(data)))
		})
	})

	Describe("describes its files", Requirement("form.described"), func() {
		It("each by its own type", func() {
			scratch.Require(post(fileNamed("a", "image/x-first"), fileNamed("b", "image/x-second")))

			Expect(container.At("a").Head()).To(Reply(MediaType("image/x-first")))
			Expect(container.At("b").Head()).To(Reply(MediaType("image/x-second")))
		})
		It("all by its fields", func() {
			scratch.Require(post(
				FormPart{Field: "content-type", Data: "text/x-all"}, FormPart{Field: "content-encoding", Data: "gzip"}, FormPart{Field: "x_delete_after", Data: "86400"},
				fileNamed("a", "image/x-first"), fileNamed("b", "image/x-second"),
			))

			for _, name := range []string{"a", "b"} {
				Expect(container.At(name).Head()).To(Reply(MediaType("text/x-all"), Carries("Content-Encoding", "gzip"), CarriesLike("X-Delete-At", ".", "present")))
			}
		})
		It("by a part's encoding", func() {
			scratch.Require(postWritten(formType, written(terms(s, action, ""), fileA+"\r\nContent-Type: text/plain\r\nContent-Encoding: gzip")))

			Expect(container.At("a").Head()).To(Reply(Carries("Content-Encoding", "gzip")))
		})
	})

	DescribeTable("that is malformed is refused", Requirement("form.malformed"),
		func(send func() *Response) {
			Expect(send()).To(Reply(Outcome(spec.Invalid)))

			Expect(container.Get()).To(Reply(Lists()))
		},
		Entry("without a file", func() *Response { return post() }),
		Entry("with another boundary", func() *Response {
			return postWritten("multipart/form-data; boundary=other", written(terms(s, action, ""), fileA))
		}),
		Entry("with a time in words", func() *Response { return post(FormPart{Field: "x_delete_at", Data: "soon"}, fileNamed("a", Octets)) }),
		Entry("with seconds in words", func() *Response { return post(FormPart{Field: "x_delete_after", Data: "ten"}, fileNamed("a", Octets)) }),
		Entry("with a time in the past", func() *Response {
			return post(FormPart{Field: "x_delete_at", Data: PastExpiry}, fileNamed("a", Octets))
		}),
		Entry("with terms that are no numbers", func() *Response {
			fields := s.SignForm(FormTerms{Path: action.SignedPath(), MaxSize: "1000", MaxCount: "3", Expires: "never"})
			return postWritten(formType, written(fields, fileA))
		}),
	)

	Describe("is answered", Requirement("form.answer"), func() {
		const done = "https://example.com/done"

		It("with a challenge and no redirect if it is not signed", func() {
			fields := terms(Signer{Key: scratch.NewKey()}, action, done)

			Expect(postWritten(formType, written(fields, fileA))).To(Reply(Challenges(), Lacks("Location")))
		})
		It("with the status of its upload and a message", func() {
			Expect(postWritten(formType, written(terms(s, action, done), fileA))).To(Reply(Carries("Location", done+"?status=201&message=")))
		})
		It("with the status of a file that was not stored", func() {
			fields := append(terms(s, action, done), FormPart{Field: "x_delete_at", Data: PastExpiry})

			Expect(postWritten(formType, written(fields, fileA))).To(Reply(CarriesLike("Location", `\?status=400&message=\S*$`, "the status 400, and a message that is escaped")))
		})
		It("with the headers that let its page read the reply", func() {
			scratch.Require(container.Post(With(Metadata{"Access-Control-Allow-Origin": "*"})))
			scratch.Settle()

			for _, redirect := range []string{"", done} {
				reply := postWritten(formType, written(terms(s, action, redirect), fileA), Header("Origin", "https://example.com"))
				Expect(reply).To(Reply(CarriesLike("Access-Control-Allow-Origin", ".", "present")))
			}
		})
	})
})
