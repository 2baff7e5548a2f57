// Package slo checks the requirements slo.*: static large objects.
package slo

import (
	"fmt"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/checks/internal/templates"
	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

var _ = Describe("a large object", func() { templates.Large(StaticLarge) })

var _ = Describe("a static large object", StaticLarge.Needs, func() {
	var object, a, b Object
	BeforeEach(func() {
		container := scratch.Container()
		object = container.At("large")
		a, b = container.Object("a", scratch.Random(SegmentSize())), container.Object("b", scratch.Random(SegmentSize()))
	})
	joins := func(data string, segments ...model.Segment) {
		Expect(object.Put(StaticManifest(segments...))).To(Reply(Outcome(spec.OK)))

		Expect(object.Get()).To(Reply(Outcome(spec.OK), Reads(data)))
	}
	refuses := func(manifest Option) {
		object.Container.Object(object.Name, "old")

		Expect(object.Put(manifest, Unspecified())).To(Reply(Refusal()))

		Expect(object.Get()).To(Reply(Reads("old")))
	}
	// edited returns the manifest of a and b, with a change to the entry for b.
	edited := func(edit func(*model.Segment)) []model.Segment {
		segments := ManifestEntries(a, b)
		edit(&segments[1])
		return segments
	}

	Describe("joins its segments", Requirement("slo.get"), func() {
		It("in the manifest's order", func() { joins(b.Data+a.Data, ManifestEntries(b, a)...) })
		It("only one", func() { joins(a.Data, ManifestEntries(a)...) })
		It("some of them twice", func() { joins(a.Data+a.Data+b.Data+a.Data, ManifestEntries(a, a, b, a)...) })
		It("from several containers", func() {
			far := scratch.Object("end")
			joins(a.Data+far.Data, ManifestEntries(a, far)...)
		})
		It("by names that are not escaped", func() {
			odd := object.Container.Object(`é %41+"?`, "end")
			joins(a.Data+odd.Data, ManifestEntries(a, odd)...)
		})
		It("by paths without a first slash", func() { joins(a.Data+b.Data, edited(func(s *model.Segment) { s.Path = s.Path[1:] })...) })
		It("by their paths alone", func() { joins(a.Data+b.Data, edited(func(s *model.Segment) { s.ETag, s.Size = "", 0 })...) })
	})

	Describe("has an ETag made of its segments'", Requirement("slo.etag"), func() {
		It("PUT", func() {
			Expect(object.Put(StaticManifest(ManifestEntries(a, b)...))).To(Reply(ETag(model.JoinedETag(ManifestEntries(a, b)...))))
		})
		It("which a PUT may state", func() {
			Expect(object.Put(StaticManifest(ManifestEntries(a, b)...), Header("ETag", model.JoinedETag(ManifestEntries(a, b)...)))).To(Reply(Success()))
		})
		It("but not wrongly", func() {
			refuses(All(StaticManifest(ManifestEntries(a, b)...), Header("ETag", model.JoinedETag(ManifestEntries(b, a)...))))
		})
	})

	DescribeTable("checks its segments", Requirement("slo.verify"),
		func(edit func(*model.Segment)) { refuses(StaticManifest(edited(edit)...)) },
		Entry("a wrong ETag", func(s *model.Segment) { s.ETag = model.MD5("other") }),
		Entry("a wrong size", func(s *model.Segment) { s.Size++ }),
		Entry("no such object", func(s *model.Segment) { s.Path += "-missing" }),
		Entry("no such object by its path alone", func(s *model.Segment) { *s = model.Segment{Path: s.Path + "-missing"} }),
		Entry("no such container", func(s *model.Segment) { s.Path = scratch.Unused().At("b").Path() }),
	)

	DescribeTable("needs a manifest", Requirement("slo.malformed"),
		func(body string) { refuses(All(PutManifest, Data(strings.ReplaceAll(body, "$", a.Path())))) },
		Entry("not JSON", `[{"path": "$"`),
		Entry("no body", ""),
		Entry("no list", `{"path": "$"}`),
		Entry("a list of names", `["$"]`),
		Entry("no path", `[{"size_bytes": 10}]`),
		Entry("a size that is no number", `[{"path": "$", "size_bytes": "ten"}]`),
	)

	It("has a limit on its segments", Requirement("slo.limit"), func() {
		most := scratch.Feasible(scratch.Stated(scratch.Info().Manifests.Segments, "max_manifest_segments"), EntryCeiling)
		refuses(StaticManifest(slices.Repeat([]model.Segment{{Path: a.Path()}}, most+1)...))
	})

	Describe("takes part of a segment", Requirement("slo.segment-range"), func() {
		ranged := func(text string) []model.Segment { return edited(func(s *model.Segment) { s.Range = text }) }

		It("closed", func() { joins(a.Data+b.Data[2:6], ranged("2-5")...) })
		It("open", func() { joins(a.Data+b.Data[7:], ranged("7-")...) })
		It("a suffix", func() { joins(a.Data+b.Data[len(b.Data)-3:], ranged("-3")...) })
		It("counting it in the ETag and in ranges", func() {
			scratch.Require(object.Put(StaticManifest(ranged("2-5")...)))
			data := a.Data + b.Data[2:6]

			Expect(object.Get(Header("Range", "bytes=-3"))).To(Reply(
				ServesRange(data, Span{First: len(data) - 3, Last: len(data) - 1}), ETag(model.JoinedETag(ranged("2-5")...)),
			))
		})
		It("not past its end", func() { refuses(StaticManifest(ranged(fmt.Sprint(len(b.Data), "-"))...)) })
		It("not several", func() { refuses(StaticManifest(ranged("0-1,4-5")...)) })
	})

	Describe("may be a segment", Requirement("slo.nested"), func() {
		var inner model.Segment
		BeforeEach(func() {
			manifest := object.Container.At("inner")
			scratch.Require(manifest.Put(StaticManifest(ManifestEntries(a, b)...)))
			inner = model.Segment{Path: manifest.Path(), ETag: model.JoinedETag(ManifestEntries(a, b)...), Size: len(a.Data + b.Data)}
		})

		It("among others", func() { joins(b.Data+a.Data+b.Data+a.Data, ManifestEntries(b)[0], inner, ManifestEntries(a)[0]) })
		It("by its path alone", func() { joins(a.Data+b.Data, model.Segment{Path: inner.Path}) })
		It("counting its own ETag and length", func() {
			scratch.Require(object.Put(StaticManifest(inner, ManifestEntries(a)[0])))

			Expect(object.Head()).To(Reply(ETag(model.JoinedETag(inner, ManifestEntries(a)[0])), CarriesNumber("Content-Length", inner.Size+len(a.Data))))
		})
		It("in part", func() {
			inner.Range = fmt.Sprintf("%d-%d", len(a.Data)-2, len(a.Data)+1)
			joins(a.Data[len(a.Data)-2:]+b.Data[:2], inner)
		})
	})

	Describe("shows its manifest", Requirement("slo.manifest"), func() {
		BeforeEach(func() { scratch.Require(object.Put(StaticManifest(ManifestEntries(b, a)...))) })

		It("as stored", func() { Expect(object.Get(GetManifest)).To(Reply(StoredManifest(ManifestEntries(b, a)...))) })
		It("raw", func() {
			Expect(object.Get(GetManifest, Query("format", "raw"))).To(Reply(RawManifest(ManifestEntries(b, a)...)))
		})
	})
})
