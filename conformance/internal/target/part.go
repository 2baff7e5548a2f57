package target

// Part returns a scratch space for a part of the check that runs beside other parts. It is interrupted with the
// check, and may not write the account's metadata.
func (s *Scratch) Part(check RunningCheck) *Scratch {
	part := s.session.NewScratch(check)
	part.interrupted, part.isPart = s.interrupted, true
	return part
}

// Absorb adds the counts of a closed part to the check's log. It returns false, and adds nothing, if the part
// saw a departure from the description, since the check needs that reply in its own transcript.
func (s *Scratch) Absorb(part *Scratch) bool {
	if len(part.log.Departures) > 0 {
		return false
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.log.Renewals += part.log.Renewals
	s.log.Settling += part.log.Settling
	if s.log.Exercised == nil {
		s.log.Exercised = map[string]int{}
	}
	for point, n := range part.log.Exercised {
		s.log.Exercised[point] += n
	}
	return true
}
