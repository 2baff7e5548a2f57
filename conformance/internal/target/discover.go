package target

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/identity"
	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// findAccount finds out what kind of URL the user gave, and signs in there if it is not the account's.
func (s *Session) findAccount() error {
	given, err := identity.ParseURL(s.config.URL)
	if err != nil {
		return err
	}
	if protocol, at, ok := identity.KeystoneAt(given); ok {
		return s.signInAtKeystone(protocol, at)
	}
	if s.expectsKeystone(given) {
		reply, _ := s.getAnonymously(given) // If this fails, so does the next request, which reports it.
		if protocol, at, ok := identity.KeystoneIn(given, reply, s.keystoneVersion()); ok {
			return s.signInAtKeystone(protocol, at)
		}
	}
	switch {
	case s.config.First.Cloud != nil:
		return s.signInBelow(given, errors.New(given.String()+" lists no versions of an identity service; if it is one, end its URL in /v3 or /v2.0"))
	case s.config.Token == "":
		return s.signInByHeaders(given)
	case strings.Trim(given.Path, "/") == "":
		return errors.New("with a token, the URL must be the account's storage URL, such as http://host/v1/account, or an identity service's, such as http://host/v3")
	}
	s.storage = given
	return nil
}

// expectsKeystone reports whether to ask the URL for its versions before trying anything else there.
// A server may take both kinds of sign-in, and must then get the user of the OS_* variables.
func (s *Session) expectsKeystone(given *url.URL) bool {
	if who := s.config.Environment; who != nil {
		return strings.TrimRight(who.Cloud.Auth.AuthURL, "/") == strings.TrimRight(given.String(), "/")
	}
	return s.config.Token != "" && !slices.ContainsFunc(strings.Split(given.Path, "/"), identity.IsAPIRoot)
}

// keystoneVersion returns the version of the identity API that the user asks for, or "".
func (s *Session) keystoneVersion() string {
	return cmp.Or(s.keystoneUser().Cloud, &identity.Cloud{}).Version
}

// signInByHeaders tries each place where the given URL may take X-Auth-User and X-Auth-Key. If
// none does, it asks whether the URL is an identity service's.
func (s *Session) signInByHeaders(given *url.URL) error {
	candidates := []*url.URL{given}
	if strings.Trim(given.Path, "/") == "" {
		candidates = []*url.URL{given.JoinPath("/v1/"), given.JoinPath("/auth/v1.0")}
		if s.describedSignIn() != "/" {
			slices.Reverse(candidates)
		}
	}
	var failures []error
	for _, candidate := range candidates {
		err := s.signInFirst(identity.Login{Credentials: s.config.First, Protocol: identity.Headers, URL: candidate.String()})
		if err == nil {
			return nil
		}
		failures = append(failures, err)
		if errors.Is(err, wire.ErrUnreachable) || errors.Is(err, wire.ErrTimeout) {
			return errors.Join(failures...)
		}
	}
	return s.signInBelow(given, errors.Join(failures...))
}

// signInBelow signs in at a version that the given URL lists. If it lists none, signInBelow returns
// the failure, with what the URL seems to be.
func (s *Session) signInBelow(given *url.URL, failure error) error {
	reply, err := s.getAnonymously(given)
	if err != nil {
		return errors.Join(failure, err)
	}
	if protocol, at, ok := identity.KeystoneIn(given, reply, s.keystoneVersion()); ok {
		return s.signInAtKeystone(protocol, at)
	}
	return errors.Join(failure, diagnose(given, reply))
}

// keystoneUser returns the credentials to show an identity service.
func (s *Session) keystoneUser() Credentials {
	switch config := s.config; {
	case config.Token != "":
		return identity.WithToken(config.Token, "PITHOS_TOKEN")
	case config.Environment != nil:
		return *config.Environment
	default:
		return config.First
	}
}

func (s *Session) signInAtKeystone(protocol identity.Protocol, at string) error {
	if s.config.EnvironmentProblem != "" {
		return errors.New(at + " is an identity service, and " + s.config.EnvironmentProblem)
	}
	who := s.keystoneUser()
	if who.User != s.config.First.User || who.Key != s.config.First.Key { // A real cloud is never sent a guessed password.
		if s.config.SecondGuessed {
			s.config.Second = Credentials{}
		}
		if s.config.AdminGuessed {
			s.config.Admin = Credentials{}
		}
	}
	err := s.signInFirst(identity.Login{Credentials: who, Protocol: protocol, URL: at})
	if refused, ok := errors.AsType[refusal](err); ok && isRedirect(refused.reply) {
		given, _ := url.Parse(at) // It was built from a parsed URL.
		return errors.Join(err, diagnose(given, refused.reply))
	}
	if err != nil && who.Cloud == nil && s.config.FirstGuessed {
		return errors.Join(err, errors.New("that is an identity service: set the OS_* variables, as its openrc file does, or give --os-cloud"))
	}
	return err
}

// signInFirst signs the first user in. If that works, it works out the other users' logins too.
func (s *Session) signInFirst(who identity.Login) error {
	grant, err := s.signInAtStart(who)
	if err != nil {
		return err
	}
	s.first, s.token, s.storage, s.catalogue = &who, grant.Token, grant.Storage, grant.Catalogue
	s.second, err = s.loginBesideFirst(s.config.Second, "--os-cloud2")
	if err != nil {
		return err
	}
	s.admin, err = s.loginBesideFirst(s.config.Admin, "--os-cloud-admin")
	return err
}

// loginBesideFirst returns the login of another user, or nil if there is none. They sign in where
// the first user does, unless they have a cloud of their own, which cloudFlag has named.
func (s *Session) loginBesideFirst(user Credentials, cloudFlag string) (*identity.Login, error) {
	if user.User == "" {
		return nil, nil
	}
	login := *s.first
	login.Credentials = user.Beside(s.first.Credentials)
	if user.Cloud == nil {
		return &login, nil
	}
	given, err := identity.ParseURL(user.Cloud.Auth.AuthURL)
	if err != nil {
		return nil, err
	}
	protocol, at, ok := identity.KeystoneAt(given)
	if !ok {
		reply, _ := s.getAnonymously(given)
		protocol, at, ok = identity.KeystoneIn(given, reply, user.Cloud.Version)
	}
	if !ok {
		return nil, errors.New(cloudFlag + ": " + given.String() + " lists no versions of an identity service")
	}
	login.Protocol, login.URL = protocol, at
	return &login, nil
}

func (s *Session) getAnonymously(at *url.URL) (wire.Response, error) {
	return s.doPatiently(&wire.Request{Origin: origin(at), Method: http.MethodGet, Target: cmp.Or(at.EscapedPath(), "/"), Header: baseHeader(at)})
}
