// Package control lets a test steer a server from outside its API: the clock,
// planned faults, a log of requests, and the data that it starts from.
package control

import (
	"context"
	"io/fs"
	"sync"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/seed"
)

// Panel is the controls of one server. Set its exported fields before use.
type Panel struct {
	Clock     *Clock
	Authority *auth.Authority
	Seeder    seed.Seeder

	// Tree, if set, is loaded again by Reset.
	Tree fs.FS

	resetting sync.Mutex

	mu       sync.Mutex
	faults   []*Planned
	lastID   int
	requests []*Request
	expired  map[string]bool // tokens
	reset    chan struct{}   // closed by the next Reset
}

// Around logs a request, and has it meet the first fault that is planned for it.
func (p *Panel) Around(ctx *fasthttp.RequestCtx, api fasthttp.RequestHandler) {
	reset := p.nextReset()
	entry, fault := p.receive(ctx)
	if !fault.wait(ctx, reset) {
		abandon(ctx)
		return
	}
	if p.hasExpired(entry.token(), fault.ExpireToken) { // the API gets one whose time is truly up
		ctx.Request.Header.Set("X-Auth-Token", p.Authority.ExpiredToken())
	}

	if fault.Break == ResetUpload {
		fault.resetUpload(ctx)
		return
	}
	if fault.Status == 0 || fault.CarriedOut {
		api(ctx)
	}
	if fault.Status != 0 {
		fault.answer(ctx)
	}
	p.answered(entry, ctx.Response.StatusCode()) // before the client can have the reply
	if fault.Break != "" {
		fault.breakReply(ctx)
	}
}

// hasExpired reports whether a fault has ended the token, earlier or now.
func (p *Panel) hasExpired(token string, now bool) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if now {
		if p.expired == nil {
			p.expired = map[string]bool{}
		}
		p.expired[token] = true
	}
	return p.expired[token]
}

func (p *Panel) nextReset() <-chan struct{} {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.reset == nil {
		p.reset = make(chan struct{})
	}
	return p.reset
}

// Reset puts the server back as it started, and drops the requests that a delay
// still holds, which would change the next test's data. Tokens stay good.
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
	if err := p.Seeder.Store.Clear(ctx); err != nil || p.Tree == nil {
		return err
	}
	return p.Seeder.Tree(ctx, p.Tree)
}
