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

// Large defines the checks that "dlo.*" and "slo.*" have in common.
func Large(kind LargeKind) {
	largeReadChecks(kind)
	largeWriteChecks(kind)
	largeDetailChecks(kind)
}

func largeReadChecks(kind LargeKind) {
	describeLarge(kind, "has its own headers and its segments' length", "head", func() {
		has := func(ask func(LargeObject) *Response) {
			l := kind.Create(Header("Content-Type", "image/x-test"), With(Metadata{Colour: "red"}))

			Expect(ask(l)).To(Reply(
				CarriesNumber("Content-Length", len(l.Data)), CarriesLike(kind.Marker, ".", "present"),
				Carries("Content-Type", "image/x-test"), HasMetadata(Metadata{Colour: "red"}),
			))
		}
		DescribeTable("", has,
			Entry("HEAD", func(l LargeObject) *Response { return l.Head() }),
			Entry("GET", func(l LargeObject) *Response { return l.Get() }),
			Entry("GET with If-Match", func(l LargeObject) *Response {
				return scratch.Require(l.Get(Header("If-Match", strconv.Quote(l.ETag()))))
			}),
		)
	})

	describeLarge(kind, "has an ETag made of its segments'", "etag", func() {
		for _, method := range []string{http.MethodHead, http.MethodGet} {
			It(method, func() {
				l := kind.Create()

				Expect(l.Do(method)).To(Reply(Carries("ETag", strconv.Quote(l.ETag()))))
			})
		}
		DescribeTable("for",
			func(header string, matching, other Expectation) {
				l := kind.Create()

				Expect(l.Get(Header(header, strconv.Quote(l.ETag())))).To(Reply(matching))
				Expect(l.Get(Header(header, strconv.Quote(model.MD5(""))))).To(Reply(other))
			},
			Entry("If-Match", "If-Match", Success(), Outcome(spec.PreconditionFailed)),
			Entry("If-None-Match", "If-None-Match", Outcome(spec.NotModified), Success()),
		)
	})

	describeLarge(kind, "serves a range", "range", func() {
		DescribeTable("",
			func(first, last Size) {
				l, span := kind.Create(), Span{First: first.In(SegmentSize()), Last: last.In(SegmentSize())}

				Expect(l.Get(Header("Range", fmt.Sprintf("bytes=%d-%d", span.First, span.Last)))).To(Reply(ServesRange(l.Data, span)))
			},
			Entry("within the first segment", Bytes(2), Bytes(5)),
			Entry("within the last segment", Blocks(2).Plus(2), Blocks(2).Plus(5)),
			Entry("one whole segment", Blocks(1), Blocks(2).Minus(1)),
			Entry("across an edge", Blocks(1).Minus(1), Blocks(1)),
			Entry("across a whole segment", Blocks(1).Minus(3), Blocks(2).Plus(3)),
		)
		It("a suffix", func() {
			l, n := kind.Create(), SegmentSize()+2

			Expect(l.Get(Header("Range", fmt.Sprint("bytes=-", n)))).To(Reply(ServesRange(l.Data, Span{First: len(l.Data) - n, Last: len(l.Data) - 1})))
		})
		It("not past the end", func() {
			l := kind.Create()

			Expect(l.Get(Header("Range", fmt.Sprintf("bytes=%d-", len(l.Data))))).To(Reply(Outcome(spec.Unsatisfiable)))
		})
	})

	describeLarge(kind, "gives a reader", "access", func() {
		It("segments that they may read", Given("acl.read"), Needs(SecondUser), func() {
			second := scratch.Second()
			l := kind.CreateIn(scratch.Container(ReadableBy(second.Name)), scratch.Container(ReadableBy(second.Name)))

			Expect(l.Get(second.Token())).To(Reply(Reads(l.Data)))
		})
		It("no others", Given("acl.read"), Needs(SecondUser), func() {
			second := scratch.Second()
			l := kind.CreateIn(scratch.Container(ReadableBy(second.Name)), scratch.Container())

			ExpectWithheld(l.Get(second.Token(), MayFail()), l.Segments[0].Data)
		})
		It("no others by a copy", Given("acl.read"), Needs(SecondUser), func() {
			second := scratch.Second()
			l, to := kind.CreateIn(scratch.Container(ReadableBy(second.Name)), scratch.Container()), second.Container().At("copy")

			ByCopyFrom.Send(l.Object, to, Header("X-Copy-From-Account", l.AccountName()), MayFail())

			ExpectWithheld(to.Get(MayFail()), l.Segments[0].Data)
		})
		It("no others without a token", Given("acl.public"), func() {
			l := kind.CreateIn(scratch.Container(ReadableBy(".r:*")), scratch.Container())

			ExpectWithheld(l.Get(Anonymous(), MayFail()), l.Segments[0].Data)
		})
	})
}

func largeWriteChecks(kind LargeKind) {
	describeLarge(kind, "leaves its segments when it is deleted", "delete", func() {
		It("", func() {
			l := kind.Create()

			Expect(l.Delete()).To(Reply(Outcome(spec.OK)))

			Expect(l.Head()).To(Reply(Absent()))
			l.ExpectSegmentsKept()
		})
	})

	describeLarge(kind, "is copied", "copy", func() {
		for _, via := range CopyTransfers {
			It(via.Name+" as its data", func() {
				l := kind.Create()
				to := l.Container.At("copy")

				Expect(via.Send(l.Object, to)).To(Reply(Success()))

				scratch.Require(l.Segments[0].Delete())
				Expect(to.Get()).To(Reply(Reads(l.Data), ETag(model.MD5(l.Data)), Lacks(kind.Marker)))
			})

			It(via.Name+" as its manifest", func() {
				l := kind.Create()
				to := l.Container.At("copy")

				Expect(via.Send(l.Object, to, GetManifest)).To(Reply(Success()))

				Expect(to.Get()).To(Reply(Reads(l.Data), ETag(l.ETag()), CarriesLike(kind.Marker, ".", "present")))
			})
		}
	})
}

func describeLarge(kind LargeKind, text, requirement string, checks func()) {
	Describe(text, Requirement(kind.Name+"."+requirement), kind.Needs, checks)
}
