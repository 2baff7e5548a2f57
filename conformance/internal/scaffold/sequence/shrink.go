package sequence

import (
	"fmt"
	"slices"
)

// shrinker remembers the shortest failing sequence that it has tried.
type shrinker struct {
	failure  func([]step) *replay // failure returns nil if the server matched the model.
	failing  map[string]bool      // failing is a cache, since rapid repeats many sequences.
	shortest *replay
}

func newShrinker(failure func([]step) *replay) *shrinker {
	return &shrinker{failure: failure, failing: map[string]bool{}}
}

func (s *shrinker) fails(steps []step) bool {
	key := fmt.Sprint(steps)
	if _, tried := s.failing[key]; !tried {
		r := s.failure(steps)
		s.failing[key] = r != nil
		if r != nil && (s.shortest == nil || len(r.taken) <= len(s.shortest.taken)) {
			s.shortest = r
		}
	}
	return s.failing[key]
}

// prune drops steps until the failure needs all that remain. Dropping a step may make a later step
// unnecessary, so a single pass is not enough.
func (s *shrinker) prune() {
	for before := (*replay)(nil); before != s.shortest; {
		before = s.shortest
		for i := len(s.shortest.taken) - 1; i >= 0; i = min(i, len(s.shortest.taken)) - 1 {
			s.fails(slices.Delete(slices.Clone(s.shortest.taken), i, i+1))
		}
	}
}
