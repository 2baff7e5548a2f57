// Package api is the core of the storage API: routing, the plain operations on
// accounts, containers and objects, and errors as statuses. Everything else is an
// [Extension], and a [Dialect] is a list of extensions with some [Rules].
//
// A handler parses its request, calls the store, and writes the reply.
package api

import (
	"bytes"
	"cmp"
	"errors"
	"log/slog"
	"net/url"
	"slices"
	"time"

	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// Options are a server's parts and settings.
type Options struct {
	Store     *store.Store
	Authority *auth.Authority
	Logger    *slog.Logger
	Now       func() time.Time

	Dialects Dialects

	// IdleTimeout is how long a client may take to send 1 KiB, or to accept 256 KiB.
	IdleTimeout time.Duration

	// MaxConnections is how many connections are served at once.
	MaxConnections int

	// MaxObjectSize, unless zero, replaces each dialect's own limit.
	MaxObjectSize int64

	// PublicURL, if set, is where clients find the server. Otherwise that is the
	// request's Host, with HTTPS if Secure is set.
	PublicURL *url.URL
	Secure    bool

	// Middleware gets each request before the API does, in the order of this list.
	Middleware []Middleware
}

// Middleware either answers a request itself, or passes it on to next.
type Middleware func(x exchange.Exchange, next func(exchange.Exchange))

// NewServer returns a server that is not yet listening.
func NewServer(opts Options) *exchange.Server {
	h := &handler{Options: opts, dialects: compileDialects(opts.Dialects)}
	h.serve = h.behindMiddleware(func(x exchange.Exchange) {
		r := h.newRequest(x)
		r.complete(r.dispatch())
	})
	return exchange.NewServer(h, exchange.Options{
		Logger: opts.Logger, Now: opts.Now,
		IdleTimeout: cmp.Or(opts.IdleTimeout, 2*time.Minute), MaxConnections: cmp.Or(opts.MaxConnections, 4096),
	})
}

// handler implements [exchange.Handler].
type handler struct {
	Options
	dialects compiledDialects
	serve    func(exchange.Exchange)
}

func (h *handler) Serve(x exchange.Exchange) { h.serve(x) }

func (h *handler) RefuseEarly(x exchange.Exchange) bool {
	r := h.newRequest(x)
	err := r.precheck()
	// A path that the API lacks is not refused yet, because the middleware may serve it.
	if err == nil || errors.Is(err, ErrNoRoute) {
		return false
	}
	h.behindMiddleware(func(exchange.Exchange) { r.complete(err) })(x)
	return true
}

func (h *handler) RefuseUnreadable(x exchange.Exchange, cause error) { h.newRequest(x).complete(cause) }

func (h *handler) MaxBodySize(requestURI []byte) int64 {
	prefix, _, _ := bytes.Cut(bytes.TrimPrefix(requestURI, []byte("/")), []byte("/"))
	return h.maxObjectSizeIn(cmp.Or(h.dialects.byName[string(prefix)], h.dialects.unprefixed))
}

// behindMiddleware wraps serve in the middleware. Replies that the middleware makes
// itself get the headers that every reply has.
func (h *handler) behindMiddleware(serve func(exchange.Exchange)) func(exchange.Exchange) {
	for _, middleware := range slices.Backward(h.Middleware) {
		next := serve
		serve = func(x exchange.Exchange) { middleware(x, next) }
	}
	try := func(x exchange.Exchange) (err error) {
		defer exchange.RecoverTo(&err)
		serve(x)
		return nil
	}
	return func(x exchange.Exchange) {
		if err := try(x); err != nil {
			h.newRequest(x).complete(err)
		} else if !x.ReplyHas(transIDHeader) {
			now := h.Now()
			stamp(x, now, now)
		}
	}
}
