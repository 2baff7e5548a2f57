package checks

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

const publicHeader = "X-Object-Public"

var published = Header(publicHeader, "true")

var _ = Describe("a public URL", Needs(Publishing), func() {
	Describe("is given", Requirement("public.set"), func() {
		for _, w := range settingWrites() {
			It("by "+w.name, w.needs, func() {
				object := scratch.Object(digits)

				Expect(w.send(object, published)).To(Reply(Success()))

				inEveryRead(object, All(), CarriesLike(publicHeader, "/", "a URL"))
				Expect(object.PublicURL().Get()).To(Reply(Reads(w.leaves)))
			})
		}

		It("for the current data", func() {
			object := scratch.Object(digits, published)
			scratch.Require(object.PublicURL().Get()) // in case the server keeps the answer

			scratch.Require(object.Put(Data("abc"), published))

			Expect(object.PublicURL().Get()).To(Reply(Reads("abc")))
		})

		It("not unasked", func() {
			Expect(scratch.Object(digits, Header(publicHeader, "false")).Head()).To(Reply(Success(), Lacks(publicHeader)))
		})
	})

	Describe("answers", func() {
		var object Object
		BeforeEach(func() { object = scratch.Object(digits, described(), published) })
		someBytes := Header("Range", "bytes=2-5")

		DescribeTable("with the object", Requirement("public.read"),
			func(method string, option Option, expected Expectation) {
				head := object.Head()

				Expect(object.PublicURL().Do(method, option)).To(Reply(
					expected, MediaType("image/x-test"), encoding.stored(), disposition.stored(), ModifiedAt(head.NeededDate()),
					Either(ETag(model.MD5(digits)), ETag(head.Needed(merkleHeader))),
				))
			},
			Entry("HEAD", http.MethodHead, All(), Both(Outcome(spec.OK), Count("Content-Length", len(digits)))),
			Entry("GET", http.MethodGet, All(), Both(Outcome(spec.OK), Reads(digits))),
			Entry("a range", http.MethodGet, someBytes, ServesRange(digits, Span{First: 2, Last: 5})),
		)

		DescribeTable("for", Requirement("public.read"),
			func(ranges string, expected Expectation) {
				Expect(object.PublicURL().Get(Header("Range", ranges))).To(Reply(expected))
			},
			Entry("several ranges", "bytes=0-1,5-6", ServesRanges(digits, Span{First: 0, Last: 1}, Span{First: 5, Last: 6})),
			Entry("a range past the end", "bytes=20-30", Outcome(spec.Unsatisfiable)),
		)

		Describe("without", Requirement("public.hidden"), func() {
			DescribeTable("metadata",
				func(method string, options ...Option) {
					Expect(object.PublicURL().Do(method, options...)).To(Reply(Success(), LacksFamily("X-Object-")))
				},
				Entry("HEAD", http.MethodHead),
				Entry("GET", http.MethodGet),
				Entry("a range", http.MethodGet, someBytes),
			)

			It("earlier versions", func() {
				old, _ := overwritten(object)

				Expect(object.PublicURL().Get(atVersion(old), Unspecified())).To(Reply(Either(Reads("abc"), Refusal())))
			})
		})

		DescribeTable("no more after", Requirement("public.end"),
			func(end func(Object) *Response) {
				public := object.PublicURL()

				scratch.Require(end(object))

				Expect(public.Get()).To(Reply(Absent()))
				Expect(public.Head()).To(Reply(Absent()))
				Expect(object.Head()).To(Reply(Lacks(publicHeader)))
			},
			Entry("false", func(o Object) *Response { return o.Post(Header(publicHeader, "false")) }),
			Entry("an empty value", func(o Object) *Response { return o.Post(merging, Header(publicHeader, "")) }),
			Entry("a delete", func(o Object) *Response { return o.Delete() }),
			Entry("a delete and an upload", func(o Object) *Response {
				scratch.Require(o.Delete())
				return o.Put(Data(digits))
			}),
		)

		It("to no guess", Requirement("public.unguessable"), func() {
			public, twin := object.PublicURL(), object.Container.Object("object2", digits, published).PublicURL()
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
			object := scratch.Object(digits, published)

			Expect(upload.send(object, Anonymous())).To(Reply(Outcome(spec.Unauthenticated)))
			Expect(upload.send(Object{Resource: object.PublicURL()})).To(Reply(Refusal()))

			Expect(object.Get()).To(Reply(Reads(digits)))
		})

		It("to another user", Needs(SecondUser), func() {
			object, asVisitor := scratch.Object(digits, published), scratch.Second().Token()

			Expect(upload.send(object, asVisitor)).To(Reply(Outcome(spec.Forbidden)))
			Expect(object.Container.Get(asVisitor)).To(Reply(Outcome(spec.Forbidden)))
		})

		It("to a reader", Needs(SecondUser, Sharing), func() {
			object, asVisitor := scratch.Object(digits, published, sharedAs("read="+visitor())), scratch.Second().Token()
			object.Container.Object("public", digits, published)

			inEveryRead(object, asVisitor, Lacks(publicHeader))
			Expect(object.Container.Get(asVisitor, In(model.JSON))).To(Reply(Lists(object.Name), Omits(object.Name, "x_object_public")))
		})
	})

	Describe("is listed", Requirement("public.list"), func() {
		inFormats(allFormats, func(format model.Format) {
			It("", func() {
				object := scratch.Object(digits, published)
				object.Container.Objects("private")
				scratch.Object(digits)

				Expect(object.Container.Get(RawQuery("public"), In(format))).To(Reply(Lists(object.Name)))
				Expect(ownContainers(RawQuery("public"), In(format))).To(Reply(Lists(object.Container.Name)))
				if format != model.Text {
					Expect(object.Container.Get(In(format))).To(Reply(
						Describes(object.Name, model.Fields{"x_object_public": object.Head().Needed(publicHeader)}), Omits("private", "x_object_public"),
					))
				}
			})
		})
	})
})
