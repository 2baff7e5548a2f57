package dlo

import (
	"net/http"
	"strconv"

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

var _ = Describe("a dynamic manifest", func() {
	var container Container
	BeforeEach(func() { container = scratch.Container().Objects("p/1", "p/2", "q/1") })
	manifest := func(name, data, prefix string) Object {
		object := container.At(name)
		Expect(object.Put(Data(data), DynamicManifest(container, prefix))).To(Reply(Success()))
		scratch.Settle()
		return object
	}

	Describe("after a POST", Requirement("dlo.post"), func() {
		It("may lead to other segments", func() {
			object := manifest("large", "", "p/")

			Expect(object.Post(DynamicManifest(container, "q/"))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads("q/1"), CarriesPath(DynamicLarge.Marker, "/q/")))
		})
		It("without the header is an ordinary object", func() {
			object := manifest("large", Digits, "p/")

			Expect(object.Post(With(Metadata{Colour: "blue"}))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(Digits), ETag(model.MD5(Digits)), Lacks(DynamicLarge.Marker)))
		})
		It("may have been an ordinary object", func() {
			object := container.Object("large", Digits)

			Expect(object.Post(DynamicManifest(container, "p/"))).To(Reply(Success()))

			scratch.Settle()
			Expect(object.Get()).To(Reply(Reads("p/1p/2")))
			Expect(object.Get(GetManifest)).To(Reply(Reads(Digits)))
		})
	})

	Describe("has data of its own", Requirement("dlo.own-data"), func() {
		It("that a range does not touch", func() {
			object := manifest("large", Digits, "p/")

			Expect(object.Get(Header("Range", "bytes=1-3"))).To(Reply(ServesRange("p/1p/2", Span{First: 1, Last: 3})))
			Expect(object.Get(Header("Range", "bytes=7-"))).To(Reply(Outcome(spec.Unsatisfiable)))
		})
		It("that does not count in its length or ETag", func() {
			Expect(manifest("large", Digits, "q/").Head()).To(Reply(CarriesNumber("Content-Length", 3), ETag(model.MD5(model.MD5("q/1")))))
		})
		DescribeTable("under its own prefix",
			func(name, data, expected string) { Expect(manifest(name, data, "p").Get()).To(Reply(Reads(expected))) },
			Entry("none", "p", "", "p/1p/2"),
			Entry("among the segments", "p/1a", "own", "p/1ownp/2"),
		)
	})

	Describe("without segments", Requirement("dlo.empty"), func() {
		for _, method := range []string{http.MethodHead, http.MethodGet} {
			It(method+" is empty", func() {
				Expect(manifest("large", Digits, "none/").Do(method)).To(Reply(
					Outcome(spec.OK), CarriesNumber("Content-Length", 0), Carries("ETag", strconv.Quote(model.MD5(""))),
				))
			})
			It(method+" needs their container", func() {
				object := container.Object("large", "", DynamicManifest(scratch.Unused(), "p/"))

				Expect(object.Do(method)).To(Reply(Absent()))
				Expect(object.Do(method, GetManifest)).To(Reply(Success()))
			})
		}
	})

	Describe("is spelled", Requirement("dlo.spelling"), func() {
		DescribeTable("",
			func(segment, prefix string) {
				sent := container.Objects(segment).Name + "/" + prefix
				object := container.At("large")

				Expect(object.Put(Header(DynamicLarge.Marker, sent))).To(Reply(Success()))

				scratch.Settle()
				Expect(object.Get()).To(Reply(Reads(segment), Carries(DynamicLarge.Marker, sent)))
			},
			Entry("with a plus", "a+b/1", "a+b/"),
			Entry("with escapes in lower case", "é/1", "%c3%a9%2f"),
			Entry("with an escaped question mark", "a?b=c&d/1", "a%3Fb%3Dc%26d/"),
			Entry("in UTF-8", "é/1", "é/"),
		)
		It("with an escaped container", func() {
			object := container.Object("large", "", DynamicManifest(scratch.Named("é %41").Create().Objects("p/1"), "p/"))
			scratch.Settle()

			Expect(object.Get()).To(Reply(Reads("p/1")))
		})
		DescribeTable("not",
			func(rest string) {
				Expect(container.At("large").Put(Header(DynamicLarge.Marker, container.Name+rest))).To(Reply(Status(http.StatusBadRequest)))
			},
			Entry("without a prefix", "/"),
			Entry("with two slashes", "//p"),
			Entry("with a query", "/p?limit=1"),
			Entry("with an ampersand", "/p&limit=1"),
		)
	})
})
