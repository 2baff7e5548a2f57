package keystone

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/identity/internal/message"
	v2 "github.com/pithos-api/pithos/reference/internal/identity/internal/v2"
)

// issueV2 answers a request for a token in version 2.0.
func (o Options) issueV2(r *api.Request) error {
	request, err := v2.ReadAuth(r)
	if err != nil {
		return err
	}
	claims, err := o.authenticateV2(r.Authority(), request)
	if err != nil {
		return err
	}
	return message.Send(r, http.StatusOK, v2.NewReply(
		r.Authority().Issue(claims),
		v2.Named{ID: o.userID(claims.Identity), Name: claims.UserName()},
		[]v2.Service{
			v2.NewService("object-store", "swift", storageURL(r, claims.Account)),
			v2.NewService("identity", "keystone", version2.url(r)),
		},
	))
}

func (o Options) authenticateV2(authority *auth.Authority, request v2.Auth) (auth.Claims, error) {
	var s *scope
	if tenant := request.Tenant(); tenant != "" {
		s = &scope{Project: &inDomain{reference: reference{ID: tenant}}}
	}
	if request.Token == nil {
		given := request.Password
		user := inDomain{reference{ID: given.UserID, Name: given.UserName}, &reference{ID: auth.DomainID}}
		return o.byPassword(authority, &passwordUser{user, given.Password}, s)
	}
	claims, err := byToken(authority, request.Token.ID)
	switch {
	case errors.Is(err, errNotFound): // This version answers 401, where version 3 answers 404.
		return claims, fmt.Errorf("%w: the token is unknown, expired or revoked", errUnauthorized)
	case err == nil && s != nil:
		err = s.apply(&claims)
	}
	return claims, err
}
