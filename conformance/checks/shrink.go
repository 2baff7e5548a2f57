package checks

import (
	"fmt"
	"slices"
)

// shrinker keeps the shortest failing sequence of those that it is asked about.
type shrinker struct {
	failure  func([]step) *replay // nil if the server agreed throughout
	failing  map[string]bool      // rapid tries many sequences twice
	shortest *replay
}

func newShrinker(failure func([]step) *replay) *shrinker {
	return &shrinker{failure: failure, failing: map[string]bool{}}
}

func (s *shrinker) fails(steps []step) bool {
	key := fmt.Sprint(steps)
	if _, tried := s.failing[key]; !tried {
		r := s.failure(steps)
		if s.failing[key] = r != nil; r != nil && (s.shortest == nil || len(r.taken) <= len(s.shortest.taken)) {
			s.shortest = r
		}
	}
	return s.failing[key]
}

// prune drops steps until the failure needs every one. Dropping a step may free a
// later one, so a single pass is not enough.
func (s *shrinker) prune() {
	for before := (*replay)(nil); before != s.shortest; {
		before = s.shortest
		for i := len(s.shortest.taken) - 1; i >= 0; i = min(i, len(s.shortest.taken)) - 1 {
			s.fails(slices.Delete(slices.Clone(s.shortest.taken), i, i+1))
		}
	}
}
