package checks

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

func joining(container Container, prefix string) Option {
	return Header("X-Object-Manifest", container.At(prefix).Relative())
}

var dynamic = largeKind{
	area: "dlo", needs: Needs(), mark: "X-Object-Manifest",
	join: func(manifest Object, segments []Object, options ...Option) *Response {
		return manifest.Put(Data(""), joining(segments[0].Container, "part/"), All(options...))
	},
}

var _ = Describe("a dynamic large object", func() {
	Describe("joins its segments", Requirement("dlo.get"), func() {
		DescribeTable("",
			func(prefix, expected string, names ...string) {
				segments := scratch.Container().Objects(names...)
				object := scratch.Object("", joining(segments, prefix))
				scratch.Settle()

				Expect(object.Get()).To(Reply(Outcome(spec.OK), Reads(expected)))
			},
			Entry("in byte order", "p/", "p/10p/9p/Bp/a", "p/a", "p/9", "p/B", "p/10"),
			Entry("and no others", "p/", "p/1", "o", "p", "p/1", "p2", "q/p/2"),
			Entry("by a bare prefix", "p", "pp/1p2", "o", "p", "p/1", "p2", "q"),
			Entry("at any depth", "p/", "p/1p/d/2", "p/1", "p/d/2"),
			Entry("by an escaped prefix", "a b&é%41/", "a b&é%41/1", "a b&é%41/1", "a b&éA/2", "a b"),
			Entry("of which there are none", "p/", "", "q"),
		)

		It("in its own container", func() {
			container := scratch.Container()
			l := dynamic.in(container, container)

			Expect(l.Get()).To(Reply(Reads(l.Data)))
		})

		It("in place of its own data", func() {
			segments := scratch.Container().Objects("p/1")
			object := scratch.Object(digits, joining(segments, "p/"))
			scratch.Settle()

			Expect(object.Get()).To(Reply(Reads("p/1")))
		})

		DescribeTable("after",
			func(change func(l large) (data string)) {
				l := dynamic.make()
				scratch.Require(l.Get()) // in case the server keeps the answer

				data := change(l)

				scratch.Settle()
				Expect(l.Get()).To(Reply(Reads(data), Count("Content-Length", len(data))))
			},
			Entry("one is added", func(l large) string { return l.Data + l.segments[0].Container.Object("part/9", digits).Data }),
			Entry("an empty one is added", func(l large) string { return l.Data + l.segments[0].Container.Object("part/1a", "").Data }),
			Entry("one is replaced", func(l large) string {
				return l.segments[0].Data + l.segments[0].Container.Object("part/1", "abc").Data + l.segments[2].Data
			}),
			Entry("one is deleted", func(l large) string {
				scratch.Require(l.segments[0].Delete())
				return l.segments[1].Data + l.segments[2].Data
			}),
		)
	})

	Describe("shows its manifest", Requirement("dlo.manifest"), func() {
		var object Object
		BeforeEach(func() { object = scratch.Object(digits, joining(scratch.Container().Objects("p/1"), "p/")) })

		It("GET", func() {
			Expect(object.Get(theManifest)).To(Reply(Reads(digits), CarriesPath("X-Object-Manifest", "/p/")))
		})
		It("HEAD", func() {
			Expect(object.Head(theManifest)).To(Reply(Count("Content-Length", len(digits))))
		})
	})

	DescribeTable("needs a container and a prefix", Requirement("dlo.malformed"),
		func(value string) {
			object := scratch.Container().At("large")

			Expect(object.Put(Data(""), Header("X-Object-Manifest", strings.ReplaceAll(value, "$", object.Container.Name)))).To(Reply(Outcome(spec.Invalid)))

			Expect(object.Head(theManifest)).To(Reply(Absent()))
		},
		Entry("no slash", "$"),
		Entry("no container", "/prefix"),
	)
})
