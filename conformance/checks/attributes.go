package checks

import (
	"fmt"
	"net/http"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// attribute is a standard header that an object stores like metadata.
type attribute struct{ name, value, other string }

var (
	encoding    = attribute{"Content-Encoding", "gzip", "deflate"}
	disposition = attribute{"Content-Disposition", `attachment; filename="a b.txt"`, "inline"}
)

func (a attribute) sent() Option        { return Header(a.name, a.value) }
func (a attribute) stored() Expectation { return Both(Success(), Carries(a.name, a.value)) }

// manifest names segments that do not exist, in a container that does. A server
// that joins segments and one that does not will both serve such an object.
func manifest(c Container) attribute {
	return attribute{"X-Object-Manifest", c.Name + "/segments/", c.Name + "/parts/"}
}

// described sends everything that an upload can say of an object, but a manifest.
func described() Option {
	return All(Header("Content-Type", "image/x-test"), encoding.sent(), disposition.sent(), With(Metadata{colour: "red", shape: "round"}))
}

// undescribed expects a GET without an encoding or a stored disposition. A server
// that lets clients choose a disposition may make one up.
func undescribed() Expectation {
	if Profile().Operation("getObject").Takes("disposition-type") {
		return Both(Lacks(encoding.name), Either(Lacks(disposition.name), Offers("inline", "")))
	}
	return Lacks(encoding.name, disposition.name)
}

var _ = Describe("an object's headers", func() {
	Describe("are stored by PUT", Requirement("object.put.metadata"), func() {
		for _, method := range []string{http.MethodHead, http.MethodGet} {
			DescribeTable(method,
				func(name, value string) {
					object := scratch.Object(digits, Header(name, value))

					Expect(object.Do(method)).To(Reply(Success(), Carries(name, value)))
				},
				Entry("type", "Content-Type", "image/x-test"),
				Entry("type with a parameter", "Content-Type", "text/plain; charset=iso-8859-7"),
				Entry("encoding", encoding.name, encoding.value),
				Entry("disposition", disposition.name, disposition.value),
				Entry("metadata", "X-Object-Meta-"+colour, "Sky blue"),
			)
		}

		It("nothing that was not sent", func() {
			Expect(scratch.Object(digits).Head()).To(Reply(HasMetadata(nil), Lacks(encoding.name, disposition.name, "X-Object-Manifest")))
		})

		It("chunked", func() {
			object := scratch.Object(digits, described(), Chunked(4))

			Expect(object.Head()).To(Reply(
				MediaType("image/x-test"), encoding.stored(), disposition.stored(), HasMetadata(Metadata{colour: "red", shape: "round"}),
			))
		})

		It("with the longest name", func() {
			meta := Metadata{}
			for i := range 6 {
				meta[fmt.Sprintf("%s-%d", OwnKey, i)] = scratch.Random(200)
			}
			object := scratch.Container().At(strings.Repeat("α", 512))

			Expect(object.Put(Data(digits), With(meta))).To(Reply(Success()))

			Expect(object.Head()).To(Reply(HasMetadata(meta)))
		})
	})

	for _, a := range []attribute{encoding, disposition} {
		Describe("are set by POST", Requirement("object.meta.set"), func() {
			It(a.name, func() {
				object := scratch.Object(digits, Header(a.name, a.other))

				Expect(object.Post(a.sent())).To(Reply(Success()))

				Expect(object.Head()).To(Reply(a.stored()))
			})
		})

		Describe("are replaced by POST", Requirement("object.meta.replace"), func() {
			It("removing "+a.name, Given("object.meta.clear"), func() {
				object := scratch.Object(digits, a.sent())

				Expect(object.Post(With(Metadata{colour: "blue"}))).To(Reply(Success()))

				Expect(object.Head()).To(Reply(Success(), Lacks(a.name)))
			})

			It("with only "+a.name, func() {
				object := scratch.Object(digits, With(Metadata{colour: "red"}))

				Expect(object.Post(a.sent())).To(Reply(Success()))

				Expect(object.Head()).To(Reply(HasMetadata(nil)))
			})
		})
	}

	It("may all be left out of a POST", Requirement("object.meta.bare"), func() {
		object := scratch.Object(digits, With(Metadata{colour: "red"}))

		Expect(object.Post()).To(Reply(Outcome(spec.OK)))

		Expect(object.Get()).To(Reply(Reads(digits)))
	})

	It("are removed by a POST with none", Requirement("object.meta.clear"), func() {
		object := scratch.Object(digits, described())

		Expect(object.Post()).To(Reply(Success()))

		Expect(object.Head()).To(Reply(HasMetadata(nil), Lacks(encoding.name, disposition.name)))
	})

	It("include no keys after a POST with none", Requirement("object.meta.none"), func() {
		object := scratch.Object(digits, With(Metadata{colour: "red"}))

		Expect(object.Post()).To(Reply(Success()))

		Expect(object.Head()).To(Reply(HasMetadata(nil)))
	})

	Describe("leave the rest alone in a POST", Requirement("object.meta.scope"), func() {
		It("type", func() {
			object := scratch.Object(digits, Header("Content-Type", "image/x-test"))

			Expect(object.Post(With(Metadata{colour: "blue"}))).To(Reply(Success()))

			Expect(object.Head()).To(Reply(MediaType("image/x-test")))
		})

		DescribeTable("",
			func(options ...Option) {
				object := scratch.Object(digits)

				Expect(object.Post(options...)).To(Reply(Outcome(spec.OK)))

				Expect(object.Get()).To(Reply(Reads(digits), ETag(model.MD5(digits))))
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
			object := container.Object("large", "-", manifest(container).sent())

			Expect(object.Head()).To(Reply(manifest(container).stored()))
		})

		It("set by POST", func() {
			object := container.Object("large", "-")

			Expect(object.Post(manifest(container).sent())).To(Reply(Success()))

			Expect(object.Head()).To(Reply(manifest(container).stored()))
		})

		It("removed by POST", func() {
			object := container.Object("large", digits, manifest(container).sent())

			Expect(object.Post(With(Metadata{colour: "blue"}))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(digits), Lacks("X-Object-Manifest")))
		})

		It("removed by PUT", func() {
			object := container.Object("large", "-", manifest(container).sent())

			Expect(object.Put(Data(digits))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(digits), Lacks("X-Object-Manifest")))
		})

		if !Profile().Operation("copyObject").Takes("X-Object-Manifest") {
			return
		}
		for _, way := range ways {
			It("set by "+way.name, way.needs(), func() {
				to := container.At("large")

				Expect(way.send(container.Object("source", "-"), to, manifest(container).sent())).To(Reply(Success()))

				Expect(to.Head()).To(Reply(manifest(container).stored()))
			})
		}
	})
})

var _ = Describe("a disposition type", Requirement("object.disposition"), func() {
	overrides := func(subject func(stored Option) Resource) func(stored, asked, expected string) {
		return func(stored, asked, expected string) {
			Expect(subject(Header(disposition.name, stored)).Get(Query("disposition-type", asked))).To(Reply(Reads(digits), Offers(expected, "")))
		}
	}
	types := []TableEntry{
		Entry("inline", disposition.value, "inline", "inline"),
		Entry("attachment", "inline", "attachment", "attachment"),
		Entry("another", disposition.value, "sideways", "attachment"),
	}

	DescribeTable("object", overrides(func(stored Option) Resource { return scratch.Object(digits, stored).Resource }), types)
	DescribeTable("public", Needs(Publishing), overrides(func(stored Option) Resource { return scratch.Object(digits, stored, published).PublicURL() }), types)
})
