package cross

import (
	"fmt"
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("any object", func() {
	column{
		requirement: "cross.range", text: "serves a range",
		labels: labels(Given("object.range.single"), Given("object.range.open"), Given("object.range.suffix"), Given("object.range.unsatisfiable")),
		use: func(_ Maker, s Stored) {
			last, inset := len(s.Data)-1, len(s.Data)/4
			serves := func(text string, span Span) {
				Expect(s.Read(Header("Range", "bytes="+text))).To(Reply(ServesRange(s.Data, span)))
			}

			serves(fmt.Sprintf("%d-%d", inset, last-inset), Span{First: inset, Last: last - inset})
			serves(fmt.Sprintf("%d-", last), Span{First: last, Last: last})
			serves(fmt.Sprintf("-%d", len(s.Data)-inset), Span{First: inset, Last: last})
			Expect(readFrom(s, len(s.Data))).To(Reply(Outcome(spec.Unsatisfiable)))
		},
	}.define()

	column{
		requirement: "cross.range.multiple", text: "serves several ranges", labels: labels(Given("object.range.multiple")),
		use: func(_ Maker, s Stored) {
			last := len(s.Data) - 1
			first, second := Span{First: 0, Last: last / 2}, Span{First: last, Last: last}
			expected := ServesRanges(s.Data, first, second)
			switch {
			case last == 0: // The ranges are the same, so the server may join them.
				expected = Either(expected, ServesRange(s.Data, first))
			case len(s.Parts) > 0: // HTTP lets a server ignore Range, and Swift does so for a dynamic manifest.
				expected = Either(expected, Both(Outcome(spec.OK), Reads(s.Data)))
			}

			Expect(s.Read(Header("Range", fmt.Sprintf("bytes=0-%d,-1", first.Last)))).To(Reply(expected))
		},
	}.define()

	column{
		requirement: "cross.range.length", text: "gives its length with a 416", labels: labels(Given("object.range.unsatisfiable")),
		use: func(_ Maker, s Stored) {
			reply := readFrom(s, len(s.Data)+4)
			if !slices.Contains(reply.Statuses(spec.Unsatisfiable), reply.Status) {
				scratch.Block(reply, reply.Summary())
			}

			Expect(reply).To(Reply(Carries("Content-Range", fmt.Sprint("bytes */", len(s.Data)))))
		},
	}.define()
})

func readFrom(s Stored, offset int) *Response {
	return s.Read(Header("Range", fmt.Sprintf("bytes=%d-", offset)))
}
