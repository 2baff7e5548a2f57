package slo

import (
	"fmt"
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("deleting with the segments", StaticLarge.Needs, Requirement("slo.delete.report"), func() {
	var container Container
	BeforeEach(func() { container = scratch.Container() })
	remove := func(o Object, options ...Option) *Response {
		return o.Delete(withSegments, Accepting(model.JSON), All(options...))
	}
	manifestOf := func(name string, segments ...Object) Object {
		var entries []model.Segment
		for _, entry := range ManifestEntries(segments...) {
			entries = append(entries, model.Segment{Path: entry.Path})
		}
		return container.Object(name, "", StaticManifest(entries...))
	}
	segment := func(name string) Object { return container.Object(name, scratch.Random(SegmentSize())) }

	It("counts a missing manifest", func() {
		Expect(remove(container.At("missing"))).To(Reply(Deletes(0, 1), ReportsSuccess()))
	})

	DescribeTable("reports and keeps",
		func(option func() Option) {
			kept := segment("part/1")
			object := container.Object("é b", fmt.Sprintf(`[{"name": %q}]`, kept.Path()), option())

			Expect(remove(object)).To(Reply(Deletes(0, 0), ReportsStatus(http.StatusBadRequest), ReportsFailures(model.Failure{Name: "/é b"})))

			Expect(container.Get()).To(Reply(Lists(kept.Name, object.Name)))
		},
		Entry("an ordinary object", func() Option { return All() }),
		Entry("a dynamic manifest", func() Option { return DynamicManifest(container, "part/") }),
	)

	DescribeTable("is not disturbed by",
		func(option Option) {
			Expect(remove(manifestOf("large", segment("a")), option)).To(Reply(Deletes(2, 0), ReportsStatus(http.StatusOK)))

			Expect(container.Get()).To(Reply(Lists()))
		},
		Entry("a Content-Type", Header("Content-Type", "image/x-test")),
		Entry("no Accept", All(Without("Accept"), ReadAs(model.Text))),
	)

	It("takes names as they are", func() {
		segment("é A")

		Expect(remove(manifestOf("ü %41?", manifestOf("ö %41#", segment("é %41"))))).To(Reply(Deletes(3, 0)))

		Expect(container.Get()).To(Reply(Lists("é A")))
	})

	It("takes a segment that is named twice", func() {
		twice := segment("a")

		Expect(remove(manifestOf("large", twice, twice))).To(Reply(ReportsSuccess()))

		Expect(container.Get()).To(Reply(Lists()))
	})

	It("counts a missing nested manifest", func() {
		inner := manifestOf("inner", segment("a"))
		outer := manifestOf("outer", inner, segment("b"))
		scratch.Require(inner.Delete())

		Expect(remove(outer)).To(Reply(Deletes(2, 1), ReportsSuccess()))

		Expect(container.Get()).To(Reply(Lists("a")))
	})

	It("takes a symlink and not its target", Needs(Symlinks), func() {
		link := container.Object("link", "", SymlinkTo(segment("target")))

		Expect(remove(manifestOf("large", link))).To(Reply(Deletes(2, 0)))

		Expect(container.Get()).To(Reply(Lists("target")))
	})

	It("names a segment that the user may not delete", Given("acl.read"), Given("acl.write"), Needs(SecondUser), func() {
		second := scratch.Second()
		scratch.Require(container.Post(ReadableBy(second.Name), WritableBy(second.Name)))
		private := scratch.Container().Object("é b", Digits)

		Expect(remove(manifestOf("large", segment("a"), private), second.Token())).To(Reply(
			ReportsStatus(http.StatusBadRequest), ReportsFailures(model.Failure{Name: "/é b", Status: "40"}),
		))
	})
})
