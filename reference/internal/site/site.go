// Package site serves what surrounds the API: the health check, metrics, the
// OpenAPI documents, the console and, if they are on, the controls.
package site

import (
	"bytes"
	"errors"
	"fmt"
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

	hasControls bool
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
	s, mux := &Site{metrics: newMetrics(), hasControls: opts.Controls != nil}, http.NewServeMux()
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

var errTooLarge = fmt.Errorf("the body has over %d bytes", maxBody)

// chunked is the length that fasthttp gives a chunked body.
const chunked = -1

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
	if err := s.readBody(ctx); err != nil {
		ctx.Error(err.Error()+"\n", fasthttp.StatusBadRequest)
		ctx.SetConnectionClose()
		return
	}
	s.pages(ctx)
	ctx.Response.Header.Set("X-Content-Type-Options", "nosniff")
}

// readBody takes in the body of a request to the controls. No other page has one.
func (s *Site) readBody(ctx *fasthttp.RequestCtx) error {
	length := ctx.Request.Header.ContentLength()
	switch {
	case length <= 0 && length != chunked:
		return nil
	case !bytes.HasPrefix(ctx.Path(), []byte("/control/")):
		return errors.New("this path takes no body")
	case length > maxBody:
		return errTooLarge
	}
	var body bytes.Buffer
	into := io.Discard // if the reply will only say that the controls are off
	if s.hasControls {
		into = &body
	}
	switch n, err := io.Copy(into, io.LimitReader(ctx.RequestBodyStream(), maxBody+1)); {
	case n > maxBody:
		return errTooLarge
	case err != nil || n < int64(length):
		return fmt.Errorf("the body broke off after %d bytes", n)
	}
	ctx.Request.SetBodyRaw(body.Bytes())
	return nil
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
