package samples

import (
	. "github.com/onsi/ginkgo/v2"
)

// Named is a value, and the name under which it appears in check ids.
type Named struct{ Name, Value string }

// Awkward is a valid value that servers get wrong.
type Awkward[T any] struct {
	// Name is how the value appears in check ids.
	Name  string
	Value T

	// Why is the reason that the value is awkward. A failure shows it.
	Why string
}

// ForEachAwkward defines a check for each value. It passes the decorators to Ginkgo.
func ForEachAwkward[T any](values []Awkward[T], check func(T), decorators ...any) {
	for _, awkward := range values {
		It(awkward.Name, decorators, func() {
			scratch.Remark("Why this value is awkward: " + awkward.Why)
			check(awkward.Value)
			scratch.Remark("") // A check that passes needs no note.
		})
	}
}
