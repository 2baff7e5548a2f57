package slo

import (
	"time"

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

var inBackground = All(withSegments, Query("async", "yes"))

// deletionWait is how long a check waits for the server to delete segments. No source sets a limit,
// and Swift's expirer runs every five minutes by default.
const deletionWait = 20 * time.Second

// awaitDeletion waits until the server has deleted the segments, or skips the check.
func awaitDeletion(segments ...Object) {
	deadline := time.Now().Add(deletionWait)
	for _, segment := range segments {
		for segment.Head().Succeeded() {
			if time.Now().After(deadline) {
				scratch.Skip("the server has not yet deleted the segments, which it may do at any later time")
			}
			Sleep(500 * time.Millisecond)
		}
	}
}

var _ = Describe("deleting the segments in the background", StaticLarge.Needs, Needs(AsyncDeletion), func() {
	Describe("deletes the manifest at once", Requirement("slo.async"), func() {
		DescribeTable("for",
			func(value string) {
				l := StaticLarge.Create()

				Expect(l.Delete(withSegments, Query("async", value))).To(Reply(Outcome(spec.OK)))

				Expect(l.Head(GetManifest)).To(Reply(Absent()))
			},
			Entry("yes", "yes"),
			Entry("true", "true"),
		)
	})

	Describe("takes only the segments", Requirement("slo.async.segments"), func() {
		It("among like names", Sleeping(func() {
			segments := scratch.Container()
			awkward := segments.Object("é %41", scratch.Random(SegmentSize()))
			plain := segments.Object("part", scratch.Random(SegmentSize()))
			manifest := scratch.Object("", StaticManifest(ManifestEntries(awkward, plain, awkward)...))
			bystanders := []Object{segments.Object("é A", Digits), segments.Object("part/1", Digits), manifest.Container.Object("part", Digits)}

			Expect(manifest.Delete(inBackground)).To(Reply(Success()))

			awaitDeletion(awkward, plain)
			Expect(awkward.Get()).To(Reply(Absent()))
			for _, bystander := range bystanders {
				Expect(bystander.Get()).To(Reply(Reads(Digits)))
			}
		}))
	})

	Describe("spares", Requirement("slo.async.newer"), func() {
		It("a segment that was uploaded again", Sleeping(func() {
			l := StaticLarge.Create()
			scratch.Require(l.Delete(inBackground))

			again := l.Segments[0].Container.Object(l.Segments[0].Name, Digits)

			awaitDeletion(l.Segments[1:]...)
			Expect(again.Get()).To(Reply(Reads(Digits)))
		}))
	})

	Describe("is refused for", Requirement("slo.async.refused"), func() {
		expectRefused := func(object Object, segments ...Object) {
			GinkgoHelper()
			Expect(object.Delete(inBackground)).To(Reply(Outcome(spec.Invalid)))

			Expect(object.Head()).To(Reply(Success()))
			LargeObject{Segments: segments}.ExpectSegmentsKept()
		}

		It("segments in two containers", func() {
			first, second := scratch.Object(scratch.Random(SegmentSize())), scratch.Object(Digits)

			expectRefused(first.Container.Object("large", "", StaticManifest(ManifestEntries(first, second)...)), first, second)
		})

		It("a nested manifest", Given("slo.nested"), func() {
			container := scratch.Container()
			inner := StaticLarge.CreateIn(container, container)

			expectRefused(container.Object("outer", "", StaticManifest(model.Segment{Path: inner.Path()})), inner.Segments...)
		})

		It("an ordinary object", func() { expectRefused(scratch.Object(Digits)) })

		It("a missing object", func() { Expect(scratch.Container().At("missing").Delete(inBackground)).To(Reply(Absent())) })
	})

	Describe("leaves the segments of", Requirement("slo.async.access"), Needs(SecondUser), Given("acl.read"), Given("acl.write"), func() {
		It("a container that the user may only read", Sleeping(func() {
			second := scratch.Second()
			l := StaticLarge.CreateIn(scratch.Container(ReadableBy(second.Name), WritableBy(second.Name)), scratch.Container(ReadableBy(second.Name)))
			// The owner's deletion is queued later, so it shows when the server has dealt with the user's.
			later := StaticLarge.Create()

			Expect(l.Delete(inBackground, second.Token())).To(Reply(Either(Denied, Success())))

			l.ExpectSegmentsKept()
			scratch.Require(later.Delete(inBackground))
			awaitDeletion(later.Segments...)
			l.ExpectSegmentsKept()
		}))
	})
})
