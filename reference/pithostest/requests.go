package pithostest

import (
	"fmt"
	"net/http"
	"net/url"
	"time"
)

// Request is a request that the server received, without its body.
type Request struct {
	Time   time.Time // by the server's clock
	Method string
	Path   string // decoded
	Query  url.Values
	Header http.Header // with users' keys hidden

	// Status is 0 if the request has had no answer.
	Status int

	// Fault is the ID of the fault that the request triggered, or 0.
	Fault int
}

// String returns the request's method, path and status.
func (r Request) String() string { return fmt.Sprintf("%s %q %d", r.Method, r.Path, r.Status) }

// Requests returns the latest 10,000 requests, in order of arrival.
func (s *Server) Requests() (requests []Request) {
	for _, r := range s.panel.Requests() {
		requests = append(requests, Request(r))
	}
	return requests
}

// DropRequests clears the request log, for example after a test's set-up.
func (s *Server) DropRequests() { s.panel.DropRequests() }
