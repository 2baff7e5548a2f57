// Package site serves what surrounds the API: the health check, metrics, the
// OpenAPI documents, the console and, if they are on, the controls.
package site

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/pithos-api/pithos/reference/internal/exchange"

	"github.com/pithos-api/pithos/reference/internal/console"
)

// Site wraps the API of one server.
type Site struct {
	pages   func(x exchange.Exchange, body []byte)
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

	// Storage is set if the data is across a network.
	Storage RemoteStorage
}

// RemoteStorage is storage that may be away.
type RemoteStorage interface {
	// Health returns why requests are refused for now, or nil.
	Health() error

	// RoundTrips returns how often requests have waited for the database and for the bucket.
	RoundTrips() (database, bucket int64)
}

// New builds no document until it is asked for, so that the server starts at once.
func New(opts Options) *Site {
	s, mux := &Site{metrics: newMetrics(), hasControls: opts.Controls != nil}, http.NewServeMux()
	mux.HandleFunc("GET /healthcheck", func(w http.ResponseWriter, _ *http.Request) {
		if opts.Storage != nil {
			if err := opts.Storage.Health(); err != nil {
				http.Error(w, err.Error(), http.StatusServiceUnavailable)
				return
			}
		}
		w.Header().Set("Content-Type", "text/plain")
		_, _ = io.WriteString(w, "OK") // This is Swift's text.
	})
	if opts.Storage != nil {
		s.metrics.countRoundTrips(opts.Storage)
	}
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
	s.pages = exchange.Adapt(mux)
	return s
}

// maxBody bounds a request to the site, which is read whole.
const maxBody = 64 << 20

var errTooLarge = fmt.Errorf("the body has over %d bytes", maxBody)

// Serve is middleware. It answers the site's paths, and passes every other request on to the API.
func (s *Site) Serve(x exchange.Exchange, api func(exchange.Exchange)) {
	if path := x.RawPath(); isSitePath(path) || path == "/" && isBrowserVisit(x) {
		s.servePage(x)
		return
	}
	began := time.Now()
	api(x)
	// Users' objects share an origin with the console, and must not run scripts with its rights.
	x.Add("Content-Security-Policy", "sandbox")
	s.metrics.observe(x, time.Since(began))
}

func (s *Site) servePage(x exchange.Exchange) {
	body, err := s.readBody(x)
	if err != nil {
		x.SetStatus(http.StatusBadRequest)
		x.SetPlainText(err.Error() + "\n")
		x.CloseAfterReply()
		return
	}
	s.pages(x, body)
	x.Set("X-Content-Type-Options", "nosniff")
}

// readBody reads the body of a request to the controls. No other page takes a body.
func (s *Site) readBody(x exchange.Exchange) ([]byte, error) {
	switch {
	case !x.HasBody():
		return nil, nil
	case !strings.HasPrefix(x.RawPath(), "/control/"):
		return nil, errors.New("this path takes no body")
	case x.ContentLength() > maxBody:
		return nil, errTooLarge
	}
	body, err := x.RawBody()
	if err != nil {
		return nil, err
	}
	body = exchange.LimitReader(body, maxBody, errTooLarge)
	if !s.hasControls { // The reply will only say that the controls are off.
		_, err := io.Copy(io.Discard, body)
		return nil, err
	}
	return io.ReadAll(body)
}

func isSitePath(path string) bool {
	first, _, _ := strings.Cut(strings.TrimPrefix(path, "/"), "/")
	switch first {
	case "healthcheck", "metrics", "openapi", "openapi.yaml", "openapi.json", "console", "control":
		return true
	}
	return false
}

func isBrowserVisit(x exchange.Exchange) bool {
	return x.Method() == http.MethodGet && strings.HasPrefix(x.Header("Accept"), "text/html")
}
