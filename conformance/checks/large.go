package checks

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// What dynamic and static large objects have in common.

// large is a large object, and the segments that it joins. Its Data is theirs.
type large struct {
	Object
	segments []Object
}

// largeKind makes large objects of one kind.
type largeKind struct {
	area  string
	needs Labels

	// join stores a manifest for segments whose names start with "part/", in order.
	join func(manifest Object, segments []Object, options ...Option) *Response

	// mark is the header that tells such an object from an ordinary one.
	mark string
}

// segmentSize is short, unless the server wants more.
func segmentSize() int {
	return scratch.Feasible(max(scratch.Info().Manifests.SegmentSize, 10), SegmentCeiling)
}

func (c largeKind) in(container, segments Container, options ...Option) large {
	l := large{Object: container.At("large")}
	for i := range 3 {
		segment := segments.Object(fmt.Sprint("part/", i), scratch.Random(segmentSize()))
		l.segments, l.Data = append(l.segments, segment), l.Data+segment.Data
	}
	scratch.Require(c.join(l.Object, l.segments, options...))
	scratch.Settle()
	return l
}

func (c largeKind) make(options ...Option) large {
	return c.in(scratch.Container(), scratch.Container(), options...)
}

func (c largeKind) describe(text, requirement string, checks func()) {
	Describe(text, Requirement(c.area+"."+requirement), c.needs, checks)
}

func (l large) etag() string { return model.JoinedETag(entries(l.segments...)...) }

// keepsSegments expects them to be as they were stored.
func (l large) keepsSegments() {
	for _, segment := range l.segments {
		Expect(segment.Get()).To(Reply(Reads(segment.Data)))
	}
}

// entries describes objects in full, as a manifest does.
func entries(objects ...Object) (segments []model.Segment) {
	for _, o := range objects {
		segments = append(segments, model.Segment{Path: "/" + o.Container.Name + "/" + o.Name, ETag: model.MD5(o.Data), Size: len(o.Data)})
	}
	return segments
}

var theManifest = Query("multipart-manifest", "get")

var _ = Describe("a large object", func() {
	for _, kind := range []largeKind{dynamic, static} {
		largeReadChecks(kind)
		largeWriteChecks(kind)
	}
})

