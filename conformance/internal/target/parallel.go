package target

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// inParallel calls do for each i below n, on as many connections as the server can be expected to take.
func (s *Scratch) inParallel(n int, do func(i int)) {
	if n == 1 {
		do(0)
		return
	}
	// Each goroutine makes many calls, because growing a new stack costs as much as a request.
	var next atomic.Int64
	var workers sync.WaitGroup
	turns := s.turns()
	work := func() {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			if s.session.leaseIsDue() && i%100 == 99 {
				turns.Exchange(s.session.KeepLease)
			}
			do(i)
		}
	}
	for range min(n, s.session.load.connections()) {
		workers.Go(func() { turns.Take(work) })
	}
	if n > 0 {
		turns.Wait(workers.Wait)
	}
}

// checkInParallel is inParallel for the requests of a check.
func (s *Scratch) checkInParallel(n int, do func(i int)) {
	s.skipForRefusedName()
	s.concurrent.Store(true)
	s.inParallel(n, do)
	s.concurrent.Store(false)
	if s.isClosed() || s.isInterrupted() {
		runtime.Goexit() // See enter.
	}
	s.skipForRefusedName()
}

// Concurrently makes n requests at the same time, and returns their replies in order. request must
// not skip, block or fail the check.
func (s *Scratch) Concurrently(n int, request func(i int) *Response) []*Response {
	replies := make([]*Response, n)
	s.checkInParallel(n, func(i int) { replies[i] = request(i) })
	return replies
}

// SetUp makes requests that must all succeed, and that do not depend on each other. It sends them one at a
// time unless the server is distant, so that a race in the server fails only the checks of concurrency.
func (s *Scratch) SetUp(n int, request func(i int) *Response) {
	if n > 1 && s.MayHurry() {
		for _, reply := range s.Concurrently(n, request) {
			s.Require(reply)
		}
		return
	}
	for i := range n {
		s.Require(request(i))
	}
}

// MayHurry reports whether the check may send at once what it would otherwise send in turn. If it does so
// and fails, it is run again without hurrying.
func (s *Scratch) MayHurry() bool {
	if s.check.Retried() || !s.session.load.isDistant() {
		return false
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.hurried = true
	return true
}
