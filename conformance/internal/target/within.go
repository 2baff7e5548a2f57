package target

import "strconv"

// An operator may lower Swift's limits. A check that is not about a limit keeps within what /info states.

// WithinMetaLimit cuts an ASCII value to the longest that the server takes as metadata.
func (s *Scratch) WithinMetaLimit(value string) string {
	if most := s.Info().Core.Value; most > 0 {
		return value[:min(len(value), most)]
	}
	return value
}

// WithinPageLimit lowers the value of a listing's limit to the largest that the server takes.
func (s *Scratch) WithinPageLimit(level Level, limit string) string {
	most := s.Info().PageLimit(level)
	if n, err := strconv.Atoi(limit); err == nil && 0 < most && most < n {
		return strconv.Itoa(most)
	}
	return limit
}
