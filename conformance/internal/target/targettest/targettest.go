// Package targettest connects a session to a stub server, for the tests of the suite's own
// packages.
package targettest

import (
	"net/http"
	"net/http/httptest"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/identity"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// Token is the token of a [Stub]'s session.
const Token = "the-token-of-the-session"

var loadProfile = sync.OnceValues(func() (*spec.Profile, error) { return spec.Load(spec.DefaultProfile) })

// Profile returns the default profile, which is loaded only once.
func Profile(t *testing.T) *spec.Profile {
	t.Helper()
	profile, err := loadProfile()
	NewWithT(t).Expect(err).To(Succeed())
	return profile
}

// Stub is a server on loopback, with a session and a scratch space for its account.
type Stub struct {
	Session *target.Session
	Scratch *target.Scratch

	check    check
	mu       sync.Mutex
	requests []string
}

// New starts a server that answers with the handler. The account's path is /v1/account, and the
// sign-in's is /v1/. New sends no request.
func New(t *testing.T, config target.Config, handler http.HandlerFunc) *Stub {
	t.Helper()
	s := &Stub{}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		s.requests = append(s.requests, r.Method+" "+r.RequestURI)
		s.mu.Unlock()
		handler(w, r)
	}))
	t.Cleanup(server.Close)

	config.Timeout = time.Minute
	config.URL, config.Token = server.URL+"/v1/account", Token
	var first *identity.Login
	if config.First.User != "" {
		first = &identity.Login{Credentials: config.First, Protocol: identity.Headers, URL: server.URL + "/v1/"}
	}
	var err error
	s.Session, err = target.Assume(config, Profile(t), first)
	NewWithT(t).Expect(err).To(Succeed())
	s.Scratch = s.Session.NewScratch(&s.check)
	return s
}

// Answering returns a handler that gives every request this status.
func Answering(status int) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(status) }
}

// Requests returns the method and the target of each request so far.
func (s *Stub) Requests() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.requests)
}

// Ending runs the body of a check. It returns "skipped: <reason>", "blocked: <reason>", or "" if
// the body ran to its end.
func (s *Stub) Ending(body func()) string {
	s.check.ending = ""
	var running sync.WaitGroup
	running.Go(body)
	running.Wait()
	return s.check.ending
}

// check implements [target.RunningCheck].
type check struct {
	target.NoTurns
	ending string
}

func (*check) ID() string                                { return "stub/check" }
func (*check) Serial() bool                              { return true }
func (*check) Retried() bool                             { return false }
func (c *check) Skip(reason string)                      { c.end("skipped: " + reason) }
func (c *check) SkipFeature(_, reason string)            { c.Skip(reason) }
func (c *check) Block(reason string, _ *target.Response) { c.end("blocked: " + reason) }

func (c *check) end(ending string) {
	c.ending = ending
	runtime.Goexit()
}
