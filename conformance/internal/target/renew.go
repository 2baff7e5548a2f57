package target

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
)

// renewed reports whether a request failed only because the session's token had
// expired, and there is now a new one. Any other 401 is the server's answer.
func (s *Session) renewed(req *request, response *Response) bool {
	sessionToken := req.token != "" && req.Header.Get("X-Auth-Token") == req.token && response.Resource.home == nil
	if response.Status != http.StatusUnauthorized || !sessionToken || req.second {
		return false
	}
	s.renewing.Lock()
	defer s.renewing.Unlock()
	if s.currentToken() != req.token {
		return true // another request has renewed it
	}
	if !req.undoing && !s.refuses(req.token) { // Undoing does not depend on that read.
		return false
	}

	token, err := "", errors.New("there is no user and key to get another with")
	if s.signInURL != nil {
		token, _, err = s.signIn(s.config.First)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if err != nil {
		if !req.undoing {
			s.lost = cmp.Or(s.lost, fmt.Errorf("the token has expired, and %w", err))
		}
		return false
	}
	s.token = token
	return true
}

func (s *Scratch) noteRenewal() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.log.Renewals++
}
