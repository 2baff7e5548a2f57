package api

import (
	"bytes"
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"

	"github.com/valyala/fasthttp"
)

// These answer a request that fasthttp has not handed over, or never will.

// handleUnreadable answers a request that fasthttp could not parse.
func (s *Server) handleUnreadable(ctx *fasthttp.RequestCtx, cause error) {
	if s.refuseHandshake(ctx) {
		return
	}
	s.newCall(ctx).conclude(unreadable(cause))
}

// refuseHandshake reports whether what could not be read was TLS, and if so says why.
func (s *Server) refuseHandshake(ctx *fasthttp.RequestCtx) bool {
	socket, ours := ctx.Conn().(*conn)
	if !ours {
		return false
	}
	secure, is := socket.Conn.(*tls.Conn)
	if !is {
		return false
	}
	err := secure.Handshake() // which repeats how the first ended
	if plain, ok := errors.AsType[tls.RecordHeaderError](err); ok && plain.Conn != nil {
		fmt.Fprintf(plain.Conn, "HTTP/1.0 400 Bad Request\r\nDate: %s\r\n\r\nthis port speaks HTTPS\n", httpDate(s.opts.Now()))
	}
	if err != nil {
		s.opts.Logger.Warn("the TLS handshake failed", "client", ctx.RemoteAddr().String(), "cause", err)
	}
	return err != nil
}

// handleExpect spares a client from sending a body that would be refused.
func (s *Server) handleExpect(ctx *fasthttp.RequestCtx) int {
	c := s.newCall(ctx)
	// A path that the API lacks may be one that Around has.
	if err := c.run((*call).vet); err != nil && !errors.Is(err, errNoRoute) {
		s.wrap(func(*fasthttp.RequestCtx) { c.conclude(err) })(ctx)
		return ctx.Response.StatusCode()
	}
	return fasthttp.StatusContinue
}

// holdBackOversized sends a request that declares too large a body through
// handleExpect, which refuses it. fasthttp would first wait for some of the body.
func (s *Server) holdBackOversized(h *fasthttp.RequestHeader) fasthttp.RequestConfig {
	if h.ContentLength() <= 0 {
		return fasthttp.RequestConfig{}
	}
	prefix, _, _ := bytes.Cut(bytes.TrimPrefix(h.RequestURI(), []byte("/")), []byte("/"))
	if int64(h.ContentLength()) > s.opts.maxObjectSizeIn(cmp.Or(dialectNamed(string(prefix)), s.opts.Dialect)) {
		h.Set(fasthttp.HeaderExpect, "100-continue")
	}
	return fasthttp.RequestConfig{}
}
