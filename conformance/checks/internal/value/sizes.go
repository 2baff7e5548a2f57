package value

import (
	"fmt"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("an awkward size is stored by", Requirement("value.size"), func() {
	for _, maker := range []Maker{PlainMaker, ChunkedMaker, AppendMaker, FormMaker, SignedFormMaker, ArchiveMaker} {
		Context(maker.Name, maker.Labels, func() {
			ForEachAwkward(AwkwardSizes, func(size int) {
				if largest := scratch.Info().Core.FileSize; largest > 0 && largest < 2*size { // A form or an archive is longer than its file.
					scratch.Skip(fmt.Sprintf("the server's /info allows uploads of only %d bytes", largest))
				}
				draft := NewDraft()
				draft.Data = scratch.Random(size)

				maker.Expect(draft)
			})
		})
	}
})

var _ = Describe("a large object may have an empty segment", Requirement("value.size.segment"), func() {
	// segments stores three segments, of which this one is empty.
	segments := func(empty int) (manifest Object, parts []Object) {
		manifest = scratch.Container().At("large")
		for i := range 3 {
			data := ""
			if i != empty {
				data = scratch.Random(SegmentSize())
			}
			parts = append(parts, manifest.Container.Object(fmt.Sprint("part/", i), data))
			manifest.Data += data
		}
		return manifest, parts
	}

	It("last in a static manifest", StaticLarge.Needs, Given("slo.get"), func() {
		manifest, parts := segments(2)

		Expect(manifest.Put(StaticManifest(ManifestEntries(parts...)...))).To(Reply(Success()))

		Expect(manifest.Get()).To(Reply(Reads(manifest.Data)))
	})

	for empty, position := range []string{"first", "second", "last"} {
		It(position+" in a dynamic manifest", Given("dlo.get"), func() {
			manifest, _ := segments(empty)
			scratch.Require(manifest.Put(Data(""), DynamicManifest(manifest.Container, "part/")))
			scratch.Settle()

			Expect(manifest.Get()).To(Reply(Reads(manifest.Data)))
		})
	}
})
