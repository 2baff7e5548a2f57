// Package copy checks the requirements copy.*: COPY and X-Copy-From.
package copy

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/checks/internal/templates"
	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var scratch = CurrentScratch

var _ = Describe("a copy or a move", func() {
	for _, via := range CopyTransfers {
		templates.CopyOrMove(via)

		via.Describe("stands apart from its source", "separate", func() {
			DescribeTable("",
				func(changeSource bool, change func(Object) *Response) {
					container := scratch.Container()
					changed, kept := container.Object("a", scratch.Random(container.BlockSize()+5)), container.At("b")
					data := changed.Data
					scratch.Require(via.Send(changed, kept))
					if !changeSource {
						changed, kept = kept, changed
					}

					scratch.Require(change(changed))

					Expect(kept.Get()).To(Reply(Reads(data), HasMetadata(nil)))
				},
				Entry("source deleted", true, func(o Object) *Response { return o.Delete() }),
				Entry("source overwritten", true, func(o Object) *Response { return o.Put(Data("abc")) }),
				Entry("copy deleted", false, func(o Object) *Response { return o.Delete() }),
				Entry("copy given metadata", false, func(o Object) *Response { return o.Post(With(Metadata{Colour: "blue"})) }),
				Entry("copy updated", Needs(Updates), false, func(o Object) *Response { return RequireUpdated(o.Update("bytes 2-4/*", "123")) }),
			)
		})
	}
})
