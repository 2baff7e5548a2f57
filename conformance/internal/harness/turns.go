package harness

import (
	"sync"
	"sync/atomic"
	"time"
)

// pauseWait is how long a pause waits for the requests under way.
const pauseWait = 30 * time.Millisecond

// turns lets the code of one check run at a time, so that Gomega's fail handler and [CurrentScratch] can be
// global. Only the waits of checks overlap.
type turns struct {
	// mu is held by the goroutine whose turn it is.
	mu sync.Mutex

	// During a pause only one check gets turns. resumed is closed when the pause ends.
	only    *runningCheck
	resumed chan struct{}

	exchanges atomic.Int64 // under way
}

// turn implements [target.Turns] for one check.
type turn struct {
	*turns
	check *runningCheck
}

func (t turn) take() {
	t.mu.Lock()
	for t.only != nil && t.only != t.check {
		resumed := t.resumed
		t.mu.Unlock()
		<-resumed
		t.mu.Lock()
	}
	t.check.makeCurrent()
}

func (t turn) Take(run func()) {
	t.take()
	defer t.mu.Unlock()
	run()
}

func (t turn) Wait(wait func()) {
	t.mu.Unlock()
	defer t.take()
	wait()
}

func (t turn) Exchange(send func()) {
	t.exchanges.Add(1)
	t.Wait(func() {
		defer t.exchanges.Add(-1)
		send()
	})
}

// pauseFor holds every other check before its next request, until resume is called. It reports whether
// their requests under way have ended soon enough.
func (t *turns) pauseFor(check *runningCheck) (isQuiet bool, resume func()) {
	t.mu.Lock()
	t.only, t.resumed = check, make(chan struct{})
	t.mu.Unlock()
	for began := time.Now(); t.exchanges.Load() > 0 && time.Since(began) < pauseWait; {
		time.Sleep(time.Millisecond)
	}
	return t.exchanges.Load() == 0, func() {
		t.mu.Lock()
		defer t.mu.Unlock()
		t.only = nil
		close(t.resumed)
	}
}
