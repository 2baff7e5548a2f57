package target

import (
	"net/http"
	"sync"
	"time"
)

// tick is long enough for Last-Modified, which counts whole seconds, to change.
const tick = time.Second + 20*time.Millisecond

const (
	// clockPoll is the least time between two reads of the account that only set the clock.
	clockPoll = 25 * time.Millisecond

	// A check that starts in this part of a second has time for its set-up, and then waits little.
	endingFrom, endingUntil = 880 * time.Millisecond, 950 * time.Millisecond
)

// accountClock gives a lower bound on the clock that sets the account's Last-Modified: the latest
// value seen, plus the time since. The Date header is no use for this, because a proxy with
// another clock may write it.
type accountClock struct {
	mu    sync.Mutex
	stamp time.Time
	seen  time.Time

	polled time.Time // polled is when [Session.ReadClock] last read the account.
}

func (c *accountClock) observe(lastModified string) {
	stamp, err := http.ParseTime(lastModified)
	c.mu.Lock()
	defer c.mu.Unlock()
	if err == nil && stamp.After(c.atLeast()) {
		c.stamp, c.seen = stamp, time.Now()
	}
}

func (c *accountClock) atLeast() time.Time {
	if c.seen.IsZero() {
		return time.Time{}
	}
	return c.stamp.Add(time.Since(c.seen))
}

// AwaitNextSecond sleeps until a change to the account is sure to get a later Last-Modified than
// the one just read.
func (s *Scratch) AwaitNextSecond(lastModified time.Time) {
	clock := &s.session.clock
	clock.mu.Lock()
	wait := lastModified.Add(tick).Sub(clock.atLeast())
	clock.mu.Unlock()
	s.Sleep(min(wait, tick))
}

// SecondIsEnding reports whether [Scratch.AwaitNextSecond] would be brief for a check that starts now.
func (s *Session) SecondIsEnding() bool {
	s.clock.mu.Lock()
	defer s.clock.mu.Unlock()
	passed := time.Duration(s.clock.atLeast().Nanosecond())
	return endingFrom <= passed && passed < endingUntil
}

// ClockIsStale reports whether it is time for [Session.ReadClock].
func (s *Session) ClockIsStale() bool {
	s.clock.mu.Lock()
	defer s.clock.mu.Unlock()
	return time.Since(s.clock.polled) >= clockPoll
}

// ReadClock reads the account. The clock is exact only after a read that closely follows the start of a second.
func (s *Session) ReadClock() {
	s.NewScratch(nil).Account().send(http.MethodHead, quietly())
	s.clock.mu.Lock()
	defer s.clock.mu.Unlock()
	s.clock.polled = time.Now()
}
