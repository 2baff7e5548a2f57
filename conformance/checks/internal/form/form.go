// Package form checks the requirements form.*: Swift's signed form uploads.
package form

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

// form is a signed HTML form that uploads files.
type form struct {
	Signer
	action Resource

	// signedPath, if set, is signed in place of the action's.
	signedPath string

	redirect, maxSize, maxCount, expires string

	// extra holds unsigned fields. Each replaces the signed field of the same name, if there is
	// one.
	extra []field
	files []field
}

// field is a text field or a file of a form.
type field struct{ name, value string }

func newForm(container Container, s Signer, files ...field) form {
	return form{Signer: s, action: container.WithTrailingSlash(), maxSize: "1000", maxCount: "3", expires: FutureExpiry, files: files}
}

func (f form) post() *Response {
	fields := f.SignForm(FormTerms{
		Path: cmp.Or(f.signedPath, f.action.SignedPath()), Redirect: f.redirect, MaxSize: f.maxSize, MaxCount: f.maxCount, Expires: f.expires,
	})
	for _, extra := range f.extra {
		fields = slices.DeleteFunc(fields, func(signed FormPart) bool { return signed.Field == extra.name })
		fields = append(fields, FormPart{Field: extra.name, Data: extra.value})
	}
	for i, file := range f.files {
		fields = append(fields, FormPart{Field: fmt.Sprint("file", i), File: file.name, Type: "image/x-test", Data: file.value})
	}
	return f.action.Post(Anonymous(), Form(fields...))
}

var _ = Describe("a form", Requirement("form.upload"), Needs(FormPost), func() {
	ForEachKey(func(container Container, s Signer) {
		Expect(newForm(container, s, field{"a", Digits}).post()).To(Reply(Outcome(spec.FormTaken)))

		Expect(container.At("a").Get()).To(Reply(Reads(Digits)))
	})
})

var _ = DescribeSigned("a form", FormPost, func() {
	var container Container
	var f form
	BeforeEach(func() {
		var s Signer
		container, s = ContainerWithKey()
		f = newForm(container, s, field{"a", Digits})
	})

	DescribeTable("stores", Requirement("form.upload"),
		func(prefix string, files ...field) {
			f.files = files
			if prefix != "" {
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
		Entry("as many files as it may", "", field{"a", "1"}, field{"b", "2"}, field{"c", "3"}),
		Entry("a file as large as it may", "", field{"a", strings.Repeat(Digits, 100)}),
		Entry("an empty file", "", field{"a", ""}),
		Entry("any bytes", "", field{"a", "\r\n--\r\n" + EveryByte() + "\r\n"}),
		Entry("in a folder", "up/", field{"a", Digits}),
		Entry("under a prefix that is escaped", "é b-", field{"ω c.txt", Digits}),
	)

	Describe("gives its files", Requirement("form.fields"), func() {
		It("their type", func() {
			scratch.Require(f.post())

			Expect(container.At("a").Head()).To(Reply(MediaType("image/x-test")))
		})
		DescribeTable("an expiry",
			func(name string, from func(now time.Time) int64) {
				now := container.Head().ServerTime()
				f.extra = []field{{name, strconv.FormatInt(from(now)+int64(Day.Seconds()), 10)}}

				scratch.Require(f.post())

				Expect(container.At("a").Head()).To(Reply(ExpiresIn(Day, now)))
			},
			Entry("at a time", Given("expiry.at"), "x_delete_at", time.Time.Unix),
			Entry("after some seconds", Given("expiry.after"), "x_delete_after", func(time.Time) int64 { return 0 }),
		)
	})

	DescribeTable("sends the browser on", Requirement("form.redirect"),
		func(prefix, redirect, maxSize, maxCount, location string) {
			f.redirect, f.maxSize, f.maxCount = redirect, maxSize, maxCount
			if prefix != "" {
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
		func(corrupt func()) {
			corrupt()

			Expect(f.post()).To(Reply(Denied))

			Expect(container.Get()).To(Reply(Lists()))
		},
		Entry("once expired", func() { f.expires = PastExpiry }),
		Entry("with a later expiry", func() { f.expires, f.extra = PastExpiry, []field{{"expires", FutureExpiry}} }),
		Entry("with a larger size", func() { f.extra = []field{{"max_file_size", "2000"}} }),
		Entry("with a larger count", func() { f.extra = []field{{"max_file_count", "4"}} }),
		Entry("with another redirect", func() { f.extra = []field{{"redirect", "https://example.org/"}} }),
		Entry("outside its prefix", func() { f.signedPath = container.At("up/").SignedPath() }),
		Entry("with another key", func() { f.Key = scratch.NewKey() }),
		Entry("with an empty key", func() { f.Key = "" }),
		Entry("with another container's key", func() { f.Signer = OtherContainersKey() }),
	)

	Describe("keeps to its limits", Requirement("form.limits"), func() {
		It("on size", func() {
			f.maxSize = "9"

			Expect(f.post()).To(Reply(Outcome(spec.Invalid)))

			Expect(container.At("a").Head()).To(Reply(Absent()))
		})
		It("on the count", func() {
			f.maxCount, f.files = "1", append(f.files, field{"b", Digits})

			Expect(f.post()).To(Reply(Outcome(spec.Invalid)))

			Expect(container.At("b").Head()).To(Reply(Absent()))
		})
	})
})
