package target

import (
	"github.com/pithos-api/pithos/conformance/internal/identity"
)

// This file has what checks need in order to sign in themselves.

// User returns the login that the run signed in with. It skips the check if the run has only a token.
func (s *Scratch) User() identity.Login {
	if s.session.first == nil {
		s.check.Skip("the run has a token, not a user and key")
	}
	return *s.session.first
}

// SignInAs signs in by whichever protocol the login has. If that is the first user, the session
// switches to the new token, because the server may have revoked the earlier one.
func (s *Scratch) SignInAs(who identity.Login) *Response {
	built, err := who.Request()
	if err != nil {
		s.check.Skip("the suite cannot sign in so: " + err.Error())
	}
	reply := Resource{scratch: s, Level: TopLevel}.do(built.Method, func(r *request) {
		built.Header = built.Header.With("User-Agent", r.Header.Get("User-Agent"))
		r.Request, r.login = *built, &who
	})
	if who == s.User() {
		s.UseTokenOf(reply)
	} else {
		_, _ = s.session.readGrant(who, reply.Response) // This hides the token. The check judges the reply.
	}
	return reply
}

// UseTokenOf switches the session to the token from a sign-in by the first user, if that gave one.
func (s *Scratch) UseTokenOf(signIn *Response) {
	if grant, err := s.session.readGrant(s.User(), signIn.Response); err == nil {
		s.session.mu.Lock()
		defer s.session.mu.Unlock()
		s.session.token = grant.Token
	}
}

// Granted returns what the reply to [Scratch.SignInAs] gives, or why it gives nothing.
func (r *Response) Granted() (identity.Grant, error) {
	if r.Err != nil {
		return identity.Grant{}, r.Err
	}
	return r.Login.Read(r.Response)
}

// AccountOf returns the account that the reply to [Scratch.SignInAs] names, and the option that
// sends its token.
func (s *Scratch) AccountOf(signIn *Response) (Resource, Option) {
	grant, err := signIn.Granted()
	if err != nil {
		s.Block(signIn, "signing in: "+err.Error())
	}
	return Resource{scratch: s, Level: AccountLevel, other: &otherAccount{grant.Storage, grant.Token}}, Token(grant.Token)
}

// SignIn returns the place to sign in with X-Auth-User and X-Auth-Key. It skips the check if users
// sign in otherwise.
func (s *Scratch) SignIn() Resource {
	if s.User().Protocol != identity.Headers {
		s.check.Skip("it is about X-Auth-User and X-Auth-Key, and this server's users sign in at an identity service")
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

// UserCatalogue returns the place that translates between the ids and the names of a Pithos cloud's
// users. Requests to it carry no token. It skips the check if the sign-in named no such place.
func (s *Scratch) UserCatalogue() Resource {
	at, err := identity.ParseURL(s.session.catalogue)
	if err != nil {
		s.check.Skip("users do not sign in at an identity service that has a user catalogue")
	}
	return Resource{scratch: s, Level: PublicLevel, other: &otherAccount{storage: at}}
}

// As sends a user and a key in the headers of a sign-in.
func As(who identity.Login) Option {
	return All(Header("X-Auth-User", who.User), Header("X-Auth-Key", who.Key))
}

// StorageURL returns the URL of the account under test.
func (s *Scratch) StorageURL() string { return s.session.StorageURL() }

// Token returns the token that requests carry by default.
func (s *Scratch) Token() string { return s.session.currentToken() }
