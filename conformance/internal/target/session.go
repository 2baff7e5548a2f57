// Package target is the server under test, as checks see it: a signed-in
// session, and for each check a scratch space that is cleaned up afterwards.
package target

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/identity"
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

	// first is nil with a ready token. second and admin are nil if the run has no such user.
	first, second, admin *identity.Login
	storage              *url.URL
	// catalogue is the URL of the identity service's user catalogue, or "".
	catalogue string

	// concurrent says whether the server serves requests concurrently. It is nil until that is
	// known.
	concurrent atomic.Pointer[bool]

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

	renewing    sync.Mutex
	secondGrant cachedGrant
	adminGrant  cachedGrant
	pace        *pacer
	load        *load
	others      otherClients
	lease       lease
	pending     pendingUndo

	// syncIsSlow is set once a check has waited in vain for container sync.
	syncIsSlow atomic.Bool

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

// Assume returns a session for the storage URL and the token in config, and sends no request. It is for
// tests with a stub server. first may be nil.
func Assume(config Config, profile *spec.Profile, first *identity.Login) (*Session, error) {
	s, err := newSession(config, profile)
	if err != nil {
		return nil, err
	}
	s.first = first
	s.storage, err = identity.ParseURL(config.URL)
	return s, err
}

func connect(config Config, profile *spec.Profile, cleaning bool) (*Session, error) {
	s, err := newSession(config, profile)
	if err != nil {
		return nil, err
	}
	s.cleaning = cleaning
	err = s.findAccount()
	if err == nil && s.second != nil && !config.SecondGuessed {
		_, err = s.signInAtStart(*s.second)
	}
	if err == nil && s.admin != nil && !config.AdminGuessed {
		_, err = s.signInAtStart(*s.admin)
	}
	if err == nil {
		err = s.probe()
	}
	if err == nil && !cleaning {
		err = s.discover()
	}
	if err != nil {
		s.client.StopReusing()
		hidden := s.secrets.Hide(err.Error())
		if wrong, ok := errors.AsType[*WrongURLError](err); ok {
			return nil, &WrongURLError{hidden, s.secrets.Hide(wrong.Better)}
		}
		return nil, errors.New(hidden)
	}
	return s, nil
}

func newSession(config Config, profile *spec.Profile) (*Session, error) {
	client, err := newClient(config)
	if err != nil {
		return nil, err
	}
	s := &Session{
		config: config, profile: profile, token: config.Token, secrets: newSecrets(config),
		client: client, pace: newPacer(config), load: newLoad(config),
		stem: Prefix + strings.ToLower(rand.Text()[:8]),
	}
	s.closing = s.finalRetrier()
	return s, nil
}

// probe checks the token, and sends two requests in a row to find out whether the server closes
// connections without notice. The client never retries, so it must not reuse a connection to such a
// server.
func (s *Session) probe() error {
	head := s.accountRequest(http.MethodHead, s.token)
	first, err := s.doPatiently(head)
	if err != nil && s.cleaning { // Undoing retries its requests, so it does not need the probe.
		return nil
	} else if err != nil {
		return fmt.Errorf("HEAD %s: %w", s.storage, err)
	}
	s.load.http11 = strings.HasPrefix(first.StatusLine, "HTTP/1.1")
	if _, err := s.doPatiently(head); err != nil {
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
		reply, _ := s.doPatiently(s.accountRequest(method, token))
		if reply.Status != http.StatusUnauthorized && reply.Status != http.StatusForbidden {
			return false
		}
	}
	return true
}

// do sends a request, and remembers the secrets in it and in its reply.
func (s *Session) do(request *wire.Request) (wire.Response, error) {
	began := time.Now()
	s.pace.awaitTurn()
	reply, err := s.client.Do(request)
	s.load.observe(request, reply, err, time.Since(began))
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

// Login returns how a user signs in. It returns nil if the run has no such user, or only a token
// for the first.
func (s *Session) Login(user SecretOwner) *identity.Login {
	switch user {
	case OwnedBySecond:
		return s.second
	case OwnedByAdmin:
		return s.admin
	default:
		return s.first
	}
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
