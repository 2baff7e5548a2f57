package checks

import (
	"cmp"
	"fmt"
	"io"
	"mime/multipart"
	"net/textproto"
	"slices"
	"strconv"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// form is an upload from a browser.
type form struct {
	signer
	action Resource

	// signedPath, if set, is signed in place of the action's.
	signedPath string

	redirect, maxSize, maxCount, expires string

	// extra fields are not signed, and a later one replaces a signed one.
	extra []namedValue
	files []namedValue
}

func newForm(container Container, s signer, files ...namedValue) form {
	return form{signer: s, action: container.Slashed(), maxSize: "1000", maxCount: "3", expires: later, files: files}
}

func (f form) post() *Response {
	signature := scratch.Sign(Signed{
		Key: f.key, Digest: scratch.Digest(scratch.Info().Forms),
		Message: strings.Join([]string{cmp.Or(f.signedPath, f.action.SignedPath()), f.redirect, f.maxSize, f.maxCount, f.expires}, "\n"),
	})
	fields := []namedValue{{"redirect", f.redirect}, {"max_file_size", f.maxSize}, {"max_file_count", f.maxCount}, {"expires", f.expires}, {"signature", signature}}
	for _, extra := range f.extra {
		fields = append(slices.DeleteFunc(fields, func(field namedValue) bool { return field.name == extra.name }), extra)
	}

	var body strings.Builder // which never fails
	parts := multipart.NewWriter(&body)
	for _, field := range fields {
		_ = parts.WriteField(field.name, field.value)
	}
	for i, file := range f.files {
		part, _ := parts.CreatePart(textproto.MIMEHeader{
			"Content-Disposition": {multipart.FileContentDisposition(fmt.Sprint("file", i), file.name)}, "Content-Type": {"image/x-test"},
		})
		_, _ = io.WriteString(part, file.value)
	}
	_ = parts.Close()
	return f.action.Post(Anonymous(), Header("Content-Type", parts.FormDataContentType()), Data(body.String()))
}

var _ = Describe("a form", Requirement("form.upload"), Needs(FormPost), func() {
	inEachKey(func(container Container, s signer) {
		Expect(newForm(container, s, namedValue{"a", digits}).post()).To(Reply(Outcome(spec.FormTaken)))

		Expect(container.At("a").Get()).To(Reply(Reads(digits)))
	})
})

var _ = Describe("a form", Needs(FormPost), func() {
	var container Container
	var f form
	BeforeEach(func() {
		var s signer
		container, s = keyed()
		f = newForm(container, s, namedValue{"a", digits})
	})

	DescribeTable("stores", Requirement("form.upload"),
		func(prefix string, files ...namedValue) {
			if f.files = files; prefix != "" {
				f.action = container.At(prefix).Resource
			}

			Expect(f.post()).To(Reply(Outcome(spec.FormTaken)))

			var names []string
			for _, file := range files {
				names = append(names, prefix+file.name)
				Expect(container.At(prefix + file.name).Get()).To(Reply(Reads(file.value)))
			}
			Expect(container.Get()).To(Reply(Lists(names...)))
		},
		Entry("as many files as it may", "", namedValue{"a", "1"}, namedValue{"b", "2"}, namedValue{"c", "3"}),
		Entry("a file as large as it may", "", namedValue{"a", strings.Repeat(digits, 100)}),
		Entry("an empty file", "", namedValue{"a", ""}),
		Entry("any bytes", "", namedValue{"a", "\r\n--\r\n" + everyByte() + "\r\n"}),
		Entry("in a folder", "up/", namedValue{"a", digits}),
		Entry("under a prefix that is escaped", "é b-", namedValue{"ω c.txt", digits}),
	)

	Describe("gives its files", Requirement("form.fields"), func() {
		It("their type", func() {
			scratch.Require(f.post())

			Expect(container.At("a").Head()).To(Reply(MediaType("image/x-test")))
		})
		DescribeTable("an expiry",
			func(field string, from func(now time.Time) int64) {
				now := container.Head().ServerTime()
				f.extra = []namedValue{{field, strconv.FormatInt(from(now)+int64(day.Seconds()), 10)}}

				scratch.Require(f.post())

				Expect(container.At("a").Head()).To(Reply(expiresIn(day, now)))
			},
			Entry("at a time", "x_delete_at", time.Time.Unix),
			Entry("after some seconds", "x_delete_after", func(time.Time) int64 { return 0 }),
		)
	})

	DescribeTable("sends the browser on", Requirement("form.redirect"),
		func(prefix, redirect, maxSize, maxCount, location string) {
			if f.redirect, f.maxSize, f.maxCount = redirect, maxSize, maxCount; prefix != "" {
				f.action = container.At(prefix).Resource
			}

			Expect(f.post()).To(Reply(Outcome(spec.FormRedirected), CarriesLike("Location", location, "to match "+location)))
		},
		Entry("after an upload", "", "https://example.com/done", "10", "1", `^https://example\.com/done\?(.*&)?status=2\d\d(&|$)`),
		Entry("keeping its query", "up/", "https://example.com/?a=1", "10", "1", `^https://example\.com/\?a=1&(.*&)?status=2\d\d(&|$)`),
		Entry("after too many files", "", "https://example.com/done", "10", "0", `^https://example\.com/done\?(.*&)?status=4\d\d(&|$)`),
		Entry("after too large a file", "", "https://example.com/done", "9", "1", `^https://example\.com/done\?(.*&)?status=4\d\d(&|$)`),
	)

	DescribeTable("is refused", Requirement("form.refused"),
		func(spoil func()) {
			spoil()

			Expect(f.post()).To(Reply(denied))

			Expect(container.Get()).To(Reply(Lists()))
		},
		Entry("once expired", func() { f.expires = earlier }),
		Entry("with a later expiry", func() { f.expires, f.extra = earlier, []namedValue{{"expires", later}} }),
		Entry("with a larger size", func() { f.extra = []namedValue{{"max_file_size", "2000"}} }),
		Entry("with a larger count", func() { f.extra = []namedValue{{"max_file_count", "4"}} }),
		Entry("with another redirect", func() { f.extra = []namedValue{{"redirect", "https://example.org/"}} }),
		Entry("outside its prefix", func() { f.signedPath = container.At("up/").SignedPath() }),
		Entry("with another key", func() { f.key = scratch.NewKey() }),
		Entry("with an empty key", func() { f.key = "" }),
		Entry("with another container's key", func() { _, f.signer = keyed() }),
	)

	Describe("keeps to its limits", Requirement("form.limits"), func() {
		It("on size", func() {
			f.maxSize = "9"

			Expect(f.post()).To(Reply(Outcome(spec.Invalid)))

			Expect(container.At("a").Head()).To(Reply(Absent()))
		})
		It("on the count", func() {
			f.maxCount, f.files = "1", append(f.files, namedValue{"b", digits})

			Expect(f.post()).To(Reply(Outcome(spec.Invalid)))

			Expect(container.At("b").Head()).To(Reply(Absent()))
		})
	})
})
