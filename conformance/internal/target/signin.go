package target

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"path"
	"strings"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/identity"
	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/spec"
)

// errRefused marks a sign-in that would fail again.
var errRefused = errors.New("the sign-in is refused")

// refusal is a sign-in that would fail again. It matches [errRefused], and keeps its own message.
type refusal struct {
	error
	reply wire.Response
}

func (r refusal) Unwrap() []error { return []error{r.error, errRefused} }

// signInAtStart retries only for `clean`. A run that cannot start has changed nothing, so it can
// give up at once.
func (s *Session) signInAtStart(who identity.Login) (identity.Grant, error) {
	grant, err := s.signIn(who)
	if s.cleaning && err != nil && !errors.Is(err, errRefused) && !errors.Is(err, wire.ErrUnreachable) {
		return s.signInWith(s.finalRetrier(), who)
	}
	return grant, err
}

func (s *Session) signIn(who identity.Login) (identity.Grant, error) {
	return s.signInWith(&retrier{exhausted: true}, who)
}

func (s *Session) signInWith(retry *retrier, who identity.Login) (grant identity.Grant, err error) {
	request, err := who.Request()
	if err != nil {
		return grant, refusal{error: fmt.Errorf("signing in as %q: %w", who.User, err)}
	}
	var reply wire.Response
	unsent := retry.repeat(time.Sleep, func() (wire.Response, bool, error) {
		reply, err = s.doPatiently(request)
		return reply, isTransient(reply.Status, err), err
	})
	err = cmp.Or(unsent, err)
	if err == nil {
		grant, err = s.readGrant(who, reply)
		if err != nil && !isTransient(reply.Status, nil) {
			err = refusal{err, reply}
		}
	}
	if err != nil {
		return identity.Grant{}, fmt.Errorf("signing in as %q at %s: %w", who.User, who.URL, err)
	}
	return grant, nil
}

// readGrant also remembers the token as a secret, since it may have come in the body.
func (s *Session) readGrant(who identity.Login, reply wire.Response) (identity.Grant, error) {
	grant, err := who.Read(reply)
	s.secrets.keep(grant.Token)
	return grant, err
}

// describedSignIn returns the path at which the profile has users sign in.
func (s *Session) describedSignIn() string {
	if op := s.profile.Operation("signIn"); op != nil {
		return op.Path
	}
	return "/"
}

// signsInAsDescribed reports whether the first user signs in as the profile says. The description
// does not cover the sign-in of another identity system.
func (s *Session) signsInAsDescribed() bool {
	at := s.signInURL()
	if s.first.Protocol != identity.Headers {
		return false
	}
	if described, beside := strings.CutPrefix(s.describedSignIn(), spec.Beside); beside {
		return strings.HasSuffix(path.Clean(at.Path), described)
	}
	root := func(p string) string { return strings.TrimSuffix(path.Clean(p), ".0") } // /v1.0 is /v1
	return at.Hostname() == s.storage.Hostname() && root(at.Path) == root(path.Dir(path.Clean(s.storage.Path)))
}

func (s *Session) signInURL() *url.URL {
	at, _ := url.Parse(s.first.URL) // The first user has signed in there, so it is valid.
	return at
}
