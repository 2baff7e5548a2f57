package target

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// failureLimit is how many requests may time out or get too large a reply before the run gives up.
const failureLimit = 3

// ErrUnresponsive ends a run in which requests keep timing out or getting too large a reply.
// Unlike an unreachable server, this counts as the server's fault.
var ErrUnresponsive = errors.New("the server is unresponsive")

// Abandoned returns why the session has stopped sending the requests of checks, or nil. Requests
// that undo changes are still sent.
func (s *Session) Abandoned() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.abandoned
}

// noteFailure gives up on a server that is gone, or that would make every
// remaining check wait. A request that overlapped others may have timed out because of them.
func (s *Session) noteFailure(err error, overlapped bool) {
	if overlapped && errors.Is(err, wire.ErrTimeout) {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case errors.Is(err, wire.ErrUnreachable) || errors.Is(err, errRateLimited):
		s.abandoned = cmp.Or(s.abandoned, err)
	case errors.Is(err, wire.ErrTimeout) || errors.Is(err, wire.ErrTooLarge):
		s.failures++
		if s.failures == failureLimit && s.abandoned == nil {
			s.abandoned = fmt.Errorf("%w: %d requests failed, the last with: %w", ErrUnresponsive, failureLimit, err)
		}
	}
}
