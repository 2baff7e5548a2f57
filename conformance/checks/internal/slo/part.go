package slo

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
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// expectParts expects GET and HEAD of each part number to give these parts of the object.
func expectParts(object Object, parts ...string) {
	GinkgoHelper()
	size, first := len(strings.Join(parts, "")), 0
	for i, part := range parts {
		described := Both(
			Outcome(spec.Partial), CarriesNumber(PartsCountHeader, len(parts)), CarriesNumber("Content-Length", len(part)),
			Carries("Content-Range", fmt.Sprintf("bytes %d-%d/%d", first, first+len(part)-1, size)),
		)
		Expect(object.Get(PartNumber(i + 1))).To(Reply(described, Reads(part)))
		Expect(object.Head(PartNumber(i + 1))).To(Reply(described))
		first += len(part)
	}
}

var _ = Describe("a part of a static large object", StaticLarge.Needs, Needs(PartNumbers), func() {
	Describe("is served for", Requirement("slo.part"), func() {
		var container Container
		var short, long Object
		BeforeEach(func() {
			container = scratch.Container()
			short, long = container.Object("short", scratch.Random(SegmentSize())), container.Object("long", scratch.Random(SegmentSize()+7))
		})
		manifest := func(name string, entries ...model.Segment) Object {
			return container.Object(name, "", StaticManifest(entries...))
		}

		It("segments of several sizes", func() {
			expectParts(manifest("large", ManifestEntries(long, short, long)...), long.Data, short.Data, long.Data)
		})

		It("a single segment", func() { expectParts(manifest("large", ManifestEntries(short)...), short.Data) })

		It("a segment that is named twice in a row", func() {
			expectParts(manifest("large", ManifestEntries(short, short)...), short.Data, short.Data)
		})

		It("a range of a segment", Given("slo.segment-range"), func() {
			expectParts(manifest("large", model.Segment{Path: long.Path(), Range: "3-"}, model.Segment{Path: short.Path()}), long.Data[3:], short.Data)
		})

		It("a nested manifest", Given("slo.nested"), func() {
			inner := manifest("inner", ManifestEntries(short, long)...)

			expectParts(manifest("large", model.Segment{Path: inner.Path()}, model.Segment{Path: short.Path()}), short.Data+long.Data, short.Data)
		})
	})

	for _, method := range []string{http.MethodGet, http.MethodHead} {
		Describe("has no number such as", Requirement("slo.part.invalid"), func() {
			It("0, 4 of 3 or a word in a "+method, func() {
				l := StaticLarge.Create()
				for _, number := range []string{"0", "-1", "4", "1.5", "word", "4294967297", "18446744073709551617"} {
					Expect(l.Do(method, Query("part-number", number))).To(Reply(Outcome(spec.Invalid, spec.Unsatisfiable)))
				}
			})
		})

		Describe("is refused", Requirement("slo.part.status"), func() {
			It("past the last in a "+method, func() {
				l := StaticLarge.Create()

				Expect(l.Do(method, PartNumber(len(l.Segments)+1))).To(Reply(
					Outcome(spec.Unsatisfiable), Carries("Content-Range", fmt.Sprint("bytes */", len(l.Data))), CarriesNumber(PartsCountHeader, len(l.Segments)),
				))
			})

			It("with Range in a "+method, func() {
				Expect(StaticLarge.Create().Do(method, PartNumber(1), Header("Range", "bytes=0-1"))).To(Reply(Outcome(spec.Invalid)))
			})
		})

		Describe("has the headers of the whole", Requirement("slo.part.headers"), func() {
			It("in a "+method, func() {
				l := StaticLarge.Create(Header("Content-Type", "image/x-test"), With(Metadata{Colour: "red"}))

				Expect(l.Do(method, PartNumber(2))).To(Reply(ETag(l.ETag()), MediaType("image/x-test"), HasMetadata(Metadata{Colour: "red"})))
			})

			It("for the conditions of a "+method, func() {
				l := StaticLarge.Create()

				Expect(l.Do(method, PartNumber(2), Header("If-Match", l.ETag()))).To(Reply(Outcome(spec.Partial)))
				Expect(l.Do(method, PartNumber(2), Header("If-Match", model.MD5(l.Segments[1].Data)))).To(Reply(Outcome(spec.PreconditionFailed)))
				Expect(l.Do(method, PartNumber(2), Header("If-None-Match", l.ETag()))).To(Reply(Outcome(spec.NotModified)))
			})
		})
	}
})
