// Package public checks the requirements public.*: public URLs.
package public

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

var _ = Describe("a public URL", Needs(Publishing), func() {
	Describe("is given", Requirement("public.set"), func() {
		for _, w := range SharingWrites() {
			It("by "+w.Name, w.Needs, func() {
				object := scratch.Object(Digits)

				Expect(w.Send(object, Published)).To(Reply(Success()))

				ExpectInEveryRead(object, All(), CarriesLike(PublicHeader, "/", "a URL"))
				Expect(object.PublicURL().Get()).To(Reply(Reads(w.DataAfter)))
			})
		}

		It("for the current data", func() {
			object := scratch.Object(Digits, Published)
			scratch.Require(object.PublicURL().Get()) // This fills any cache that the server has.

			scratch.Require(object.Put(Data("abc"), Published))

			Expect(object.PublicURL().Get()).To(Reply(Reads("abc")))
		})

		It("not unasked", func() {
			Expect(scratch.Object(Digits, Header(PublicHeader, "false")).Head()).To(Reply(Success(), Lacks(PublicHeader)))
		})
	})

	Describe("answers", func() {
		var object Object
		BeforeEach(func() { object = scratch.Object(Digits, FullMetadata(), Published) })
		someBytes := Header("Range", "bytes=2-5")

		DescribeTable("with the object", Requirement("public.read"),
			func(method string, option Option, expected Expectation) {
				head := object.Head()

				Expect(object.PublicURL().Do(method, option)).To(Reply(
					expected, MediaType("image/x-test"), Encoding.Stored(), Disposition.Stored(), ModifiedAt(head.NeededDate()),
					Either(ETag(model.MD5(Digits)), ETag(head.Needed(MerkleHeader))),
				))
			},
			Entry("HEAD", http.MethodHead, All(), Both(Outcome(spec.OK), CarriesNumber("Content-Length", len(Digits)))),
			Entry("GET", http.MethodGet, All(), Both(Outcome(spec.OK), Reads(Digits))),
			Entry("a range", http.MethodGet, someBytes, ServesRange(Digits, Span{First: 2, Last: 5})),
		)

		DescribeTable("for", Requirement("public.read"),
			func(ranges string, expected Expectation) {
				Expect(object.PublicURL().Get(Header("Range", ranges))).To(Reply(expected))
			},
			Entry("several ranges", "bytes=0-1,5-6", ServesRanges(Digits, Span{First: 0, Last: 1}, Span{First: 5, Last: 6})),
			Entry("a range past the end", "bytes=20-30", Outcome(spec.Unsatisfiable)),
		)

		Describe("without", Requirement("public.hidden"), func() {
			DescribeTable("metadata",
				func(method string, options ...Option) {
					Expect(object.PublicURL().Do(method, options...)).To(Reply(Success(), LacksPrefix("X-Object-")))
				},
				Entry("HEAD", http.MethodHead),
				Entry("GET", http.MethodGet),
				Entry("a range", http.MethodGet, someBytes),
			)

			It("earlier versions", func() {
				old, _ := Overwrite(object)

				Expect(object.PublicURL().Get(AtVersion(old), Unspecified())).To(Reply(Either(Reads("abc"), Refusal())))
			})
		})

		DescribeTable("no more after", Requirement("public.end"),
			func(end func(Object) *Response) {
				public := object.PublicURL()

				scratch.Require(end(object))

				Expect(public.Get()).To(Reply(Absent()))
				Expect(public.Head()).To(Reply(Absent()))
				Expect(object.Head()).To(Reply(Lacks(PublicHeader)))
			},
			Entry("false", func(o Object) *Response { return o.Post(Header(PublicHeader, "false")) }),
			Entry("an empty value", func(o Object) *Response { return o.Post(Merging, Header(PublicHeader, "")) }),
			Entry("a delete", func(o Object) *Response { return o.Delete() }),
			Entry("a delete and an upload", func(o Object) *Response {
				scratch.Require(o.Delete())
				return o.Put(Data(Digits))
			}),
		)

		It("to no guess", Requirement("public.unguessable"), func() {
			public, twin := object.PublicURL(), object.Container.Object("object2", Digits, Published).PublicURL()
			differing := 0
			for i := range min(len(public.Name), len(twin.Name)) {
				if public.Name[i] != twin.Name[i] {
					differing++
				}
			}

			Expect(public.Name).NotTo(ContainSubstring(object.Container.Name))
			Expect(differing).To(BeNumerically(">=", 8), "two public URLs differ in only %d characters", differing)
			Expect(public.Misspelled().Get()).To(Reply(Absent()))
		})
	})

	Describe("opens nothing else", Requirement("public.private"), func() {
		It("without a token", func() {
			object := scratch.Object(Digits, Published)

			Expect(Upload.Send(object, Anonymous())).To(Reply(Outcome(spec.Unauthenticated)))
			Expect(Upload.Send(Object{Resource: object.PublicURL()})).To(Reply(Refusal()))

			Expect(object.Get()).To(Reply(Reads(Digits)))
		})

		It("to another user", Needs(SecondUser), func() {
			object, asSecondUser := scratch.Object(Digits, Published), scratch.Second().Token()

			Expect(Upload.Send(object, asSecondUser)).To(Reply(Outcome(spec.Forbidden)))
			Expect(object.Container.Get(asSecondUser)).To(Reply(Outcome(spec.Forbidden)))
		})

		It("to a reader", Needs(SecondUser, Sharing), func() {
			object, asSecondUser := scratch.Object(Digits, Published, SharedAs("read="+SecondUserName())), scratch.Second().Token()
			object.Container.Object("public", Digits, Published)

			ExpectInEveryRead(object, asSecondUser, Lacks(PublicHeader))
			Expect(object.Container.Get(asSecondUser, In(model.JSON))).To(Reply(Lists(object.Name), EntryLacks(object.Name, "x_object_public")))
		})
	})

	Describe("is listed", Requirement("public.list"), func() {
		ForEachFormat(AllFormats, func(format model.Format) {
			It("", func() {
				object := scratch.Object(Digits, Published)
				object.Container.Objects("private")
				scratch.Object(Digits)

				Expect(object.Container.Get(RawQuery("public"), In(format))).To(Reply(Lists(object.Name)))
				Expect(ListOwnContainers(RawQuery("public"), In(format))).To(Reply(Lists(object.Container.Name)))
				if format != model.Text {
					Expect(object.Container.Get(In(format))).To(Reply(
						EntryHas(object.Name, model.Fields{"x_object_public": object.Head().Needed(PublicHeader)}), EntryLacks("private", "x_object_public"),
					))
				}
			})
		})
	})
})
