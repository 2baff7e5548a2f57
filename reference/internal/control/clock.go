package control

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"
)

// maxAhead is how far the clock can be put ahead. Later times would not fit in headers and catalogue keys.
const maxAhead = 100 * 365 * 24 * time.Hour

// Clock runs at the speed of the real clock, and can be put ahead of it.
type Clock struct{ ahead atomic.Int64 }

// Now returns the server's time.
func (c *Clock) Now() time.Time { return time.Now().Add(time.Duration(c.ahead.Load())) }

// Advance moves the clock forward. When it returns, the objects that have now expired are gone from listings too.
func (p *Panel) Advance(ctx context.Context, by time.Duration) error {
	if by < 0 || by > maxAhead-time.Duration(p.Clock.ahead.Load()) {
		return fmt.Errorf("%w: the clock moves only forward, and up to 100 years in all", errInvalid)
	}
	p.Clock.ahead.Add(int64(by))
	return p.Seeder.Store.Sweep(ctx)
}
