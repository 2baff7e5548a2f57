package astakos

import (
	"errors"
	"net/http"
	"slices"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/identity/internal/message"
	v2 "github.com/pithos-api/pithos/reference/internal/identity/internal/v2"
)

// authenticate says who holds a token. A request without a body gets only the catalogue.
func authenticate(r *api.Request) error {
	request, err := v2.ReadAuth(r)
	if errors.Is(err, message.ErrNoBody) {
		return message.Send(r, http.StatusOK, v2.Reply{Access: v2.Access{Catalog: catalog(r)}})
	} else if err != nil {
		return err
	}
	session, err := findSession(r.Authority(), request)
	if err != nil {
		return err
	}
	if !isTenantOf(request.Tenant(), session.Identity) {
		return api.BadRequest("the tenant must be the user's ID, %q", session.PithosID())
	}
	return message.Send(r, http.StatusOK, v2.NewReply(session, v2.Named{ID: session.PithosID(), Name: session.Name}, catalog(r)))
}

func isTenantOf(tenant string, who auth.Identity) bool {
	return tenant == "" || tenant == who.PithosID() || tenant == who.Account
}

// findSession returns the token that the request has, since kamaki expects no new one. To
// Astakos a password is a token too. Here it may also be the user's key, which gets a new token.
func findSession(authority *auth.Authority, request v2.Auth) (auth.Session, error) {
	if request.Token != nil {
		return sessionOf(authority, request.Token.ID)
	}
	given := request.Password
	isUser := func(who auth.Identity) bool {
		return given.UserID == who.PithosID() || slices.Contains([]string{who.PithosID(), who.Name, who.UserName()}, given.UserName)
	}
	if session, err := sessionOf(authority, given.Password); err == nil && isUser(session.Identity) {
		return session, nil
	}
	for user := range authority.Users() {
		if isUser(user.Identity) && isTenantOf(request.Tenant(), user.Identity) && auth.SameSecret(given.Password, user.Key) {
			return authority.Issue(auth.Claims{Identity: user.Identity, Methods: auth.ByPassword}), nil
		}
	}
	return auth.Session{}, errUnauthorized
}

func sessionOf(authority *auth.Authority, token string) (auth.Session, error) {
	claims, err := authority.Inspect([]byte(token))
	if claims.Unscoped {
		return auth.Session{}, auth.ErrUnscoped
	}
	return auth.Session{Claims: claims, Token: token}, err
}

// catalog has the names and the versions by which Synnefo's client library looks services up.
func catalog(r *api.Request) []v2.Service {
	service := func(serviceType, name, path, version string) v2.Service {
		s := v2.NewService(serviceType, name, r.BaseURL()+"/"+path)
		s.Endpoints[0].VersionID, s.Endpoints[0].UIURL = version, r.ServerURL()+"/console/"
		return s
	}
	return []v2.Service{
		service("object-store", "pithos_object-store", "v1", "v1"),
		service("identity", "astakos_identity", "v2.0", "v2.0"),
		service("account", "astakos_account", accountPath, "v1.0"),
	}
}
