package exchange

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"math"
	"net"
	"time"

	"github.com/valyala/fasthttp"
)

// MaxHeaderSize is the most that a request line and its headers may take.
const MaxHeaderSize = 64 << 10

// Handler answers a server's requests. Its methods must not panic.
type Handler interface {
	// Serve answers a request.
	Serve(Exchange)

	// RefuseEarly is given a request that waits for 100 Continue. It either answers
	// the request and returns true, or returns false to have the body sent.
	RefuseEarly(Exchange) bool

	// RefuseUnreadable answers a request that could not be parsed.
	RefuseUnreadable(x Exchange, cause error)

	// MaxBodySize returns the largest Content-Length that the request for a URL may
	// have. A request with a larger one goes to RefuseEarly.
	MaxBodySize(requestURI []byte) int64
}

// Options are a server's settings.
type Options struct {
	Logger *slog.Logger
	Now    func() time.Time

	// IdleTimeout is how long a client may take to send 1 KiB, or to accept 256 KiB.
	IdleTimeout time.Duration

	// MaxConnections is how many connections are served at once.
	MaxConnections int
}

// Server reads requests from listeners, and passes them to a [Handler].
type Server struct {
	opts    Options
	handler Handler
	http    *fasthttp.Server
	conns   *connections
}

// NewServer returns a server that is not yet listening.
func NewServer(handler Handler, opts Options) *Server {
	s := &Server{opts: opts, handler: handler, conns: newConnections(opts.MaxConnections, opts.IdleTimeout)}
	s.http = &fasthttp.Server{
		Name:                         "pithosd",
		Handler:                      s.handle,
		HeaderReceived:               s.holdBackOversized,
		ExpectHandler:                s.handleExpect,
		ConnState:                    noteState,
		ErrorHandler:                 s.handleUnreadable,
		Logger:                       serverLog{opts.Logger},
		Concurrency:                  math.MaxInt32, // The listener enforces the limit.
		ReadBufferSize:               MaxHeaderSize,
		WriteBufferSize:              16 << 10,
		StreamRequestBody:            true,
		DisablePreParseMultipartForm: true,
		NoDefaultContentType:         true,
		NoDefaultDate:                true,
		SecureErrorLogMessage:        true, // Errors would otherwise quote the request, with its token.
		CloseOnShutdown:              true,
	}
	return s
}

// Serve answers requests from ln until Shutdown, and then returns nil.
func (s *Server) Serve(ln net.Listener) error {
	tracked, stopped := s.conns.track(ln)
	if stopped {
		return tracked.Close()
	}
	return s.http.Serve(tracked)
}

// Shutdown lets requests under way finish until ctx ends, and then cuts them
// off. When it returns, no handler is running.
func (s *Server) Shutdown(ctx context.Context) {
	s.conns.stopAccepting()
	if err := s.http.ShutdownWithContext(ctx); err != nil {
		s.opts.Logger.Warn("cutting off unfinished requests", "cause", err)
	}
	s.conns.closeAll()
}

func (s *Server) handle(ctx *fasthttp.RequestCtx) {
	x := newExchange(ctx)
	s.handler.Serve(x)
	x.applyStyle()
}

func (s *Server) handleExpect(ctx *fasthttp.RequestCtx) int {
	if x := newExchange(ctx); s.handler.RefuseEarly(x) {
		x.applyStyle()
		return ctx.Response.StatusCode()
	}
	return fasthttp.StatusContinue
}

// holdBackOversized adds Expect to a request that declares too large a body, so that
// it is refused at once. fasthttp would first wait for some of the body.
func (s *Server) holdBackOversized(h *fasthttp.RequestHeader) fasthttp.RequestConfig {
	if length := int64(h.ContentLength()); length > 0 && length > s.handler.MaxBodySize(h.RequestURI()) {
		h.Set(fasthttp.HeaderExpect, "100-continue")
	}
	return fasthttp.RequestConfig{}
}

func (s *Server) handleUnreadable(ctx *fasthttp.RequestCtx, cause error) {
	if !s.reportFailedHandshake(ctx) {
		s.handler.RefuseUnreadable(newExchange(ctx), explainUnreadable(cause))
	}
}

// reportFailedHandshake reports whether the connection's TLS handshake failed. If so
// it logs why, and tells a client that spoke plain HTTP to use HTTPS.
func (s *Server) reportFailedHandshake(ctx *fasthttp.RequestCtx) bool {
	socket, tracked := ctx.Conn().(*conn)
	if !tracked {
		return false
	}
	secure, isTLS := socket.Conn.(*tls.Conn)
	if !isTLS {
		return false
	}
	err := secure.Handshake() // A second call returns the result of the first.
	if plain, ok := errors.AsType[tls.RecordHeaderError](err); ok && plain.Conn != nil {
		fmt.Fprintf(plain.Conn, "HTTP/1.0 400 Bad Request\r\nDate: %s\r\n\r\nthis port speaks HTTPS\n", HTTPDate(s.opts.Now()))
	}
	if err != nil {
		s.opts.Logger.Warn("the TLS handshake failed", "client", ctx.RemoteAddr().String(), "cause", err)
	}
	return err != nil
}
