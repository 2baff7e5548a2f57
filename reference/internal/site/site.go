// Package site serves what surrounds the API: the health check, metrics, the
// OpenAPI documents, the console and, if they are on, the controls.
package site

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"net/url"
	"time"

	"github.com/valyala/fasthttp"
	"github.com/valyala/fasthttp/fasthttpadaptor"

	"github.com/pithos-api/pithos/reference/internal/console"
)

// Site wraps the API of one server.
type Site struct {
	pages   fasthttp.RequestHandler
	metrics *metrics
}

// Options are a site's settings.
type Options struct {
	// Profile is the one that answers at /v1/.
	Profile string

	// PublicURL, if set, is where clients find the server. Otherwise that is the
	// request's Host, with HTTPS if Secure.
	PublicURL *url.URL
	Secure    bool

	// Controls, if set, answers under /control/.
	Controls http.Handler
}

// New builds no document until it is asked for, so that the server starts at once.
func New(opts Options) *Site {
	s, mux := &Site{metrics: newMetrics()}, http.NewServeMux()
	mux.HandleFunc("GET /healthcheck", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/plain")
		_, _ = io.WriteString(w, "OK") // as Swift says it
	})
	mux.Handle("GET /metrics", s.metrics.handler())
	serveDocuments(mux, opts)
	console.Mount(mux)
	if opts.Controls != nil {
		mux.Handle("/control/", opts.Controls)
	} else {
		mux.HandleFunc("/control/", func(w http.ResponseWriter, _ *http.Request) {
			http.Error(w, "the controls are off: start the server with --control", http.StatusNotFound)
		})
	}
	s.pages = fasthttpadaptor.NewFastHTTPHandler(mux)
	return s
}

// maxBody bounds a request to the site, which is read whole.
const maxBody = 64 << 20

// Around passes to the API every path that is not the site's.
func (s *Site) Around(ctx *fasthttp.RequestCtx, api fasthttp.RequestHandler) {
	if isOwn(ctx.URI().PathOriginal()) || isVisit(ctx) {
		s.servePage(ctx)
		return
	}
	began := time.Now()
	api(ctx)
	// What users have stored shares an origin with the console, and must not run with its rights.
	ctx.Response.Header.Add("Content-Security-Policy", "sandbox")
	s.metrics.observe(ctx, time.Since(began))
}

func (s *Site) servePage(ctx *fasthttp.RequestCtx) {
	if length := ctx.Request.Header.ContentLength(); length > 0 || length == -1 {
		var body []byte
		stream, err := ctx.RequestBodyStream(), errors.ErrUnsupported
		if stream != nil && bytes.HasPrefix(ctx.Path(), []byte("/control/")) {
			body, err = io.ReadAll(io.LimitReader(stream, maxBody+1))
		}
		if err != nil || len(body) < length || len(body) > maxBody {
			ctx.Error("the body broke off, or is more than this path takes\n", fasthttp.StatusBadRequest)
			ctx.SetConnectionClose()
			return
		}
		ctx.Request.SetBodyRaw(body)
	}
	s.pages(ctx)
	ctx.Response.Header.Set("X-Content-Type-Options", "nosniff")
}

func isOwn(path []byte) bool {
	first, _, _ := bytes.Cut(bytes.TrimPrefix(path, []byte("/")), []byte("/"))
	switch string(first) {
	case "healthcheck", "metrics", "openapi", "openapi.yaml", "openapi.json", "console", "control":
		return true
	}
	return false
}

// isVisit reports whether a browser asks for the root, where the API has nothing.
func isVisit(ctx *fasthttp.RequestCtx) bool {
	return string(ctx.URI().PathOriginal()) == "/" && ctx.IsGet() && bytes.HasPrefix(ctx.Request.Header.Peek("Accept"), []byte("text/html"))
}
