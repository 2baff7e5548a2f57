package keystone

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
)

const subjectHeader = "X-Subject-Token"

func (o Options) validate(r *api.Request) error {
	subject, err := readSubject(r)
	if err != nil {
		return err
	}
	return o.sendToken(r, http.StatusOK, r.Header(subjectHeader), subject)
}

func revoke(r *api.Request) error {
	subject, err := readSubject(r)
	if err != nil {
		return err
	}
	if err := r.Authority().Revoke(subject); err != nil {
		return err
	}
	return r.Reply(http.StatusNoContent)
}

// readSubject returns the claims of the token that the request is about, which must be the caller's own.
func readSubject(r *api.Request) (auth.Claims, error) {
	token := r.Header("X-Auth-Token")
	if token == "" {
		return auth.Claims{}, access.ErrNoToken
	}
	caller, err := r.Authority().Inspect([]byte(token))
	if err != nil {
		return auth.Claims{}, err
	}
	if r.Header(subjectHeader) == "" {
		return auth.Claims{}, fmt.Errorf("%w: name one of your own tokens in %s", errForbidden, subjectHeader)
	}
	subject, err := inspectSubject(r.Authority(), r.Header(subjectHeader))
	if err == nil && subject.Name != caller.Name {
		return auth.Claims{}, fmt.Errorf("%w: %s is another user's token", errForbidden, subjectHeader)
	}
	return subject, err
}

// inspectSubject reports a bad token as missing, since a 401 would be about the caller's token.
func inspectSubject(authority *auth.Authority, token string) (auth.Claims, error) {
	claims, err := authority.Inspect([]byte(token))
	if errors.Is(err, auth.ErrUnknownToken) || errors.Is(err, auth.ErrExpiredToken) || errors.Is(err, auth.ErrRevokedToken) {
		return claims, fmt.Errorf("%w: %s", errNotFound, err.Error())
	}
	return claims, err
}
