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
		switch {
		case slices.ContainsFunc(checks, func(c Check) bool { return c.matches(pattern) }):
		case strings.HasPrefix(strings.TrimSpace(pattern), "description"):
			return nil, fmt.Errorf("no check matches %q: every check judges its replies against the description, so name one in which the departure was seen", pattern)
		default:
			return nil, fmt.Errorf("no check matches %q in this profile: `pithos-conformance list --profile %s` shows ids and features", pattern, profile.Name)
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
	pattern = strings.TrimSpace(pattern)
	if start, open := strings.CutSuffix(pattern, "*"); open || strings.HasSuffix(pattern, ".") || strings.HasSuffix(pattern, "/") {
		return strings.HasPrefix(c.ID, start)
	}
	return c.ID == pattern || strings.HasPrefix(c.ID, pattern+".") || strings.HasPrefix(c.ID, pattern+"/") ||
		c.Has(Feature(pattern))
}

// LabelFilter lets through the specs of these checks' requirements. Ginkgo passes
// over the rest far faster than a [Run] can skip them.
func LabelFilter(checks []Check) string {
	var ids []string
	for _, check := range checks {
		ids = append(ids, check.Requirement.ID)
	}
	return requirementLabel + " containsAny {" + strings.Join(slices.Compact(ids), ",") + "}"
}
