package target

import (
	"maps"
	"slices"
)

// This file lets a check run for hours, in rounds, without filling the account or its own memory.

// RemoveContainers removes the containers that the check has made so far, unless --keep is set.
// [Scratch.Close] tries again for any that are left.
func (s *Scratch) RemoveContainers() {
	if s.Keeps() {
		return
	}
	leave := s.enter()
	defer leave()
	var all []touchedContainer
	s.mu.Lock()
	for _, w := range s.touched {
		all = append(all, *w)
	}
	s.mu.Unlock()

	left, _ := s.remove(all, s.session.briefRetrier())

	s.mu.Lock()
	defer s.mu.Unlock()
	maps.DeleteFunc(s.touched, func(c Container, _ *touchedContainer) bool {
		return !slices.ContainsFunc(left, func(w touchedContainer) bool { return w.container == c })
	})
	if s.uncertain { // The server may yet apply a write, so the end of the run removes them again.
		s.session.pending.addContainers(all, false)
		s.uncertain = len(left) > 0
	}
}

// UndoAccountPosts undoes the check's POSTs to the account so far.
func (s *Scratch) UndoAccountPosts() {
	if !s.journalled {
		return
	}
	leave := s.enter()
	defer leave()
	s.restoreAccount()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.journalled, s.plan = false, nil
}

// Keeps reports whether --keep is set.
func (s *Scratch) Keeps() bool { return s.session.config.Keep }

// Mark is a point in a check's log.
type Mark struct{ exchanges, departures, generated int }

// Mark returns the present end of the log.
func (s *Scratch) Mark() Mark {
	s.mu.Lock()
	defer s.mu.Unlock()
	return Mark{len(s.log.Exchanges), len(s.log.Departures), len(s.generated)}
}

// ForgetSince drops the exchanges, keys and signatures since a mark. It keeps them if they showed a
// new departure from the description, because its report needs them.
func (s *Scratch) ForgetSince(mark Mark) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.log.Departures) > mark.departures {
		return
	}
	for _, secret := range s.generated[mark.generated:] {
		s.session.secrets.forget(secret.Value)
	}
	s.log.Exchanges = slices.Delete(s.log.Exchanges, mark.exchanges, len(s.log.Exchanges))
	s.generated = s.generated[:mark.generated]
}
