package expect

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/wire"
)

func TestANumberIsFoundOnlyWhereItStandsAlone(t *testing.T) {
	for text, found := range map[string]bool{
		"70001":              true,
		"bytes */70001":      true,
		`{"bytes":70001}`:    true,
		"its size is 70001.": true,
		"1306834200.70001":   false,
		"1306870001":         false,
		"tx5f70001c":         false,
		"tx0a-70001-default": false,
	} {
		for _, reply := range []wire.Response{{Body: text}, {Header: wire.Header{{Name: "A", Value: text}}}} {
			mismatches := ConcealsNumber("the size", 70001)(&target.Response{Response: reply})

			NewWithT(t).Expect(len(mismatches) > 0).To(Equal(found), text)
		}
	}
}
