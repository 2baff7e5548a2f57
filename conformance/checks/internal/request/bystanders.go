package request

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/scaffold/operation"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("what clients add to every request does not change", Requirement("request.bystander"), func() {
	operation.ForEachWithInputs(operation.NeedsToken, func(op *spec.Operation) {
		operation.Define(op, "", func() {
			for _, bystander := range Bystanders {
				mark := scratch.Mark()
				scratch.Remark("Why this value is awkward: " + bystander.Why)
				r := operation.NewRequest(op)

				Expect(r.Send(bystander.Value)).To(Reply(Success()))

				if op.Method == http.MethodPut && operation.LevelOf(op) == ObjectLevel {
					Expect(r.Stored.Get()).To(Reply(Reads(operation.Uploaded)))
				}
				scratch.ForgetSince(mark)
			}
			scratch.Remark("")
		})
	})
})
