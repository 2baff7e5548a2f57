// Package dlo checks the requirements dlo.*: dynamic large objects.
package dlo

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/checks/internal/templates"
	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

var _ = Describe("a large object", func() { templates.Large(DynamicLarge) })

var _ = Describe("a dynamic large object", func() {
	Describe("joins its segments", Requirement("dlo.get"), func() {
		DescribeTable("",
			func(prefix, expected string, names ...string) {
				segments := scratch.Container().Objects(names...)
				object := scratch.Object("", DynamicManifest(segments, prefix))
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
			l := DynamicLarge.CreateIn(container, container)

			Expect(l.Get()).To(Reply(Reads(l.Data)))
		})

		It("in place of its own data", func() {
			segments := scratch.Container().Objects("p/1")
			object := scratch.Object(Digits, DynamicManifest(segments, "p/"))
			scratch.Settle()

			Expect(object.Get()).To(Reply(Reads("p/1")))
		})

		DescribeTable("after",
			func(change func(l LargeObject) (data string)) {
				l := DynamicLarge.Create()
				scratch.Require(l.Get()) // This fills any cache that the server has.

				data := change(l)

				scratch.Settle()
				Expect(l.Get()).To(Reply(Reads(data), CarriesNumber("Content-Length", len(data))))
			},
			Entry("one is added", func(l LargeObject) string { return l.Data + l.Segments[0].Container.Object("part/9", Digits).Data }),
			Entry("an empty one is added", func(l LargeObject) string { return l.Data + l.Segments[0].Container.Object("part/1a", "").Data }),
			Entry("one is replaced", func(l LargeObject) string {
				return l.Segments[0].Data + l.Segments[0].Container.Object("part/1", "abc").Data + l.Segments[2].Data
			}),
			Entry("one is deleted", func(l LargeObject) string {
				scratch.Require(l.Segments[0].Delete())
				return l.Segments[1].Data + l.Segments[2].Data
			}),
		)
	})

	Describe("shows its manifest", Requirement("dlo.manifest"), func() {
		var object Object
		BeforeEach(func() { object = scratch.Object(Digits, DynamicManifest(scratch.Container().Objects("p/1"), "p/")) })

		It("GET", func() {
			Expect(object.Get(GetManifest)).To(Reply(Reads(Digits), CarriesPath("X-Object-Manifest", "/p/")))
		})
		It("HEAD", func() {
			Expect(object.Head(GetManifest)).To(Reply(CarriesNumber("Content-Length", len(Digits))))
		})
	})

	DescribeTable("needs a container and a prefix", Requirement("dlo.malformed"),
		func(value string) {
			object := scratch.Container().At("large")

			Expect(object.Put(Data(""), Header("X-Object-Manifest", strings.ReplaceAll(value, "$", object.Container.Name)))).To(Reply(Outcome(spec.Invalid)))

			Expect(object.Head(GetManifest)).To(Reply(Absent()))
		},
		Entry("no slash", "$"),
		Entry("no container", "/prefix"),
	)
})
