package api

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// call is one request and its reply.
type call struct {
	*Options
	http  *fasthttp.RequestCtx
	began time.Time

	// Store is the server's, guarded by the rights that the request has required so far.
	Store *store.Store

	// ctx is not the RequestCtx, which ends as soon as a shutdown begins.
	ctx context.Context //nolint:containedctx // A call lives for one request.

	// Set by routing.
	dialect *Dialect
	root    string // the URL path of the API's top level, without its last slash
	path    store.Path
	level   []operation

	caller caller
	cors   *corsPolicy // nil unless the request's origin is allowed
}

func (s *Server) newCall(ctx *fasthttp.RequestCtx) *call {
	c := &call{Options: &s.opts, Store: s.opts.Store, http: ctx, began: s.opts.Now(), ctx: context.Background(), dialect: s.opts.Dialect}
	c.expectMore(false)
	ctx.Response.Header.DisableNormalizing() // so that ETag keeps its spelling
	return c
}

// discardReply forgets what a handler wrote before it failed. fasthttp's Reset
// would also forget the server's settings.
func (c *call) discardReply() {
	c.http.Response.ResetBody()
	var names []string
	for name := range c.http.Response.Header.All() {
		names = append(names, string(name))
	}
	for _, name := range names {
		c.http.Response.Header.Del(name)
	}
}

// header returns the value of a request header. Repeated lines are joined with
// commas, as RFC 9110 (5.3) has it and as Swift does for every header.
func (c *call) header(name string) string {
	var value string
	for _, line := range c.headerLines(name) {
		if value != "" && len(line) > 0 {
			value += ","
		}
		value += string(line)
	}
	return value
}

// sent tells an empty header from none.
func (c *call) sent(name string) bool { return len(c.headerLines(name)) > 0 }

// headerLines leaves out trailers, which fasthttp lists after the headers of
// the same name once a chunked body has been read.
func (c *call) headerLines(name string) [][]byte {
	header, trailers := &c.http.Request.Header, 0
	if header.ContentLength() == chunked {
		trailers = len(header.PeekAllTrailer(name))
	}
	lines := header.PeekAll(name)
	return lines[:max(len(lines)-trailers, 0)]
}

func (c *call) param(name string) string { return string(c.http.QueryArgs().Peek(name)) }

func (c *call) hasParam(name string) bool { return c.http.QueryArgs().Has(name) }

// isTrue reads a header or a parameter as Swift reads a switch.
func isTrue(text string) bool {
	return slices.Contains([]string{"true", "1", "yes", "on", "t", "y"}, strings.ToLower(text))
}

// rawPath is the path as it was sent. fasthttp's Path folds "//" and "..",
// which are ordinary characters in an object's name.
func (c *call) rawPath() string { return string(c.http.URI().PathOriginal()) }

func (c *call) set(name, value string) { c.http.Response.Header.Set(name, value) }

func (c *call) setIfAny(name, value string) {
	if value != "" {
		c.set(name, value)
	}
}

func (c *call) setDateIfAny(name string, t time.Time) {
	if !t.IsZero() {
		c.set(name, httpDate(t))
	}
}

func (c *call) setNumber(name string, n int64) { c.set(name, strconv.FormatInt(n, 10)) }

// forceHeader sends a header that fasthttp would drop or replace: Date, and
// Content-Length on a 204. It adds a stand-in and corrects the name in place.
func (c *call) forceHeader(name, value string) {
	standIn := strings.Repeat("_", len(name))
	c.set(standIn, value)
	for key := range c.http.Response.Header.All() {
		if string(key) == standIn {
			copy(key, name)
			return
		}
	}
}

// finish sets the status, and returns nil for a handler to return.
func (c *call) finish(status int) error {
	c.http.SetStatusCode(status)
	return nil
}

func httpDate(t time.Time) string { return string(fasthttp.AppendHTTPDate(nil, t)) }
