package target

import (
	"net/http"
	"sync"
	"time"
)

// tick is long enough for Last-Modified, which counts whole seconds, to change.
const tick = time.Second + 20*time.Millisecond

// accountClock gives a lower bound on the clock that sets the account's Last-Modified: the latest
// value seen, plus the time since. The Date header is no use for this, because a proxy with
// another clock may write it.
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

// AwaitNextSecond sleeps until a change to the account is sure to get a later Last-Modified than
// the one just read.
func (s *Scratch) AwaitNextSecond(lastModified time.Time) {
	clock := &s.session.clock
	clock.mu.Lock()
	wait := lastModified.Add(tick).Sub(clock.atLeast())
	clock.mu.Unlock()
	time.Sleep(min(wait, tick))
}
