package store

import (
	"slices"
	"strings"
)

// Filter selects objects by their metadata. The zero value selects all.
type Filter struct {
	// An object must have one of Any, if there are some, and none of None.
	Any, None []string

	// It must also pass every comparison.
	Comparisons []Comparison
}

// Comparison needs the key, and a value that stands in one of the allowed ways to
// Value, byte by byte.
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

// indexed returns keys of which every selected object has one, if there are such.
func (f Filter) indexed() []string {
	if len(f.Any) == 0 && len(f.Comparisons) > 0 {
		return []string{f.Comparisons[0].Key}
	}
	return f.Any
}
