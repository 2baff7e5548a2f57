package keystone

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
)

// errWrongPassword does not say which part was wrong, which would tell who the users are.
var errWrongPassword = fmt.Errorf("%w: the user, the password, the project or the domain is wrong", errUnauthorized)

// issue answers a request for a token in version 3.
func (o Options) issue(r *api.Request) error {
	request, err := readAuthRequest(r)
	if err != nil {
		return err
	}
	claims, err := o.authenticate(r.Authority(), request)
	if err != nil {
		return err
	}
	if request.Scope != nil {
		if err := request.Scope.apply(&claims); err != nil {
			return err
		}
	}
	session := r.Authority().Issue(claims)
	return o.sendToken(r, http.StatusCreated, session.Token, session.Claims)
}

// authenticate tries every method that the request lists. They must all prove the same user.
func (o Options) authenticate(authority *auth.Authority, request authRequest) (all auth.Claims, _ error) {
	if len(request.Identity.Methods) == 0 {
		return all, fmt.Errorf("%w: auth.identity.methods is empty", errUnauthorized)
	}
	for _, method := range slices.Compact(slices.Sorted(slices.Values(request.Identity.Methods))) {
		claims, err := o.authenticateBy(method, authority, request)
		if err != nil {
			return all, err
		}
		if all.Name != "" && all.Name != claims.Name {
			return all, fmt.Errorf("%w: the methods are for different users", errUnauthorized)
		}
		claims.Methods |= all.Methods
		all = claims // "token" sorts last, so its expiry is the one that is kept.
	}
	return all, nil
}

func (o Options) authenticateBy(method string, authority *auth.Authority, request authRequest) (auth.Claims, error) {
	switch given := request.Identity; {
	case method == "password" && given.Password != nil:
		return o.byPassword(authority, given.Password.User, request.Scope)
	case method == "application_credential" && given.ApplicationCredential != nil:
		return o.byApplicationCredential(authority, given.ApplicationCredential)
	case method == "token" && given.Token != nil:
		return byToken(authority, given.Token.ID)
	case method == "password" || method == "application_credential" || method == "token":
		return auth.Claims{}, api.BadRequest("auth.identity.%s is missing", method)
	}
	return auth.Claims{}, fmt.Errorf("%w: the methods are password, application_credential and token", errUnauthorized)
}

// byPassword takes the scope into account, since users of different accounts may have the same name.
func (o Options) byPassword(authority *auth.Authority, given *passwordUser, s *scope) (auth.Claims, error) {
	if given == nil {
		return auth.Claims{}, api.BadRequest("auth.identity.password.user is missing")
	}
	if err := given.validate("auth.identity.password.user"); err != nil {
		return auth.Claims{}, err
	}
	for user := range authority.Users() {
		inScope := s == nil || s.Project == nil || s.Project.matches(user.Account, user.Account)
		if inScope && o.isUser(&given.inDomain, user.Identity) && auth.SameSecret(given.Password, user.Key) {
			return auth.Claims{Identity: user.Identity, Methods: auth.ByPassword}, nil
		}
	}
	return auth.Claims{}, errWrongPassword
}

func (o Options) isUser(ref *inDomain, who auth.Identity) bool {
	return ref.matches(o.userID(who), who.UserName())
}

func (o Options) byApplicationCredential(authority *auth.Authority, given *applicationCredential) (auth.Claims, error) {
	const field = "auth.identity.application_credential"
	if given.ID+given.Name == "" {
		return auth.Claims{}, api.BadRequest("%s must have an id or a name", field)
	}
	isCredentialOf := func(who auth.Identity) bool { return given.ID == who.ApplicationCredentialID() }
	if given.ID == "" {
		if err := given.User.validate(field + ".user"); err != nil {
			return auth.Claims{}, err
		}
		isCredentialOf = func(who auth.Identity) bool {
			return given.Name == auth.ApplicationCredentialName && o.isUser(given.User, who)
		}
	}
	for user := range authority.Users() {
		if isCredentialOf(user.Identity) && auth.SameSecret(given.Secret, user.ApplicationCredentialSecret()) {
			return auth.Claims{Identity: user.Identity, Methods: auth.ByApplicationCredential}, nil
		}
	}
	// Keystone answers 404 for an unknown ID. Here an ID follows from a name, so that would tell who the users are.
	return auth.Claims{}, fmt.Errorf("%w: the application credential or its secret is wrong", errUnauthorized)
}

// byToken returns the claims of a token that replaces the given one, and expires with it.
func byToken(authority *auth.Authority, token string) (auth.Claims, error) {
	if token == "" {
		return auth.Claims{}, api.BadRequest("auth.identity.token must have an id")
	}
	old, err := inspectSubject(authority, token)
	if old.Methods&auth.ByApplicationCredential != 0 {
		return auth.Claims{}, fmt.Errorf("%w: the token of an application credential cannot be exchanged", errForbidden)
	}
	return auth.Claims{Identity: old.Identity, Expires: old.Expires, Methods: old.Methods | auth.ByToken, Chain: cmp.Or(old.Chain, old.ID)}, err
}

// apply gives claims the scope, if their user may have it. Without a scope a token is for the user's own project.
func (s *scope) apply(claims *auth.Claims) error {
	switch {
	case claims.Methods&auth.ByApplicationCredential != 0:
		return fmt.Errorf("%w: an application credential has its own scope, and cannot ask for one", errUnauthorized)
	case s.Unscoped != nil:
		claims.Unscoped = true
	case s.Project == nil || !s.Project.matches(claims.Account, claims.Account):
		return fmt.Errorf("%w: the user's only scope is the project %q in the domain %s", errUnauthorized, claims.Account, auth.DomainName)
	}
	return nil
}
