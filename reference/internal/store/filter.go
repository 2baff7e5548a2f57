package store

import (
	"slices"
	"strings"
)

// Filter selects objects by their metadata. The zero value selects all.
type Filter struct {
	// An object must have at least one key of Any, unless Any is empty, and no key of None.
	Any, None []string

	// An object must also pass every comparison.
	Comparisons []Comparison
}

// Comparison compares an object's value for Key with Value, byte by byte. Less, Equal and
// Greater say which results pass. An object without the key fails.
type Comparison struct {
	Key, Value           string
	Less, Equal, Greater bool
}

func (c Comparison) holds(m Metadata) bool {
	value, set := m.Get(c.Key)
	order := strings.Compare(value, c.Value)
	return set && (order < 0 && c.Less || order == 0 && c.Equal || order > 0 && c.Greater)
}

func (f Filter) selects(m Metadata) bool {
	has := func(key string) bool { _, set := m.Get(key); return set }
	return (len(f.Any) == 0 || slices.ContainsFunc(f.Any, has)) && !slices.ContainsFunc(f.None, has) &&
		!slices.ContainsFunc(f.Comparisons, func(c Comparison) bool { return !c.holds(m) })
}

// indexed returns metadata keys to look up in the index: every selected object has at least one
// of them. It returns nothing if the index cannot serve the filter.
func (f Filter) indexed() []string {
	if len(f.Any) == 0 && len(f.Comparisons) > 0 {
		return []string{f.Comparisons[0].Key}
	}
	return f.Any
}
