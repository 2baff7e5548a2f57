package harness

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Select returns the checks that match any of only, or all if only is empty, and
// none of skip. A pattern that matches nothing is an error, as it is a typo.
func Select(checks []Check, only, skip []string) ([]Check, error) {
	for _, pattern := range slices.Concat(only, skip) {
		if !slices.ContainsFunc(checks, func(c Check) bool { return c.matches(pattern) }) {
			return nil, fmt.Errorf("no check matches %q: `pithos-conformance list` shows ids and features", pattern)
		}
	}
	selected := slices.DeleteFunc(slices.Clone(checks), func(c Check) bool {
		return len(only) > 0 && !slices.ContainsFunc(only, c.matches) || slices.ContainsFunc(skip, c.matches)
	})
	if len(selected) == 0 {
		return nil, errors.New("no check is selected")
	}
	return selected, nil
}

// matches takes a feature, an id, or the start of ids: up to a dot or a slash,
// or anywhere if the pattern ends in "*".
func (c Check) matches(pattern string) bool {
	if start, open := strings.CutSuffix(pattern, "*"); open || strings.HasSuffix(pattern, ".") || strings.HasSuffix(pattern, "/") {
		return strings.HasPrefix(c.ID, start)
	}
	return c.ID == pattern || strings.HasPrefix(c.ID, pattern+".") || strings.HasPrefix(c.ID, pattern+"/") ||
		c.Has(Feature(pattern))
}
