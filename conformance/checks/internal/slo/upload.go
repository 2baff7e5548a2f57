package slo

import (
	"fmt"
	"net/http"
	"slices"
	"strconv"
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

// uploadScene is a container with two segments, and a name for their manifest.
type uploadScene struct{ object, a, b Object }

func newUploadScene() uploadScene {
	container := scratch.Container()
	return uploadScene{
		object: container.At("large é"),
		a:      container.Object("a", scratch.Random(SegmentSize())),
		b:      container.Object("b é", scratch.Random(SegmentSize())),
	}
}

// written returns the upload of a manifest, in whose text $C is the container and $N the size of
// a segment.
func (s uploadScene) written(text string) Option {
	return All(PutManifest, Data(strings.NewReplacer("$C", s.a.Container.Name, "$N", strconv.Itoa(len(s.a.Data))).Replace(text)))
}

func (s uploadScene) entries() []model.Segment { return ManifestEntries(s.a, s.b) }

var _ = Describe("the upload of a static manifest", StaticLarge.Needs, func() {
	var s uploadScene
	BeforeEach(func() { s = newUploadScene() })
	accepts := func(options ...Option) {
		Expect(s.object.Put(options...)).To(Reply(Success()))

		Expect(s.object.Get()).To(Reply(Reads(s.a.Data + s.b.Data)))
	}
	acceptsText := func(text string) { accepts(s.written(text)) }
	refuses := func(status int, options ...Option) {
		Expect(s.object.Put(All(options...), Unspecified())).To(Reply(Status(status)))

		Expect(s.object.Head()).To(Reply(Absent()))
	}

	DescribeTable("may be any JSON with", Requirement("slo.put.json"), acceptsText,
		Entry("a null ETag", `[{"path": "/$C/a", "etag": null, "size_bytes": $N}, {"path": "/$C/b é"}]`),
		Entry("a null size", `[{"path": "/$C/a", "size_bytes": null}, {"path": "/$C/b é"}]`),
		Entry("escapes and line breaks", "\n[\r\n\t"+`{"path": "\/$C\/a"}, {"path": "/$C/b \u00e9"}`+"\n]\n"),
	)

	Describe("is taken", Requirement("slo.put.lenient"), func() {
		It("with a size in a string", func() { acceptsText(`[{"path": "/$C/a", "size_bytes": "$N"}, {"path": "/$C/b é"}]`) })
		It("in chunks", func() { accepts(StaticManifest(s.entries()...), Chunked(7)) })
		It("with a quoted ETag", func() {
			accepts(StaticManifest(s.entries()...), Header("ETag", strconv.Quote(model.JoinedETag(s.entries()...))))
		})
		It("with a malformed Accept", func() { accepts(StaticManifest(s.entries()...), Header("Accept", "text/plain;q=x")) })
		It("with a range of a whole segment", func() {
			acceptsText(`[{"path": "/$C/a", "range": "0-"}, {"path": "/$C/b é", "range": "0-99999999"}]`)

			Expect(s.object.Head()).To(Reply(ETag(model.JoinedETag(s.entries()...))))
		})
		It("with If-None-Match only once", func() {
			accepts(StaticManifest(s.entries()...), Header("If-None-Match", "*"))

			Expect(s.object.Put(StaticManifest(ManifestEntries(s.a)...), Header("If-None-Match", "*"))).To(Reply(Outcome(spec.PreconditionFailed)))
			Expect(s.object.Get()).To(Reply(Reads(s.a.Data + s.b.Data)))
		})
		It("with only an empty segment", func() {
			empty := ManifestEntries(s.a.Container.Object("empty", ""))

			Expect(s.object.Put(StaticManifest(empty...))).To(Reply(Success()))

			Expect(s.object.Get()).To(Reply(Reads(""), ETag(model.JoinedETag(empty...))))
			Expect(s.object.Head()).To(Reply(Success(), CarriesNumber("Content-Length", 0)))
		})
		It("with as many segments as allowed", func() {
			most := scratch.Feasible(scratch.Stated(scratch.Info().Manifests.Segments, "max_manifest_segments"), EntryCeiling)

			Expect(s.object.Put(StaticManifest(slices.Repeat([]model.Segment{{Path: s.a.Path()}}, most)...))).To(Reply(Success()))

			Expect(s.object.Head()).To(Reply(CarriesNumber("Content-Length", most*len(s.a.Data))))
		})
		It("without a type", func() {
			page := s.a.Container.At("page.html")

			Expect(page.Put(StaticManifest(s.entries()...), Without("Content-Type"))).To(Reply(Success()))

			Expect(page.Head()).To(Reply(MediaType("text/html")))
		})
	})

	Describe("is refused", Requirement("slo.put.status"), func() {
		DescribeTable("with 400 for",
			func(text string) { refuses(http.StatusBadRequest, s.written(text)) },
			Entry("XML", `<?xml version="1.0"?><objects><object><path>/$C/a</path></object></objects>`),
			Entry("null", `null`),
			Entry("a null segment", `[{"path": "/$C/a"}, null]`),
			Entry("text after the list", `[{"path": "/$C/a"}] x`),
			Entry("bytes that are not UTF-8", "[{\"path\": \"/$C/\xff\"}]"),
			Entry("an unknown key", `[{"path": "/$C/a", "teag": "0"}]`),
			Entry("a container", `[{"path": "/$C"}]`),
			Entry("an empty path", `[{"path": ""}]`),
			Entry("a missing segment", `[{"path": "/$C/missing"}]`),
			Entry("an empty ETag", `[{"path": "/$C/a", "etag": ""}]`),
			Entry("a size of zero", `[{"path": "/$C/a", "size_bytes": 0}]`),
			Entry("a negative size", `[{"path": "/$C/a", "size_bytes": -1}]`),
			Entry("a malformed range", `[{"path": "/$C/a", "range": "some"}]`),
			Entry("a backward range", `[{"path": "/$C/a", "range": "5-2"}]`),
			Entry("a range past the end", `[{"path": "/$C/a", "range": "$N-"}]`),
			Entry("a segment that is wrong the second time", `[{"path": "/$C/a"}, {"path": "/$C/a", "size_bytes": 1$N}]`),
		)
		DescribeTable("with 400 for",
			func(text string) {
				s.a.Container.Object("empty", "")
				refuses(http.StatusBadRequest, s.written(text))
			},
			Entry("an empty first segment", `[{"path": "/$C/empty", "size_bytes": 0}, {"path": "/$C/a"}]`),
			Entry("an empty first segment of no stated size", `[{"path": "/$C/empty"}, {"path": "/$C/a"}]`),
		)
		DescribeTable("with 400 for itself",
			func(name, text string) {
				object := s.a.Container.Object(name, Digits)

				Expect(object.Put(s.written(text))).To(Reply(Status(http.StatusBadRequest)))

				Expect(object.Get()).To(Reply(Reads(Digits)))
			},
			Entry("last", "self", `[{"path": "/$C/a"}, {"path": "/$C/self"}]`),
			Entry("under a name that is escaped", "é %41", `[{"path": "$C/é %41"}, {"path": "/$C/a"}]`),
		)
		It("with 411 for no length", func() { refuses(http.StatusLengthRequired, PutManifest, Without("Content-Length")) })
		It("with 413 for too many segments", func() {
			most := scratch.Feasible(scratch.Stated(scratch.Info().Manifests.Segments, "max_manifest_segments"), EntryCeiling)
			refuses(http.StatusRequestEntityTooLarge, StaticManifest(slices.Repeat([]model.Segment{{Path: s.a.Path()}}, most+1)...))
		})
		It("with 422 for a wrong ETag", func() {
			refuses(http.StatusUnprocessableEntity, StaticManifest(s.entries()...), Header("ETag", model.MD5("other")))
		})
	})

	Describe("cannot be imitated", Requirement("slo.put.header"), func() {
		for _, method := range []string{http.MethodPut, http.MethodPost} {
			It("by "+method, func() {
				Expect(s.a.Do(method, Header(StaticLarge.Marker, "True"))).To(Reply(Status(http.StatusBadRequest)))

				Expect(s.a.Get()).To(Reply(Reads(s.a.Data), Lacks(StaticLarge.Marker)))
			})
		}
	})

	Describe("has a limit on its size", Requirement("slo.put.size"), func() {
		padded := func(extra int) Option {
			most := scratch.Feasible(scratch.Stated(scratch.Info().Manifests.Size, "max_manifest_size"), SegmentCeiling)
			text := fmt.Sprintf(`[{"path": %q}]`, s.a.Path())
			return All(PutManifest, Data(text+strings.Repeat(" ", max(most+extra-len(text), 0))))
		}
		It("which it may reach", func() { Expect(s.object.Put(padded(0))).To(Reply(Success())) })
		It("if it is declared", func() { refuses(http.StatusRequestEntityTooLarge, padded(1), AwaitingContinue()) })
		It("in chunks", func() { refuses(http.StatusRequestEntityTooLarge, padded(1), Chunked(1<<20)) })
	})
})
