package target

import (
	"github.com/pithos-api/pithos/conformance/internal/identity"
	"github.com/pithos-api/pithos/spec"
)

// Ticket lets another process join a session without signing in. A second sign-in could revoke the
// session's token.
type Ticket struct {
	Config                       Config
	First, Second, Admin         *identity.Login
	StorageURL, Token, Catalogue string
	HTTP11, OneShot              bool
	Info                         Info
}

// Ticket returns what [Join] needs. That many processes will share the session's --rate.
func (s *Session) Ticket(processes int) Ticket {
	config := s.config
	config.Rate /= float64(processes)
	return Ticket{config, s.first, s.second, s.admin, s.StorageURL(), s.currentToken(), s.catalogue, s.http11, s.oneShot, s.info}
}

// Join returns a session for the same account as the ticket's.
func Join(ticket Ticket, profile *spec.Profile) (*Session, error) {
	s, err := newSession(ticket.Config, profile)
	if err != nil {
		return nil, err
	}
	s.first, s.second, s.admin, s.catalogue = ticket.First, ticket.Second, ticket.Admin, ticket.Catalogue
	s.token, s.http11, s.info = ticket.Token, ticket.HTTP11, ticket.Info
	s.secrets.add(s.token)
	if ticket.OneShot {
		s.client.StopReusing()
	}
	s.storage, err = identity.ParseURL(ticket.StorageURL)
	return s, err
}
