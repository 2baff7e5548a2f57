package setup

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/target/targettest"
)

func newStub(t *testing.T) *targettest.Stub {
	t.Helper()
	stub := targettest.New(t, target.Config{}, targettest.Answering(202))
	harness.CurrentScratch.Scratch = stub.Scratch
	return stub
}

func TestAnUpdateThatWasTakenForAMetadataPOSTBlocksTheCheck(t *testing.T) {
	stub := newStub(t)

	ending := stub.Ending(func() { RequireUpdated(scratch.Unused().At("a").Update(ClosedRange(2, "abc"), "abc")) })

	NewWithT(t).Expect(ending).To(Equal("blocked: object POST answered 202 without ETag"))
}

func TestALargeObjectHasItsSegmentsDataAndPrefix(t *testing.T) {
	g, stub := NewWithT(t), newStub(t)

	large := DynamicLarge.Create()

	g.Expect(large.Data).To(And(HaveLen(30), HavePrefix(large.Segments[0].Data), HaveSuffix(large.Segments[2].Data)))
	exchanges := stub.Scratch.Log().Exchanges
	g.Expect(exchanges[len(exchanges)-1].Request.Header.Get(DynamicLarge.Marker)).To(Equal(large.Segments[0].Container.Name + "/part/"))
}
