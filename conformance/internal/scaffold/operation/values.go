package operation

import (
	"slices"
	"strconv"
	"strings"

	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	"github.com/pithos-api/pithos/spec"
)

// ValidValues returns the enumerated values and the bounds of a query parameter.
func ValidValues(p spec.Parameter) []string {
	if p.In != spec.InQuery {
		return nil
	}
	values := slices.Clone(p.Enum)
	for _, bound := range []*int64{p.Minimum, p.Maximum} {
		if bound != nil {
			values = append(values, strconv.FormatInt(*bound, 10))
		}
	}
	return values
}

// InvalidValues returns values that the schema of a query parameter does not allow.
func InvalidValues(p spec.Parameter) (values []Named) {
	if p.In != spec.InQuery {
		return nil
	}
	if len(p.Enum) > 0 {
		values = []Named{{Name: "unlisted", Value: "unlisted"}, {Name: "empty", Value: ""}}
	}
	if p.Minimum != nil {
		below := strconv.FormatInt(*p.Minimum-1, 10)
		values = []Named{{Name: "below minimum", Value: below}, {Name: "negative", Value: "-1"}, {Name: "not a number", Value: "many"}, {Name: "empty", Value: ""}}
	}
	if p.Maximum != nil {
		above := strconv.FormatInt(*p.Maximum+1, 10)
		values = append(values, Named{Name: "above maximum", Value: above}, Named{Name: "past 64 bits", Value: strings.Repeat("9", 30)})
		for _, large := range LargeNumbers {
			if n, err := strconv.ParseInt(large.Value, 10, 64); err != nil || n > *p.Maximum {
				values = append(values, Named{Name: large.Name, Value: large.Value})
			}
		}
	}
	return values
}
