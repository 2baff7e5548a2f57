package copy

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// directlyOrReported expects the usual reply, or a 202 whose report has this status.
func directlyOrReported(usual spec.Outcome, status int) Expectation {
	return Either(Outcome(usual), Both(Status(http.StatusAccepted), ReportsStatus(status)))
}

var _ = Describe("a copy with a heartbeat tells", Requirement("copy.heartbeat"), Given("copy.data"), func() {
	heartbeat := All(Query("heartbeat", "on"), Accepting(model.JSON))

	for _, via := range CopyTransfers {
		It("of its success by "+via.Name, func() {
			from := scratch.Object(Digits)
			to := from.Container.At("copy")

			Expect(via.Send(from, to, heartbeat)).To(Reply(directlyOrReported(spec.OK, http.StatusCreated)))

			Expect(to.Get()).To(Reply(Reads(Digits)))
		})

		It("of a missing destination by "+via.Name, func() {
			Expect(via.Send(scratch.Object(Digits), scratch.Unused().At("copy"), heartbeat)).To(Reply(directlyOrReported(spec.NotFound, http.StatusNotFound)))
		})
	}
})
