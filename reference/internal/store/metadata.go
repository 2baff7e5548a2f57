package store

import (
	"cmp"
	"slices"
	"strings"
)

// Field is one item of user metadata.
type Field struct{ Key, Value string }

// Metadata is fields sorted by key, each key once.
type Metadata []Field

func (m Metadata) find(key string) (int, bool) {
	return slices.BinarySearchFunc(m, key, func(f Field, key string) int { return strings.Compare(f.Key, key) })
}

// Get returns the value of key, and whether it is set.
func (m Metadata) Get(key string) (string, bool) {
	if i, ok := m.find(key); ok {
		return m[i].Value, true
	}
	return "", false
}

// Set adds a field or replaces its value.
func (m *Metadata) Set(key, value string) {
	if i, ok := m.find(key); ok {
		(*m)[i].Value = value
	} else {
		*m = slices.Insert(*m, i, Field{key, value})
	}
}

// Delete removes a field, if it is there.
func (m *Metadata) Delete(key string) {
	if i, ok := m.find(key); ok {
		*m = slices.Delete(*m, i, i+1)
	}
}

// Merged returns a copy of m with the fields of newer added or replaced.
func (m Metadata) Merged(newer Metadata) Metadata {
	merged := slices.Clone(m)
	for _, f := range newer {
		merged.Set(f.Key, f.Value)
	}
	return merged
}

// Attributes are the user's metadata and headers of an object, apart from its content type.
type Attributes struct {
	Encoding    string
	Disposition string
	Manifest    string
	Meta        Metadata
}

// IsZero reports whether nothing is set.
func (a Attributes) IsZero() bool {
	return a.Encoding == "" && a.Disposition == "" && a.Manifest == "" && len(a.Meta) == 0
}

// Removals are the attributes that a request removes, by sending them empty.
type Removals struct {
	Encoding, Disposition, Manifest bool
	Meta                            []string
}

// Merged returns a with the attributes that are set in newer, and without the removals.
func (a Attributes) Merged(newer Attributes, without Removals) Attributes {
	merge := func(old, next string, removed bool) string {
		if removed {
			return ""
		}
		return cmp.Or(next, old)
	}
	merged := Attributes{
		Encoding:    merge(a.Encoding, newer.Encoding, without.Encoding),
		Disposition: merge(a.Disposition, newer.Disposition, without.Disposition),
		Manifest:    merge(a.Manifest, newer.Manifest, without.Manifest),
		Meta:        a.Meta.Merged(newer.Meta),
	}
	for _, key := range without.Meta {
		merged.Meta.Delete(key)
	}
	return merged
}
