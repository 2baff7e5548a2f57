package object

import (
	"fmt"
	"net/http"
	"strings"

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

// noStoredHeaders expects a GET without an encoding or a stored disposition. A server that lets
// clients choose a disposition may add a default.
func noStoredHeaders() Expectation {
	if Profile().Operation("getObject").Takes("disposition-type") {
		return Both(Lacks(Encoding.Name), Either(Lacks(Disposition.Name), HasDisposition("inline", "")))
	}
	return Lacks(Encoding.Name, Disposition.Name)
}

var _ = Describe("an object's headers", func() {
	Describe("are stored by PUT", Requirement("object.put.metadata"), func() {
		for _, method := range []string{http.MethodHead, http.MethodGet} {
			DescribeTable(method,
				func(name, value string) {
					object := scratch.Object(Digits, Header(name, value))

					Expect(object.Do(method)).To(Reply(Success(), Carries(name, value)))
				},
				Entry("type", "Content-Type", "image/x-test"),
				Entry("type with a parameter", "Content-Type", "text/plain; charset=iso-8859-7"),
				Entry("encoding", Encoding.Name, Encoding.Value),
				Entry("disposition", Disposition.Name, Disposition.Value),
				Entry("metadata", "X-Object-Meta-"+Colour, "Sky blue"),
			)
		}

		It("nothing that was not sent", func() {
			Expect(scratch.Object(Digits).Head()).To(Reply(HasMetadata(nil), Lacks(Encoding.Name, Disposition.Name, "X-Object-Manifest")))
		})

		It("chunked", func() {
			object := scratch.Object(Digits, FullMetadata(), Chunked(4))

			Expect(object.Head()).To(Reply(
				MediaType("image/x-test"), Encoding.Stored(), Disposition.Stored(), HasMetadata(Metadata{Colour: "red", Shape: "round"}),
			))
		})

		It("with the longest name", func() {
			meta := Metadata{}
			for i := range 6 {
				meta[fmt.Sprintf("%s-%d", OwnKey, i)] = scratch.WithinMetaLimit(scratch.Random(200))
			}
			object := scratch.Container().At(strings.Repeat("α", 512))

			Expect(object.Put(Data(Digits), With(meta))).To(Reply(Success()))

			Expect(object.Head()).To(Reply(HasMetadata(meta)))
		})
	})

	for _, a := range []StoredHeader{Encoding, Disposition} {
		Describe("are set by POST", Requirement("object.meta.set"), func() {
			It(a.Name, func() {
				object := scratch.Object(Digits, Header(a.Name, a.Other))

				Expect(object.Post(a.Sent())).To(Reply(Success()))

				Expect(object.Head()).To(Reply(a.Stored()))
			})
		})

		Describe("are replaced by POST", Requirement("object.meta.replace"), func() {
			It("removing "+a.Name, Given("object.meta.clear"), func() {
				object := scratch.Object(Digits, a.Sent())

				Expect(object.Post(With(Metadata{Colour: "blue"}))).To(Reply(Success()))

				Expect(object.Head()).To(Reply(Success(), Lacks(a.Name)))
			})

			It("with only "+a.Name, func() {
				object := scratch.Object(Digits, With(Metadata{Colour: "red"}))

				Expect(object.Post(a.Sent())).To(Reply(Success()))

				Expect(object.Head()).To(Reply(HasMetadata(nil)))
			})
		})
	}

	It("may all be left out of a POST", Requirement("object.meta.bare"), func() {
		object := scratch.Object(Digits, With(Metadata{Colour: "red"}))

		Expect(object.Post()).To(Reply(Outcome(spec.OK)))

		Expect(object.Get()).To(Reply(Reads(Digits)))
	})

	It("are removed by a POST with none", Requirement("object.meta.clear"), func() {
		object := scratch.Object(Digits, FullMetadata())

		Expect(object.Post()).To(Reply(Success()))

		Expect(object.Head()).To(Reply(HasMetadata(nil), Lacks(Encoding.Name, Disposition.Name)))
	})

	It("include no keys after a POST with none", Requirement("object.meta.none"), func() {
		object := scratch.Object(Digits, With(Metadata{Colour: "red"}))

		Expect(object.Post()).To(Reply(Success()))

		Expect(object.Head()).To(Reply(HasMetadata(nil)))
	})

	Describe("leave the rest alone in a POST", Requirement("object.meta.scope"), func() {
		It("type", func() {
			object := scratch.Object(Digits, Header("Content-Type", "image/x-test"))

			Expect(object.Post(With(Metadata{Colour: "blue"}))).To(Reply(Success()))

			Expect(object.Head()).To(Reply(MediaType("image/x-test")))
		})

		DescribeTable("",
			func(options ...Option) {
				object := scratch.Object(Digits)

				Expect(object.Post(options...)).To(Reply(Outcome(spec.OK)))

				Expect(object.Get()).To(Reply(Reads(Digits), ETag(model.MD5(Digits))))
			},
			Entry("another type", Header("Content-Type", "text/plain")),
			Entry("the type of updates", Unless("update.range.missing"), Header("Content-Type", Octets)),
			Entry("a body and no range", Header("Content-Type", "text/plain"), Data("other data")),
		)
	})

	Describe("include a manifest", Requirement("object.manifest"), func() {
		var container Container
		BeforeEach(func() { container = scratch.Container() })

		It("set by PUT", func() {
			object := container.Object("large", "-", ManifestHeader(container).Sent())

			Expect(object.Head()).To(Reply(ManifestHeader(container).Stored()))
		})

		It("set by POST", func() {
			object := container.Object("large", "-")

			Expect(object.Post(ManifestHeader(container).Sent())).To(Reply(Success()))

			Expect(object.Head()).To(Reply(ManifestHeader(container).Stored()))
		})

		It("removed by POST", func() {
			object := container.Object("large", Digits, ManifestHeader(container).Sent())

			Expect(object.Post(With(Metadata{Colour: "blue"}))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(Digits), Lacks("X-Object-Manifest")))
		})

		It("removed by PUT", func() {
			object := container.Object("large", "-", ManifestHeader(container).Sent())

			Expect(object.Put(Data(Digits))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(Digits), Lacks("X-Object-Manifest")))
		})

		if !Profile().Operation("copyObject").Takes("X-Object-Manifest") {
			return
		}
		for _, via := range Transfers {
			It("set by "+via.Name, via.Needs(), func() {
				to := container.At("large")

				Expect(via.Send(container.Object("source", "-"), to, ManifestHeader(container).Sent())).To(Reply(Success()))

				Expect(to.Head()).To(Reply(ManifestHeader(container).Stored()))
			})
		}
	})
})

var _ = Describe("a disposition type", Requirement("object.disposition"), func() {
	overrides := func(subject func(stored Option) Resource) func(stored, asked, expected string) {
		return func(stored, asked, expected string) {
			Expect(subject(Header(Disposition.Name, stored)).Get(Query("disposition-type", asked))).To(Reply(Reads(Digits), HasDisposition(expected, "")))
		}
	}
	types := []TableEntry{
		Entry("inline", Disposition.Value, "inline", "inline"),
		Entry("attachment", "inline", "attachment", "attachment"),
		Entry("another", Disposition.Value, "sideways", "attachment"),
	}

	DescribeTable("object", overrides(func(stored Option) Resource { return scratch.Object(Digits, stored).Resource }), types)
	DescribeTable("public", Needs(Publishing), overrides(func(stored Option) Resource { return scratch.Object(Digits, stored, Published).PublicURL() }), types)
})