func largeReadChecks(kind largeKind) {
	kind.describe("has its own headers and its segments' length", "head", func() {
		has := func(ask func(large) *Response) {
			l := kind.make(Header("Content-Type", "image/x-test"), With(Metadata{colour: "red"}))

			Expect(ask(l)).To(Reply(
				Count("Content-Length", len(l.Data)), CarriesLike(kind.mark, ".", "present"),
				Carries("Content-Type", "image/x-test"), HasMetadata(Metadata{colour: "red"}),
			))
		}
		DescribeTable("", has,
			Entry("HEAD", func(l large) *Response { return l.Head() }),
			Entry("GET", func(l large) *Response { return l.Get() }),
			Entry("GET with If-Match", func(l large) *Response { return scratch.Require(l.Get(Header("If-Match", strconv.Quote(l.etag())))) }),
		)
	})

	kind.describe("has an ETag made of its segments'", "etag", func() {
		for _, method := range []string{http.MethodHead, http.MethodGet} {
			It(method, func() {
				l := kind.make()

				Expect(l.Do(method)).To(Reply(Carries("ETag", strconv.Quote(l.etag()))))
			})
		}
		DescribeTable("for",
			func(header string, matching, other Expectation) {
				l := kind.make()

				Expect(l.Get(Header(header, strconv.Quote(l.etag())))).To(Reply(matching))
				Expect(l.Get(Header(header, strconv.Quote(model.MD5(""))))).To(Reply(other))
			},
			Entry("If-Match", "If-Match", Success(), Outcome(spec.PreconditionFailed)),
			Entry("If-None-Match", "If-None-Match", Outcome(spec.NotModified), Success()),
		)
	})

	kind.describe("serves a range", "range", func() {
		DescribeTable("",
			func(first, last extent) {
				l, span := kind.make(), Span{First: first.in(segmentSize()), Last: last.in(segmentSize())}

				Expect(l.Get(Header("Range", fmt.Sprintf("bytes=%d-%d", span.First, span.Last)))).To(Reply(ServesRange(l.Data, span)))
			},
			Entry("within the first segment", extent{0, 2}, extent{0, 5}),
			Entry("within the last segment", extent{2, 2}, extent{2, 5}),
			Entry("one whole segment", extent{1, 0}, extent{2, -1}),
			Entry("across an edge", extent{1, -1}, extent{1, 0}),
			Entry("across a whole segment", extent{1, -3}, extent{2, 3}),
		)
		It("a suffix", func() {
			l, n := kind.make(), segmentSize()+2

			Expect(l.Get(Header("Range", fmt.Sprint("bytes=-", n)))).To(Reply(ServesRange(l.Data, Span{First: len(l.Data) - n, Last: len(l.Data) - 1})))
		})
		It("not past the end", func() {
			l := kind.make()

			Expect(l.Get(Header("Range", fmt.Sprintf("bytes=%d-", len(l.Data))))).To(Reply(Outcome(spec.Unsatisfiable)))
		})
	})

	kind.describe("gives a reader", "access", func() {
		It("segments that they may read", Needs(SecondUser), func() {
			second := scratch.Second()
			l := kind.in(scratch.Container(readableBy(second.Name)), scratch.Container(readableBy(second.Name)))

			Expect(l.Get(second.Token())).To(Reply(Reads(l.Data)))
		})
		It("no others", Needs(SecondUser), func() {
			second := scratch.Second()
			l := kind.in(scratch.Container(readableBy(second.Name)), scratch.Container())

			withholds(l.Get(second.Token(), Doomed()), l.segments[0].Data)
		})
		It("no others by a copy", Needs(SecondUser), func() {
			second := scratch.Second()
			l, to := kind.in(scratch.Container(readableBy(second.Name)), scratch.Container()), second.Container().At("copy")

			byCopyFrom.send(l.Object, to, Header("X-Copy-From-Account", l.AccountName()), Doomed())

			withholds(to.Get(Doomed()), l.segments[0].Data)
		})
		It("no others without a token", func() {
			l := kind.in(scratch.Container(readableBy(".r:*")), scratch.Container())

			withholds(l.Get(Anonymous(), Doomed()), l.segments[0].Data)
		})
	})
}

// withholds expects a reply, or as much of it as came, not to have this data.
func withholds(reply *Response, data string) {
	if strings.Contains(reply.Body, data) {
		Expect(reply).To(Reply(Withholds(data)))
	}
}

func largeWriteChecks(kind largeKind) {
	kind.describe("leaves its segments when it is deleted", "delete", func() {
		It("", func() {
			l := kind.make()

			Expect(l.Delete()).To(Reply(Outcome(spec.OK)))

			Expect(l.Head()).To(Reply(Absent()))
			l.keepsSegments()
		})
	})

	kind.describe("is copied", "copy", func() {
		for _, w := range copyWays {
			It(w.name+" as its data", func() {
				l := kind.make()
				to := l.Container.At("copy")

				Expect(w.send(l.Object, to)).To(Reply(Success()))

				scratch.Require(l.segments[0].Delete())
				Expect(to.Get()).To(Reply(Reads(l.Data), ETag(model.MD5(l.Data)), Lacks(kind.mark)))
			})

			It(w.name+" as its manifest", func() {
				l := kind.make()
				to := l.Container.At("copy")

				Expect(w.send(l.Object, to, theManifest)).To(Reply(Success()))

				Expect(to.Get()).To(Reply(Reads(l.Data), ETag(l.etag()), CarriesLike(kind.mark, ".", "present")))
			})
		}
	})
}
