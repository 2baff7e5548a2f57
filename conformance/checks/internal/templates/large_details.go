package templates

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

// largeDetailChecks defines the checks of large objects that rest on Swift's tests alone.
func largeDetailChecks(kind LargeKind) {
	var l LargeObject
	describe := func(text, requirement string, checks func()) {
		describeLarge(kind, text, requirement, func() {
			BeforeEach(func() {
				container := scratch.Container()
				l = kind.CreateIn(container, container, Header("Content-Type", "image/x-test"), With(Metadata{Colour: "red"}))
			})
			checks()
		})
	}
	describe("takes conditions", "conditions", func() { largeConditionChecks(&l) })
	describe("serves a range", "range.edges", func() { largeEdgeChecks(&l) })
	describe("is copied", "copy.options", func() { largeCopyChecks(kind, &l) })

	describeLarge(kind, "passes the referrer on to its segments", "referrer", func() {
		It("", Given("acl.public"), Given("acl.referrer"), func() {
			l := kind.CreateIn(scratch.Container(ReadableBy(".r:*")), scratch.Container(ReadableBy(".r:.example.com,.rlistings")))

			Expect(l.Get(Anonymous(), Header("Referer", "http://www.example.com/"))).To(Reply(Reads(l.Data)))
			ExpectWithheld(l.Get(Anonymous(), Header("Referer", "http://www.example.org/"), MayFail()), l.Segments[0].Data)
		})
	})
}

func largeConditionChecks(l *LargeObject) {
	other := strconv.Quote(model.MD5("other"))
	for _, method := range []string{http.MethodHead, http.MethodGet} {
		It(method, func() {
			etag := strconv.Quote(l.ETag())

			Expect(l.Do(method, Header("If-Match", other+", "+etag))).To(Reply(Success(), ETag(etag), CarriesNumber("Content-Length", len(l.Data))))
			Expect(l.Do(method, Header("If-Match", l.ETag()))).To(Reply(Success()))
			Expect(l.Do(method, Header("If-Match", other))).To(Reply(Outcome(spec.PreconditionFailed), ETag(etag)))
			Expect(l.Do(method, Header("If-None-Match", other+", "+etag))).To(Reply(Outcome(spec.NotModified), Carries("ETag", etag)))
			Expect(l.Do(method, Header("If-None-Match", "*"))).To(Reply(Outcome(spec.NotModified)))
			Expect(l.Do(method, Header("If-None-Match", other))).To(Reply(Success(), ETag(etag), CarriesNumber("Content-Length", len(l.Data))))
		})
	}
	It("with a range", func() {
		etag, tail := strconv.Quote(l.ETag()), Header("Range", "bytes=3-")

		Expect(l.Get(tail, Header("If-Match", etag))).To(Reply(ServesRange(l.Data, Span{First: 3, Last: len(l.Data) - 1})))
		Expect(l.Get(tail, Header("If-Match", other))).To(Reply(Outcome(spec.PreconditionFailed)))
		Expect(l.Get(tail, Header("If-None-Match", etag))).To(Reply(Outcome(spec.NotModified)))
	})
}

func largeEdgeChecks(l *LargeObject) {
	It("at either end", func() {
		last := len(l.Data) - 1
		serves := func(text string, span Span) {
			Expect(l.Get(Header("Range", "bytes="+text))).To(Reply(
				ServesRange(l.Data, span), ETag(l.ETag()), MediaType("image/x-test"), HasMetadata(Metadata{Colour: "red"}),
			))
		}

		serves("0-0", Span{First: 0, Last: 0})
		serves("0-", Span{First: 0, Last: last})
		serves(fmt.Sprint(last, "-"), Span{First: last, Last: last})
		serves("5-99999999", Span{First: 5, Last: last})
		serves("-99999999", Span{First: 0, Last: last})
	})
	It("or says how long it is", func() {
		for _, first := range []int{len(l.Data), 99999999} {
			Expect(l.Get(Header("Range", fmt.Sprint("bytes=", first, "-")))).To(Reply(
				Outcome(spec.Unsatisfiable), Carries("Content-Range", fmt.Sprint("bytes */", len(l.Data))),
			))
		}
	})
	It("unless it is malformed", func() { Expect(l.Get(Header("Range", "bytes=5-2"))).To(Reply(Outcome(spec.OK), Reads(l.Data))) })
}

func largeCopyChecks(kind LargeKind, l *LargeObject) {
	marked := CarriesLike(kind.Marker, ".", "present")
	DescribeTable("as its manifest",
		func(option Option, expected Expectation) {
			to := l.Container.At("copy")

			Expect(ByCopy.Send(l.Object, to, GetManifest, option)).To(Reply(Success()))

			Expect(to.Get()).To(Reply(Reads(l.Data), marked, expected))
		},
		Entry("with more metadata", With(Metadata{Shape: "round"}), Both(MediaType("image/x-test"), HasMetadata(Metadata{Colour: "red", Shape: "round"}))),
		Entry("with fresh metadata", Header("X-Fresh-Metadata", "true"), Both(MediaType("image/x-test"), HasMetadata(nil))),
		Entry("with another type", Header("Content-Type", "audio/x-test"), ContentType("audio/x-test")),
	)
	It("in a range", func() {
		to, data := l.Container.At("copy"), l.Data[3:len(l.Data)-3]

		Expect(ByCopyFrom.Send(l.Object, to, Header("Range", fmt.Sprintf("bytes=3-%d", len(l.Data)-4)))).To(Reply(Success(), ETag(model.MD5(data))))

		Expect(to.Get()).To(Reply(Reads(data), Lacks(kind.Marker)))
	})
	It("onto itself", func() {
		Expect(ByCopy.Send(l.Object, l.Object)).To(Reply(Success(), ETag(model.MD5(l.Data))))

		Expect(l.Get()).To(Reply(Reads(l.Data), Lacks(kind.Marker), ContentType("image/x-test"), HasMetadata(Metadata{Colour: "red"})))
	})
	It("to another account", Given("acl.read"), Given("copy.account"), Needs(SecondUser), func() {
		second := scratch.Second()
		scratch.Require(l.Container.Post(ReadableBy(second.Name)))
		to := second.Container().At("copy")

		Expect(ByCopyFrom.Send(l.Object, to, Header("X-Copy-From-Account", l.AccountName()))).To(Reply(Success()))

		Expect(to.Get()).To(Reply(Reads(l.Data), Lacks(kind.Marker)))
	})
}
