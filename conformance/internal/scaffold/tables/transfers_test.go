package tables

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/target/targettest"
)

func newStub(t *testing.T) *targettest.Stub {
	t.Helper()
	stub := targettest.New(t, target.Config{}, targettest.Answering(201))
	harness.CurrentScratch.Scratch = stub.Scratch
	return stub
}

func TestATransferPutsEachObjectWhereItsMethodNeedsIt(t *testing.T) {
	newStub(t)
	from, to := scratch.Unused().At("from"), scratch.Unused().At("to")
	for via, expected := range map[Transfer]struct {
		method, header, accountHeader string
		inURL, inHeader               target.Object
	}{
		ByCopy:     {"COPY", "Destination", "Destination-Account", from, to},
		ByMove:     {"MOVE", "Destination", "Destination-Account", from, to},
		ByCopyFrom: {"PUT", "X-Copy-From", "X-Source-Account", to, from},
		ByMoveFrom: {"PUT", "X-Move-From", "X-Source-Account", to, from},
	} {
		g, request := NewWithT(t), via.SendAcross(from, to).Request

		g.Expect(request.Method+" "+request.Target).To(Equal(expected.method+" /v1/account"+expected.inURL.Path()), via.Name)
		g.Expect(request.Header.Get(expected.header)).To(Equal(expected.inHeader.Path()), via.Name)
		g.Expect(request.Header.Get(expected.accountHeader)).To(Equal("account"), via.Name)
	}
}

func TestAMoveThatLeavesItsSourceBlocksTheCheck(t *testing.T) {
	stub := newStub(t)

	ending := stub.Ending(func() { RequireMoved(ByMoveFrom, scratch.Unused().At("a"), scratch.Unused().At("b")) })

	NewWithT(t).Expect(ending).To(Equal("blocked: X-Move-From left its source in place"))
}
