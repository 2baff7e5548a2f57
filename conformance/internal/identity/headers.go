package identity

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// byHeaders signs in with a GET that has the user and the key in its headers.
type byHeaders struct{}

func (byHeaders) request(l Login) (*wire.Request, error) {
	return &wire.Request{Method: http.MethodGet, Header: wire.Header{{Name: "X-Auth-User", Value: l.User}, {Name: "X-Auth-Key", Value: l.Key}}}, nil
}

func (m byHeaders) read(_ Login, reply wire.Response) (Grant, error) {
	grant := Grant{Token: reply.Header.Get(m.tokenHeader())}
	if grant.Token == "" {
		return grant, errors.New("the reply has no X-Auth-Token")
	}
	storage, err := ParseURL(reply.Header.Get("X-Storage-Url"))
	if err != nil {
		return grant, fmt.Errorf("X-Storage-Url: %w", err)
	}
	grant.Storage = storage
	return grant, nil
}

func (byHeaders) tokenHeader() string { return "X-Auth-Token" }
