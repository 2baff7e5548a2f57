package control

import (
	"cmp"
	"net/http"
	"net/url"
	"time"

	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/exchange"
)

// maxRequests is how many of the latest requests the log keeps.
const maxRequests = 10_000

// Request is documented in package pithostest.
type Request struct {
	Time   time.Time   `json:"time"`
	Method string      `json:"method"`
	Path   string      `json:"path"`
	Query  url.Values  `json:"query"`
	Header http.Header `json:"headers"`
	Status int         `json:"status"`
	Fault  int         `json:"fault"`
}

func tokenOf(x exchange.Exchange) string {
	return cmp.Or(x.Header("X-Auth-Token"), x.Header("X-Storage-Token"), x.Param("X-Auth-Token"))
}

// hideSecrets removes what would let a reader of the log sign in after a restart, and the tokens
// that only the identity service is sent.
func (r *Request) hideSecrets() {
	r.Path = auth.HideTokens(r.Path)
	for _, fields := range []map[string][]string{r.Header, r.Query} {
		for _, values := range fields {
			for i, value := range values {
				values[i] = auth.HideTokens(value)
			}
		}
	}
	for _, secret := range []string{"X-Auth-Key", "X-Storage-Pass", "X-Subject-Token"} {
		if r.Header.Get(secret) != "" {
			r.Header.Set(secret, "(hidden)")
		}
	}
}

// receive logs a request and returns its fault. It is logged on arrival, so that a delayed request shows too.
func (p *Panel) receive(x exchange.Exchange) (*Request, Fault) {
	r := &Request{Time: p.Clock.Now(), Method: x.Method(), Path: x.RawPath(), Query: x.Params(), Header: http.Header{}}
	if decoded, err := url.PathUnescape(r.Path); err == nil {
		r.Path = decoded
	}
	for name, value := range x.Headers() {
		r.Header.Add(string(name), string(value))
	}
	r.hideSecrets()

	p.mu.Lock()
	defer p.mu.Unlock()
	p.requests = append(p.requests[max(len(p.requests)+1-maxRequests, 0):], r)
	return r, p.fire(r, tokenOf(x) != "")
}

func (p *Panel) recordStatus(r *Request, status int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	r.Status = status
}

// Requests returns the log, oldest first.
func (p *Panel) Requests() []Request {
	p.mu.Lock()
	defer p.mu.Unlock()
	requests := make([]Request, len(p.requests))
	for i, r := range p.requests {
		requests[i] = *r
	}
	return requests
}

// DropRequests empties the log.
func (p *Panel) DropRequests() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.requests = nil
}
