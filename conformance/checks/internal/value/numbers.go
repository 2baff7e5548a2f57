package value

import (
	"fmt"
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a large number does not wrap in", Requirement("value.number.range"), Given("object.range.overrun"), func() {
	// A server may refuse or ignore a range whose numbers it cannot hold.
	declined := Either(Outcome(spec.Unsatisfiable), Both(Outcome(spec.OK), Reads(Digits)))
	for _, place := range []struct {
		name, format string
		expected     Expectation
	}{
		{"the first byte", "bytes=%s-", declined},
		{"the last byte", "bytes=1-%s", Either(ServesRange(Digits, Span{First: 1, Last: 9}), declined)},
		{"a suffix", "bytes=-%s", Either(ServesRange(Digits, Span{First: 0, Last: 9}), declined)},
	} {
		Context(place.name, func() {
			ForEachAwkward(LargeNumbers, func(number string) {
				Expect(scratch.Object(Digits).Get(Header("Range", fmt.Sprintf(place.format, number)))).To(Reply(place.expected))
			})
		})
	}
})

var _ = Describe("a distant expiry keeps the object in", Requirement("value.number.expiry"), Given("expiry.at"), Given("expiry.after"), func() {
	for _, header := range []string{"X-Delete-At", "X-Delete-After"} {
		for method, body := range map[string]Option{http.MethodPut: Data(Digits), http.MethodPost: All()} {
			Context(method+" "+header, func() {
				ForEachAwkward(LargeNumbers, func(number string) {
					object := scratch.Object(Digits)

					Expect(object.Do(method, body, Header(header, number))).To(Reply(Either(Success(), Outcome(spec.Invalid))))

					Expect(object.Get()).To(Reply(Reads(Digits)))
				})
			})
		}
	}
})
