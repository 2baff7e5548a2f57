package target

import (
	"net/http"
	"sync"
	"time"
)

// tick is enough for Last-Modified, which counts whole seconds, to move.
const tick = time.Second + 20*time.Millisecond

// accountClock is a lower bound on the clock that stamps the account: it has run
// on from every Last-Modified that was seen. Date would not do, since a proxy
// with another clock may write it.
type accountClock struct {
	mu    sync.Mutex
	stamp time.Time
	seen  time.Time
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

// AwaitTick returns once a change to the account must get a later Last-Modified
// than this one, which it has just shown.
func (s *Scratch) AwaitTick(lastModified time.Time) {
	clock := &s.session.clock
	clock.mu.Lock()
	wait := lastModified.Add(tick).Sub(clock.atLeast())
	clock.mu.Unlock()
	time.Sleep(min(wait, tick))
}
