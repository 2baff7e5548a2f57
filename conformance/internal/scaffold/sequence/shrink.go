package sequence

import "slices"

// shrink returns a failed replay from which no step can be dropped, and whose steps are as simple
// as the failure allows.
func shrink(smallest *replay, play func([]step) *replay) *replay {
	try := func(steps []step) {
		if r := play(steps); r.mismatch != nil {
			smallest = r
		}
	}
	// Dropping a step may make a later step unnecessary, so a single pass is not enough.
	for before := (*replay)(nil); before != smallest; {
		before = smallest
		for i := len(smallest.taken) - 1; i >= 0; i = min(i, len(smallest.taken)) - 1 {
			try(slices.Delete(slices.Clone(smallest.taken), i, i+1))
		}
	}
	for _, simplify := range simplifications {
		for i := 0; i < len(smallest.taken); i++ { //nolint:intrange // The sequence may get shorter.
			steps := slices.Clone(smallest.taken)
			simplify(&steps[i], i == len(steps)-1)
			if steps[i] != smallest.taken[i] {
				try(steps)
			}
		}
	}
	return smallest
}

var simplifications = []func(s *step, isLast bool){
	func(s *step, _ bool) { s.length = small },
	func(s *step, _ bool) { s.offset = small },
	func(s *step, isLast bool) { s.unobserved = !isLast },
}
