package expect

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/wire"
)

func TestANumberIsFoundOnlyWhereItStandsAlone(t *testing.T) {
	for text, mentions := range map[string]int{
		"70001":              1,
		"bytes */70001":      1,
		`{"bytes":70001}`:    1,
		"its size is 70001.": 1,
		"1306834200.70001":   0,
		"1306870001":         0,
		"tx5f70001c":         0,
		"tx0a-70001-default": 0,
	} {
		for _, reply := range []wire.Response{{Body: text}, {Header: wire.Header{{Name: "A", Value: text}}}} {
			mismatches := ConcealsNumber("the size", 70001)(&target.Response{Response: reply})

			NewWithT(t).Expect(mismatches).To(HaveLen(mentions), text)
		}
	}
}
