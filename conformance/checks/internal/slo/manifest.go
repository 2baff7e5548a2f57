package slo

import (
	"fmt"
	"net/http"
	"strconv"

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

var _ = Describe("a static manifest", StaticLarge.Needs, func() {
	var l LargeObject
	BeforeEach(func() {
		container := scratch.Container()
		l = StaticLarge.CreateIn(container, container, Header("Content-Type", "image/x-test; a=b"), With(Metadata{Colour: "red"}))
	})
	raw := All(GetManifest, Query("format", "raw"))
	marked := CarriesLike(StaticLarge.Marker, ".", "present")

	Describe("is an object of its own", Requirement("slo.manifest.reply"), func() {
		It("in JSON", func() {
			reply := l.Get(GetManifest)

			Expect(reply).To(Reply(ETagOfBody(), MediaType("application/json"), marked, HasMetadata(Metadata{Colour: "red"})))
			Expect(l.Head(GetManifest)).To(Reply(
				ETag(model.MD5(reply.Body)), MediaType("application/json"), marked, CarriesNumber("Content-Length", len(reply.Body)),
			))
		})
		It("raw", func() { Expect(l.Get(raw)).To(Reply(ETagOfBody(), marked)) })
		It("that can be uploaded again", func() {
			again := l.Container.At("again")

			Expect(again.Put(PutManifest, Data(scratch.Require(l.Get(raw)).Body))).To(Reply(Success(), ETag(l.ETag())))
		})
		It("in a range", func() {
			whole := scratch.Require(l.Get(GetManifest)).Body
			if len(whole) < 2 {
				scratch.Skip("the server gives no manifest to take a range of")
			}

			Expect(l.Get(GetManifest, Header("Range", "bytes=1-"))).To(Reply(ServesRange(whole, Span{First: 1, Last: len(whole) - 1})))
		})
		for _, method := range []string{http.MethodHead, http.MethodGet} {
			It("in the conditions of "+method, func() {
				own := strconv.Quote(l.Head(GetManifest).NeededETag())

				Expect(l.Do(method, GetManifest, Header("If-None-Match", own))).To(Reply(Outcome(spec.NotModified)))
				Expect(l.Do(method, GetManifest, Header("If-Match", strconv.Quote(l.ETag())))).To(Reply(Outcome(spec.PreconditionFailed)))
				Expect(l.Do(method, Header("If-None-Match", own))).To(Reply(Success()))
				Expect(l.Do(method, Header("If-Match", own))).To(Reply(Outcome(spec.PreconditionFailed)))
			})
		}
		It("whose ETag every read gives", func() {
			ExpectInEveryRead(l.Object, All(), Carries("X-Manifest-Etag", l.Head(GetManifest).NeededETag()))
		})
		It("unlike an ordinary object", func() {
			plain := l.Segments[0]

			Expect(plain.Get(GetManifest)).To(Reply(Reads(plain.Data), MediaType(Octets), Lacks(StaticLarge.Marker, "X-Manifest-Etag")))
		})
	})

	Describe("records what the server found", Requirement("slo.manifest.details"), func() {
		stored := func(segment model.Segment) *Response {
			return l.Container.Object("outer", "", StaticManifest(segment)).Get(GetManifest)
		}
		It("of a segment", func() {
			segment := l.Container.Object("é %41", Digits, Header("Content-Type", "audio/x-test"))
			entry := ManifestEntries(segment)[0]

			Expect(stored(model.Segment{Path: entry.Path[1:]})).To(Reply(StoredManifest(entry), DescribesSegment("audio/x-test", false)))
		})
		It("of a nested manifest", func() {
			Expect(stored(model.Segment{Path: l.Path()})).To(Reply(
				StoredManifest(model.Segment{Path: l.Path(), ETag: l.ETag(), Size: len(l.Data)}), DescribesSegment("image/x-test", true),
			))
		})
		It("of a range", func() {
			entry := ManifestEntries(l.Segments[0])[0]
			entry.Range = fmt.Sprintf("%d-%d", entry.Size-3, entry.Size-1)

			Expect(stored(model.Segment{Path: entry.Path, Range: "-3"})).To(Reply(StoredManifest(entry)))
			Expect(l.Container.At("outer").Get(raw)).To(Reply(RawManifest(entry)))
			Expect(l.Container.At("outer").Head()).To(Reply(ETag(model.JoinedETag(entry))))
		})
	})

	Describe("is marked in a listing", Requirement("slo.listing.etag"), func() {
		isListed := func(contentType string) {
			own := l.Head(GetManifest).NeededETag()

			Expect(l.Container.Get(In(model.JSON), Query("delimiter", "/"))).To(Reply(Lists(l.Name, "part/"), EntryHas(l.Name, model.Fields{
				"slo_etag": strconv.Quote(l.ETag()), "hash": own, "bytes": strconv.Itoa(len(l.Data)), "content_type": contentType,
			})))
			Expect(l.Container.Get(In(model.XML))).To(Reply(EntryHas(l.Name, model.Fields{"hash": own, "content_type": contentType})))
		}
		It("as uploaded", func() { isListed("image/x-test; a=b") })
		It("after a POST of a type", func() {
			Expect(l.Post(Header("Content-Type", "audio/x-test"))).To(Reply(Success()))
			isListed("audio/x-test")
		})
		It("after a POST with multipart-manifest", func() {
			Expect(l.Post(GetManifest, With(Metadata{Colour: "blue"}))).To(Reply(Success()))

			isListed("image/x-test; a=b")
			Expect(l.Get()).To(Reply(Reads(l.Data), ContentType("image/x-test; a=b"), HasMetadata(Metadata{Colour: "blue"})))
		})
		It("after a copy onto itself", func() {
			Expect(ByCopy.Send(l.Object, l.Object, GetManifest, Header("Content-Type", "audio/x-test"))).To(Reply(Success()))
			isListed("audio/x-test")
		})
		It("but a copy of its data is not", func() {
			plain := l.Container.At("copy")
			Expect(ByCopy.Send(l.Object, plain)).To(Reply(Success()))

			Expect(l.Container.Get(In(model.JSON))).To(Reply(EntryLacks(plain.Name, "slo_etag"), EntryHas(plain.Name, model.Fields{"hash": model.MD5(l.Data)})))
		})
	})
})
