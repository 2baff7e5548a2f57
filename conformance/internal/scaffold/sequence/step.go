package sequence

import (
	"slices"

	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
)

// kind is a kind of step.
type kind struct {
	// fits reports whether the sources say what the step does in the present state. If it is nil,
	// they always do.
	fits condition

	// apply sends the step's requests, judges their replies, and updates the model.
	apply func(*replay, step)
}

// step is one action of a sequence. It is chosen without regard to the state, so a sequence stays
// valid if any step is dropped.
type step struct {
	kind *kind

	// at is the object that the step acts on. other is its destination, source or target.
	at, other      place
	length, offset Size

	// choice selects among the variants of a kind, and selects the type and the metadata key.
	choice int

	// unobserved is true if the views are not compared after this step.
	unobserved bool
}

var small = Bytes(10)

// on returns a step for a fixed sequence. The methods below set its other fields.
func (k *kind) on(at place) step {
	return step{kind: k, at: at, other: b, length: small, offset: small}
}

func (s step) with(other place) step   { s.other = other; return s }
func (s step) of(length Size) step     { s.length = length; return s }
func (s step) from(offset Size) step   { s.offset = offset; return s }
func (s step) variant(choice int) step { s.choice = choice; return s }

// choose returns the step's variant.
func choose[T any](s step, variants ...T) T { return variants[s.choice%len(variants)] }

// fit returns the step with the nearest places at which it fits, and whether there are any.
func (r *replay) fit(s step) (step, bool) {
	if s.kind.fits == nil {
		return s, true
	}
	others := placesFrom(s.other)
	for _, at := range placesFrom(s.at) {
		for _, other := range others {
			s.at, s.other = at, other
			if s.kind.fits(r, s) {
				return s, true
			}
		}
	}
	return s, false
}

func placesFrom(first place) []place {
	i := slices.Index(places, first)
	return slices.Concat(places[i:], places[:i])
}

// condition is a test of a step against the model's state.
type condition func(*replay, step) bool

func allOf(conditions ...condition) condition {
	return func(r *replay, s step) bool {
		return !slices.ContainsFunc(conditions, func(holds condition) bool { return !holds(r, s) })
	}
}

// subjectIs holds if the step's object has one of these shapes.
func subjectIs(shapes ...shape) condition {
	return func(r *replay, s step) bool { return slices.Contains(shapes, r.objects[s.at].shape) }
}

var exists = subjectIs(plain, symlink, dynamicManifest, staticManifest)

func distinct(_ *replay, s step) bool { return s.at != s.other }

// unversioned holds unless the object's container has, or had, any kind of versioning.
func unversioned(r *replay, s step) bool {
	return r.containers[s.at.container].versioning == neverVersioned
}

// otherUnversioned is unversioned for the step's other object.
func otherUnversioned(r *replay, s step) bool { return unversioned(r, step{at: s.other}) }

// mayRefer holds if the step's object may be a symlink or a manifest.
func mayRefer(r *replay, s step) bool { return r.mayRefer(s.at) }

// otherMayRefer is mayRefer for the step's destination.
func otherMayRefer(r *replay, s step) bool { return r.mayRefer(s.other) }
