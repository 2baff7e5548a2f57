// Package control lets a test steer a server from outside its API: the clock,
// planned faults, quirks, a log of requests, and the data that it starts from.
package control

import (
	"context"
	"io/fs"
	"sync"

	"github.com/pithos-api/pithos/reference/internal/exchange"

	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/quirks"
	"github.com/pithos-api/pithos/reference/internal/seed"
)

// Panel is the controls of one server. Set its exported fields before use.
type Panel struct {
	Clock     *Clock
	Authority *auth.Authority
	Seeder    seed.Seeder
	Quirks    *quirks.Switch

	// Tree, if set, is the seed data, which Reset loads again.
	Tree fs.FS

	resetting sync.Mutex

	mu       sync.Mutex
	faults   []*Planned
	lastID   int
	requests []*Request
	expired  map[string]bool // tokens
	reset    chan struct{}   // closed by the next Reset
}

// Intercept is middleware. It logs a request, and applies the first planned fault that matches it.
func (p *Panel) Intercept(x exchange.Exchange, next func(exchange.Exchange)) {
	reset := p.nextReset()
	entry, fault := p.receive(x)
	if !fault.wait(x, reset) {
		resetConnection(x)
		return
	}
	// The token is swapped for an expired one, which the API refuses in the usual way.
	if p.hasExpired(tokenOf(x), fault.ExpireToken) {
		x.ReplaceHeader("X-Auth-Token", p.Authority.ExpiredToken())
	}

	if fault.Break == ResetUpload {
		discardBody(x, fault.After)
		resetConnection(x)
		return
	}
	if fault.Status == 0 || fault.CarriedOut {
		next(x)
	}
	if fault.Status != 0 {
		fault.answer(x)
	}
	// The status is recorded before the reply is sent, so a client that has the reply finds it in
	// the log.
	p.recordStatus(entry, x.Status())
	if fault.Break != "" {
		x.CutReply(fault.After, fault.Break == Reset)
	}
}

// hasExpired reports whether a fault has made the token expire. With expireNow, it first marks the token so.
func (p *Panel) hasExpired(token string, expireNow bool) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if expireNow {
		if p.expired == nil {
			p.expired = map[string]bool{}
		}
		p.expired[token] = true
	}
	return p.expired[token]
}

// nextReset returns a channel that the next Reset closes.
func (p *Panel) nextReset() <-chan struct{} {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.reset == nil {
		p.reset = make(chan struct{})
	}
	return p.reset
}

// Reset puts the server back as it started. It drops the requests that are still
// delayed, which would change the next test's data. Tokens stay valid.
func (p *Panel) Reset(ctx context.Context) error {
	p.resetting.Lock()
	defer p.resetting.Unlock()

	p.mu.Lock()
	if p.reset != nil {
		close(p.reset)
	}
	p.faults, p.requests, p.expired, p.reset = nil, nil, nil, nil
	p.mu.Unlock()

	p.Clock.ahead.Store(0)
	defer p.Quirks.Reset() // This comes last, so that nothing lags behind the data that is removed.
	if err := p.Seeder.Store.Clear(ctx); err != nil || p.Tree == nil {
		return err
	}
	return p.Seeder.Tree(ctx, p.Tree)
}
