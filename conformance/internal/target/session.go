// Package target is the server under test, as checks see it: a signed-in
// session, and for each check a scratch space that is cleaned up afterwards.
package target

import (
	"cmp"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/spec"
)

const (
	// Prefix starts the name of every container that the suite makes.
	Prefix = "pithos-conformance-"

	replyLimit = 128 << 20
)

// Session is one signed-in account. It is safe for concurrent use.
type Session struct {
	config  Config
	profile *spec.Profile
	client  *wire.Client
	secrets *Secrets

	signInURL *url.URL // nil with a ready token
	storage   *url.URL

	// http11 is false for an HTTP/1.0 server, which may accept only a few connections.
	http11 bool

	// oneShot says that the server closes connections without notice.
	oneShot bool

	// concurrent says whether the server serves requests concurrently. It is nil until that is
	// known.
	concurrent *bool

	info  Info
	clock accountClock

	stem      string
	scratches atomic.Int64

	mu        sync.Mutex
	token     string
	failures  int
	abandoned error
	aged      []*Scratch

	lastWrite time.Time

	renewing sync.Mutex
	lease    lease
	pending  pendingUndo

	// closing is the retrier that all of the last removals share, so that a server that is gone
	// costs only one wait.
	closing *retrier

	// cleaning is true if the session only undoes what earlier runs left.
	cleaning bool
}

// Connect signs in, and learns how the server treats connections.
func Connect(config Config, profile *spec.Profile) (*Session, error) {
	return connect(config, profile, false)
}

// ConnectToClean is [Connect] for a session that only undoes. It repeats a sign-in
// that fails, and does not need the account to be readable.
func ConnectToClean(config Config, profile *spec.Profile) (*Session, error) {
	return connect(config, profile, true)
}

func connect(config Config, profile *spec.Profile, cleaning bool) (*Session, error) {
	s, err := newSession(config, profile)
	if err != nil {
		return nil, err
	}
	s.cleaning = cleaning
	given, err := parseURL(config.URL)
	if err != nil {
		return nil, err
	}
	s.storage = given
	if config.Token == "" {
		err = s.discoverSignIn(given)
	} else if strings.Trim(given.Path, "/") == "" {
		err = errors.New("with a token, the URL must be the account's storage URL, such as http://host/v1/account")
	}
	if err == nil && s.signInURL != nil && config.Second.User != "" && !config.SecondGuessed {
		_, _, err = s.signInAtStart(config.Second)
	}
	if err == nil {
		err = s.probe()
	}
	if err == nil && !cleaning {
		err = s.discover()
	}
	if err != nil {
		s.client.StopReusing()
		return nil, errors.New(s.secrets.Hide(err.Error()))
	}
	return s, nil
}

func newSession(config Config, profile *spec.Profile) (*Session, error) {
	secure := &tls.Config{InsecureSkipVerify: config.Insecure} //nolint:gosec // The user asked for it.
	if len(config.Trusted) > 0 {
		secure.RootCAs, _ = x509.SystemCertPool()
		if secure.RootCAs == nil {
			secure.RootCAs = x509.NewCertPool()
		}
		if !secure.RootCAs.AppendCertsFromPEM(config.Trusted) {
			return nil, errors.New("the CA file holds no certificate in PEM form")
		}
	}
	secure.ClientSessionCache = tls.NewLRUClientSessionCache(0)
	s := &Session{
		config: config, profile: profile, token: config.Token, secrets: newSecrets(config),
		client: &wire.Client{Timeout: config.Timeout, BodyLimit: replyLimit, TLS: secure},
		stem:   Prefix + strings.ToLower(rand.Text()[:8]),
	}
	s.closing = s.finalRetrier()
	return s, nil
}

func parseURL(text string) (*url.URL, error) {
	u, err := url.Parse(text)
	switch {
	case err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https":
		return nil, errors.New("the URL must have the form http://host[:port][/path] or https://host[:port][/path]")
	case u.User != nil || u.RawQuery != "":
		return nil, errors.New("the URL must have no user, password or query")
	}
	return u, nil
}

// probe checks the token, and sends two requests in a row to find out whether the server closes
// connections without notice. The client never retries, so it must not reuse a connection to such a
// server.
func (s *Session) probe() error {
	head := s.accountRequest(http.MethodHead, s.token)
	first, err := s.do(head)
	if err != nil && s.cleaning { // Undoing retries its requests, so it does not need the probe.
		return nil
	} else if err != nil {
		return fmt.Errorf("HEAD %s: %w", s.storage, err)
	}
	s.http11 = strings.HasPrefix(first.StatusLine, "HTTP/1.1")
	if _, err := s.do(head); err != nil {
		s.oneShot = true
		s.client.StopReusing()
	}
	if s.refuses(s.token) {
		return fmt.Errorf("%s refuses the token", s.storage)
	}
	return nil
}

// refuses reports whether the server will not let token read the account at all.
func (s *Session) refuses(token string) bool {
	for _, method := range []string{http.MethodHead, http.MethodGet} {
		reply, _ := s.do(s.accountRequest(method, token))
		if reply.Status != http.StatusUnauthorized && reply.Status != http.StatusForbidden {
			return false
		}
	}
	return true
}

// do sends a request, and remembers the secrets in it and in its reply.
func (s *Session) do(request *wire.Request) (wire.Response, error) {
	reply, err := s.client.Do(request)
	if unhidden := cmp.Or(s.secrets.learn(request.Header), s.secrets.learn(reply.Header)); unhidden != nil {
		return wire.Response{}, unhidden // The reply could not be shown safely.
	}
	return reply, err
}

func (s *Session) accountRequest(method, token string) *wire.Request {
	return &wire.Request{
		Origin: origin(s.storage), Method: method, Target: s.accountPath(),
		Header: baseHeader(s.storage).With("X-Auth-Token", token),
	}
}

func (s *Session) accountPath() string { return strings.TrimSuffix(s.storage.EscapedPath(), "/") }

func origin(u *url.URL) string { return u.Scheme + "://" + u.Host }

func baseHeader(u *url.URL) wire.Header {
	return wire.Header{{Name: "Host", Value: u.Host}, {Name: "User-Agent", Value: "pithos-conformance"}}
}

// StorageURL returns the URL of the account under test.
func (s *Session) StorageURL() string { return s.storage.String() }

// SignInURL returns where the user signs in, or "" if the run has only a token.
func (s *Session) SignInURL() string {
	if s.signInURL == nil {
		return ""
	}
	return s.signInURL.String()
}

// Config returns the settings of the session.
func (s *Session) Config() Config { return s.config }

func (s *Session) currentToken() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.token
}

// Close removes what the session still holds, and returns what it could not.
func (s *Session) Close() (leftovers []string) {
	for _, scratch := range s.aged {
		scratch.Close()
	}
	leftovers = s.undoPending()
	s.client.StopReusing()
	return leftovers
}
