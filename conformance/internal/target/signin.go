package target

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/spec"
)

func (s *Session) discoverSignIn(given *url.URL) error {
	candidates := []*url.URL{given}
	if strings.Trim(given.Path, "/") == "" {
		candidates = nil
		paths := []string{"/v1/", "/auth/v1.0"}
		if s.describedSignIn() != "/" {
			slices.Reverse(paths)
		}
		for _, p := range paths {
			candidates = append(candidates, &url.URL{Scheme: given.Scheme, Host: given.Host, Path: p})
		}
	}
	var failures []error
	for _, candidate := range candidates {
		s.signInURL = candidate
		token, storage, err := s.signInAtStart(s.config.First)
		if err == nil {
			s.token, s.storage = token, storage
			return nil
		}
		failures = append(failures, err)
		if errors.Is(err, wire.ErrUnreachable) || errors.Is(err, wire.ErrTimeout) {
			return errors.Join(failures...)
		}
	}
	if isAPIRoot(path.Base(path.Dir(path.Clean(given.Path)))) {
		failures = append(failures, errors.New("that looks like an account's URL: give a token with it, or else the URL to sign in at"))
	}
	return errors.Join(failures...)
}

// errRefused marks a sign-in that would fail again.
var errRefused = errors.New("the sign-in is refused")

// refusal wraps an error so that it matches [errRefused] and keeps its message.
type refusal struct{ error }

func (r refusal) Unwrap() []error { return []error{r.error, errRefused} }

// signInAtStart retries only for `clean`. A run that cannot start has changed nothing, so it can
// give up at once.
func (s *Session) signInAtStart(who Credentials) (token string, storage *url.URL, err error) {
	token, storage, err = s.signIn(who)
	if s.cleaning && err != nil && !errors.Is(err, errRefused) && !errors.Is(err, wire.ErrUnreachable) {
		return s.signInWith(s.finalRetrier(), who)
	}
	return token, storage, err
}

func (s *Session) signIn(who Credentials) (token string, storage *url.URL, err error) {
	return s.signInWith(&retrier{exhausted: true}, who)
}

func (s *Session) signInWith(retry *retrier, who Credentials) (token string, storage *url.URL, err error) {
	var reply wire.Response
	unsent := retry.repeat(func() (wire.Response, bool, error) {
		reply, err = s.do(&wire.Request{
			Origin: origin(s.signInURL), Method: http.MethodGet, Target: s.signInURL.EscapedPath(),
			Header: baseHeader(s.signInURL).With("X-Auth-User", who.User).With("X-Auth-Key", who.Key),
		})
		return reply, isTransient(reply.Status, err), err
	})
	err = cmp.Or(unsent, err)
	if err == nil {
		token, storage, err = parseSignIn(reply)
		if err != nil && !isTransient(reply.Status, nil) {
			err = refusal{err}
		}
	}
	if err != nil {
		return "", nil, fmt.Errorf("signing in as %q at %s: %w", who.User, s.signInURL, err)
	}
	return token, storage, nil
}

func parseSignIn(reply wire.Response) (token string, storage *url.URL, err error) {
	if reply.Status/100 != 2 {
		return "", nil, fmt.Errorf("the server answered %d", reply.Status)
	}
	token = reply.Header.Get("X-Auth-Token")
	if token == "" {
		return "", nil, errors.New("the reply has no X-Auth-Token")
	}
	storage, err = parseURL(reply.Header.Get("X-Storage-Url"))
	if err != nil {
		return "", nil, fmt.Errorf("X-Storage-Url: %w", err)
	}
	return token, storage, nil
}

// describedSignIn returns the path at which the profile has users sign in.
func (s *Session) describedSignIn() string {
	if op := s.profile.Operation("signIn"); op != nil {
		return op.Path
	}
	return "/"
}

// signsInAsDescribed reports whether the sign-in URL is the profile's. The description does not
// cover the sign-in of another identity system.
func (s *Session) signsInAsDescribed() bool {
	if described, beside := strings.CutPrefix(s.describedSignIn(), spec.Beside); beside {
		return strings.HasSuffix(path.Clean(s.signInURL.Path), described)
	}
	root := func(p string) string { return strings.TrimSuffix(path.Clean(p), ".0") } // /v1.0 is /v1
	return s.signInURL.Hostname() == s.storage.Hostname() && root(s.signInURL.Path) == root(path.Dir(path.Clean(s.storage.Path)))
}

// SignIn returns the place to sign in. It skips the check if the run has only a token.
func (s *Scratch) SignIn() Resource {
	if s.session.signInURL == nil {
		s.check.Skip("the run has a token, not a user and key")
	}
	return Resource{scratch: s, Level: TopLevel}
}

// Top is SignIn, but skips the check unless the sign-in is the one that the profile describes.
func (s *Scratch) Top() Resource {
	top := s.SignIn()
	if !s.session.signsInAsDescribed() {
		s.check.Skip("users sign in with another system, not where the description has them")
	}
	return top
}

// User returns the credentials that the run signed in with.
func (s *Scratch) User() Credentials { return s.session.config.First }

// As signs in with these credentials.
func As(who Credentials) Option {
	return All(Header("X-Auth-User", who.User), Header("X-Auth-Key", who.Key))
}

// StorageURL returns the URL of the account under test.
func (s *Scratch) StorageURL() string { return s.session.StorageURL() }

// Token returns the token that requests carry by default.
func (s *Scratch) Token() string { return s.session.currentToken() }

// UseTokenOf switches the session to the token from a sign-in by the first user, because the
// server may have revoked the earlier token.
func (s *Scratch) UseTokenOf(signIn *Response) {
	if token, _, err := parseSignIn(signIn.Response); err == nil {
		s.session.mu.Lock()
		defer s.session.mu.Unlock()
		s.session.token = token
	}
}

// AccountOf returns the account that a sign-in reply names, and the option that
// sends its token.
func (s *Scratch) AccountOf(signIn *Response) (Resource, Option) {
	token, storage, err := parseSignIn(signIn.Response)
	if err != nil {
		s.Block(signIn, "signing in: "+err.Error())
	}
	return Resource{scratch: s, Level: AccountLevel, other: &otherAccount{storage, token}}, Token(token)
}
