// Package api is the HTTP face of the store. A handler parses its request, calls
// the store and writes the reply; errors.go turns every error into a status.
package api

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"math"
	"net"
	"net/url"
	"runtime/debug"
	"time"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// headerLimit is the most that a request line and its headers may take.
const headerLimit = 64 << 10

// Options are a server's parts and settings.
type Options struct {
	Store     *store.Store
	Authority *auth.Authority
	Logger    *slog.Logger
	Now       func() time.Time

	// Dialect answers at /v1/ as well as under its own name.
	Dialect *Dialect

	// IdleTimeout is how long a connection may take to move a kibibyte.
	IdleTimeout time.Duration

	// MaxConnections is how many are served at once.
	MaxConnections int

	// MaxObjectSize, unless zero, stands in for each dialect's own limit.
	MaxObjectSize int64

	// ListEndpoints answers at /endpoints/, without a token.
	ListEndpoints bool

	// PublicURL, if set, is where clients find the server. Otherwise that is the
	// request's Host, with HTTPS if Secure.
	PublicURL *url.URL
	Secure    bool

	// Around, if set, gets each request first, and may pass it on to the API.
	Around Around
}

// Around is work that wraps the API, whose handlers know nothing of it.
type Around func(ctx *fasthttp.RequestCtx, api fasthttp.RequestHandler)

// Within returns a wrapped in outer.
func (a Around) Within(outer Around) Around {
	return func(ctx *fasthttp.RequestCtx, api fasthttp.RequestHandler) {
		outer(ctx, func(ctx *fasthttp.RequestCtx) { a(ctx, api) })
	}
}

// Server answers the API.
type Server struct {
	opts  Options
	http  *fasthttp.Server
	conns *connections
}

// NewServer returns a server that is not yet listening.
func NewServer(opts Options) *Server {
	opts.IdleTimeout, opts.MaxConnections = cmp.Or(opts.IdleTimeout, 2*time.Minute), cmp.Or(opts.MaxConnections, 4096)
	s := &Server{opts: opts, conns: newConnections(opts.MaxConnections, opts.IdleTimeout)}
	s.http = &fasthttp.Server{
		Name:                         "pithosd",
		Handler:                      s.wrap(s.handle),
		HeaderReceived:               s.holdBackOversized,
		ExpectHandler:                s.handleExpect,
		ErrorHandler:                 s.handleUnreadable,
		Logger:                       serverLog{opts.Logger},
		Concurrency:                  math.MaxInt32, // the listener has the limit
		ReadBufferSize:               headerLimit,
		WriteBufferSize:              16 << 10,
		StreamRequestBody:            true,
		DisablePreParseMultipartForm: true,
		NoDefaultContentType:         true,
		NoDefaultDate:                true,
		SecureErrorLogMessage:        true, // or errors quote the request, token and all
		CloseOnShutdown:              true,
	}
	return s
}

// Serve answers requests from ln until Shutdown, and then returns nil.
func (s *Server) Serve(ln net.Listener) error {
	watched, open := s.conns.watch(ln)
	if !open {
		return ln.Close()
	}
	return s.http.Serve(watched)
}

// Shutdown lets requests under way finish until ctx ends, and then cuts them
// off. When it returns, no handler is using the store.
func (s *Server) Shutdown(ctx context.Context) {
	s.conns.stopAccepting()
	if err := s.http.ShutdownWithContext(ctx); err != nil {
		s.opts.Logger.Warn("cutting off unfinished requests", "cause", err)
	}
	s.conns.closeAll()
}

func (s *Server) wrap(api fasthttp.RequestHandler) fasthttp.RequestHandler {
	if s.opts.Around == nil {
		return api
	}
	return func(ctx *fasthttp.RequestCtx) {
		var err error
		defer func() {
			if err != nil {
				s.newCall(ctx).conclude(err)
			}
		}()
		defer contain(&err)
		s.opts.Around(ctx, api)
		if len(ctx.Response.Header.Peek(transIDHeader)) == 0 { // the reply is not the API's
			c := s.newCall(ctx)
			c.stamp(c.began)
		}
	}
}

func (s *Server) handle(ctx *fasthttp.RequestCtx) {
	c := s.newCall(ctx)
	c.conclude(c.run((*call).dispatch))
}

func (c *call) conclude(err error) {
	if err != nil {
		c.refuse(err)
	}
	now := c.Now()
	id := c.stamp(now)
	c.addSwiftHeaders(now)
	c.shareAcrossOrigins()
	c.log(id, now.Sub(c.began), err)
}

func (c *call) run(step func(*call) error) (err error) {
	defer contain(&err)
	return step(c)
}

// contain turns a panic into an error, because fasthttp would let it end the process.
func contain(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
	}
}
