package target

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// inParallel calls do for each i below n, on as many connections as the server
// can be expected to take.
func (s *Session) inParallel(n int, do func(i int)) {
	// Each goroutine makes many calls, because growing a new stack costs as much as a request.
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(n, s.maxConnections()) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				if i%100 == 99 {
					s.KeepLease()
				}
				do(i)
			}
		})
	}
	workers.Wait()
}

func (s *Session) maxConnections() int {
	if !s.http11 {
		return 2
	}
	return min(16*max(s.config.Parallel, 1), 512)
}

// inParallel is [Session.inParallel] for the requests of a check.
func (s *Scratch) inParallel(n int, do func(i int)) {
	s.skipForRefusedName()
	s.concurrent.Store(true)
	s.session.inParallel(n, do)
	s.concurrent.Store(false)
	s.skipForRefusedName()
}

// Concurrently makes n requests at the same time, and returns their replies in order. request must
// not skip, block or fail the check.
func (s *Scratch) Concurrently(n int, request func(i int) *Response) []*Response {
	replies := make([]*Response, n)
	s.inParallel(n, func(i int) { replies[i] = request(i) })
	if s.isClosed() {
		runtime.Goexit() // The check was interrupted; see enter.
	}
	return replies
}

// SetUp makes requests that must all succeed, and that do not depend on each other. It sends them
// one at a time unless --parallel is set, so that a race in the server fails only the checks of
// concurrency.
func (s *Scratch) SetUp(n int, request func(i int) *Response) {
	if s.session.config.Parallel > 1 {
		for _, reply := range s.Concurrently(n, request) {
			s.Require(reply)
		}
		return
	}
	for i := range n {
		s.Require(request(i))
	}
}
