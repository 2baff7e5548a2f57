// Package exchange is the HTTP server, and one request with its reply. It is the
// only package that imports fasthttp, so every workaround for fasthttp is here.
// Each has a test, which fails if an upgrade breaks it.
package exchange

import (
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/valyala/fasthttp"
)

// Exchange is one request and its reply. It is valid until its handler returns.
type Exchange struct{ ctx *fasthttp.RequestCtx }

func newExchange(ctx *fasthttp.RequestCtx) Exchange {
	ctx.Response.Header.DisableNormalizing() // fasthttp would respell ETag as Etag.
	x := Exchange{ctx}
	x.DrainBeforeClose(false)
	return x
}

// The faults that a request can have as HTTP, whatever it asks for.
var (
	ErrBadRequest      = errors.New("bad request")
	ErrTransferCoding  = errors.New("the Transfer-Encoding can only be chunked, sent once, in HTTP/1.1")
	ErrStalled         = errors.New("the request stalled")
	ErrMissingHeader   = errors.New("missing header")
	ErrTooLarge        = errors.New("too large")
	ErrHeadersTooLarge = errors.New("the request line and headers are too large")
)

// RecoverTo turns a panic into an error, because fasthttp would let it end the
// process. It must be deferred.
func RecoverTo(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
	}
}

// HTTPDate formats a time for a header.
func HTTPDate(t time.Time) string { return string(fasthttp.AppendHTTPDate(nil, t)) }

// StatusLine returns a status with its reason phrase, such as "404 Not Found".
func StatusLine(status int) string { return fmt.Sprint(status, " ", fasthttp.StatusMessage(status)) }
