package target

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"

	"github.com/pithos-api/pithos/conformance/internal/identity"
)

// renewToken gets a new token if a request failed only because the session's token had expired,
// and reports whether to repeat the request. Any other 401 goes to the check.
func (s *Session) renewToken(req *request, response *Response) bool {
	sessionToken := req.token != "" && req.Header.Get("X-Auth-Token") == req.token && response.Resource.other == nil
	if response.Status != http.StatusUnauthorized || !sessionToken || req.retried {
		return false
	}
	s.renewing.Lock()
	defer s.renewing.Unlock()
	if s.currentToken() != req.token {
		return true // Another request has renewed the token.
	}
	// A clean-up request gets a new token without this test, because it must work even if the
	// account cannot be read.
	if !req.undoing && !s.refuses(req.token) {
		return false
	}

	grant, err := identity.Grant{}, errors.New("there is no user and key to get another with")
	if s.first != nil {
		grant, err = s.signIn(*s.first)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if err != nil {
		if !req.undoing {
			s.abandoned = cmp.Or(s.abandoned, fmt.Errorf("the token has expired, and %w", err))
		}
		return false
	}
	s.token = grant.Token
	return true
}

func (s *Scratch) noteRenewal() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.log.Renewals++
}
