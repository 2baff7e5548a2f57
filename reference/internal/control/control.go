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

	mu       sync.Mutex
	faults   []*Planned
	lastID   int
	requests []*Request
	expired  map[string]bool // tokens
}

// Around logs a request, and has it meet the first fault that is planned for it.
func (p *Panel) Around(ctx *fasthttp.RequestCtx, api fasthttp.RequestHandler) {
	entry, fault := p.receive(ctx)
	fault.wait(ctx)
	p.expireToken(ctx, fault.ExpireToken)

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

// expireToken swaps a token that a fault has ended for one whose time is truly up.
func (p *Panel) expireToken(ctx *fasthttp.RequestCtx, now bool) {
	header := &ctx.Request.Header
	token := string(header.Peek("X-Auth-Token"))
	if token == "" {
		token = string(header.Peek("X-Storage-Token"))
	}
	if token == "" {
		token = string(ctx.QueryArgs().Peek("X-Auth-Token"))
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if now && token != "" {
		if p.expired == nil {
			p.expired = map[string]bool{}
		}
		p.expired[token] = true
	}
	if p.expired[token] {
		header.Set("X-Auth-Token", p.Authority.ExpiredToken())
	}
}

// Reset puts the server back as it started. Tokens stay good.
func (p *Panel) Reset(ctx context.Context) error {
	p.mu.Lock()
	p.faults, p.requests, p.expired = nil, nil, nil
	p.mu.Unlock()

	p.Clock.ahead.Store(0)
	if err := p.Seeder.Store.Clear(ctx); err != nil || p.Tree == nil {
		return err
	}
	return p.Seeder.Tree(ctx, p.Tree)
}
