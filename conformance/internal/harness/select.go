package harness

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Select returns the checks that match a pattern in only, or all checks if only is empty, except
// those that match a pattern in skip. A pattern that matches nothing is probably a typo, so it is
// an error.
func Select(checks []Check, only, skip []string) ([]Check, error) {
	for _, pattern := range slices.Concat(only, skip) {
		switch {
		case slices.ContainsFunc(checks, func(c Check) bool { return c.matches(pattern) }):
		case strings.HasPrefix(strings.TrimSpace(pattern), "description"):
			return nil, fmt.Errorf("no check matches %q: every check judges its replies against the description, so name one in which the departure was seen", pattern)
		case profile.Custom != nil:
			return nil, fmt.Errorf("no check matches %q in the custom profile %s: `pithos-conformance list` with the same --profile shows ids and features", pattern, profile.Name)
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

// matches reports whether the pattern is the check's id, a feature that it needs, or a prefix of
// its id. A prefix must end at a dot or a slash, unless the pattern ends in "*".
func (c Check) matches(pattern string) bool {
	pattern = strings.TrimSpace(pattern)
	if start, open := strings.CutSuffix(pattern, "*"); open || strings.HasSuffix(pattern, ".") || strings.HasSuffix(pattern, "/") {
		return strings.HasPrefix(c.ID, start)
	}
	return c.ID == pattern || strings.HasPrefix(c.ID, pattern+".") || strings.HasPrefix(c.ID, pattern+"/") ||
		c.Has(Feature(pattern))
}
