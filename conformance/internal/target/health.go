package target

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// strikeLimit is how many requests may hang or overflow before a run gives up.
const strikeLimit = 3

// ErrUnresponsive ends a run because the server keeps hanging or overflowing.
// Unlike a server that cannot be reached, that is a fault to report.
var ErrUnresponsive = errors.New("the server is unresponsive")

// Lost returns why the server is no longer worth asking, or nil. Undoing asks it
// all the same.
func (s *Session) Lost() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.lost
}

// noteFailure gives up on a server that is gone, or that would make every
// remaining check wait.
func (s *Session) noteFailure(err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case errors.Is(err, wire.ErrUnreachable):
		s.lost = cmp.Or(s.lost, err)
	case errors.Is(err, wire.ErrTimeout) || errors.Is(err, wire.ErrTooLarge):
		s.strikes++
		if s.strikes == strikeLimit && s.lost == nil {
			s.lost = fmt.Errorf("%w: %d requests failed, the last with: %w", ErrUnresponsive, strikeLimit, err)
		}
	}
}
