package request

import (
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// These requests are Unspecified because a web server in front may refuse them itself, without
// the headers that the API adds to its replies.
var _ = Describe("a condition on two lines is one list", Requirement("request.repeated-header"), func() {
	for _, c := range []struct {
		header  string
		matched Expectation
	}{
		{"If-Match", Reads(Digits)},
		{"If-None-Match", Outcome(spec.NotModified)},
	} {
		DescribeTable(c.header,
			func(matchingLine int) {
				object, other := scratch.Object(Digits), strconv.Quote(model.MD5("other"))
				lines := []string{other, other}
				lines[matchingLine] = strconv.Quote(object.Head().NeededETag())

				Expect(object.Get(HeaderLines(c.header, lines...), Unspecified())).To(Reply(c.matched))
			},
			Entry("the first matches", 0),
			Entry("the second matches", 1),
		)
	}
})
