package target

import (
	"time"
)

func (s *Session) noteWrite() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.lastWrite = time.Now()
}

// Settle waits until an eventually consistent server must have applied every write. A check calls
// it before it reads a value that it will compare against.
func (s *Scratch) Settle() {
	s.session.mu.Lock()
	settled := s.session.lastWrite.Add(s.session.config.Settle)
	s.session.mu.Unlock()
	s.Sleep(time.Until(settled))
}

// Until repeats a read of an account or a container until the reply satisfies the function or
// --settle has passed, and returns the last reply. It repeats no other request.
func (r *Response) Until(satisfies func(*Response) bool) *Response {
	s, began := r.Resource.scratch, time.Now()
	limit := s.session.config.Settle
	askedAt := began // Another check may hold this one up between a read and its reply.
	for asked := 0; ; asked++ {
		switch {
		case satisfies(r):
			if asked > 0 {
				s.mu.Lock()
				s.log.Settling += time.Since(began)
				s.mu.Unlock()
			}
			return r
		case r.again == nil || r.Err != nil || askedAt.Sub(began) >= limit:
			return r
		}
		s.Sleep(settlePause(limit))
		askedAt = time.Now()
		r = r.again()
	}
}

func settlePause(limit time.Duration) time.Duration { return min(limit/10, time.Second) }

// askForNewest adds X-Newest to a read of an object under --settle, where the profile has that
// header. Without it a cluster may answer from a replica that has missed the last write. Repeating
// the read would not do, because such a replica also hides a write that should have been refused.
// A check's own options come later, so it can still send another value or none.
func (r Resource) askForNewest(req *request) {
	session := r.scratch.session
	if session.config.Settle > 0 && isRead(req.Method) && r.Level == ObjectLevel && session.profile.Operation("getObject").Takes("X-Newest") {
		req.Header = req.Header.With("X-Newest", "true")
	}
}
