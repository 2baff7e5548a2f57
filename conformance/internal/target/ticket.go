package target

import "github.com/pithos-api/pithos/spec"

// Ticket lets another process join a session without signing in. A second sign-in could revoke the
// session's token.
type Ticket struct {
	Config                       Config
	SignInURL, StorageURL, Token string
	HTTP11, OneShot              bool
	Info                         Info
}

// Ticket returns what [Join] needs.
func (s *Session) Ticket() Ticket {
	return Ticket{s.config, s.SignInURL(), s.StorageURL(), s.currentToken(), s.http11, s.oneShot, s.info}
}

// Join returns a session for the same account as the ticket's.
func Join(ticket Ticket, profile *spec.Profile) (*Session, error) {
	s, err := newSession(ticket.Config, profile)
	if err != nil {
		return nil, err
	}
	s.token, s.http11, s.info = ticket.Token, ticket.HTTP11, ticket.Info
	s.secrets.add(s.token)
	if ticket.OneShot {
		s.client.StopReusing()
	}
	s.storage, err = parseURL(ticket.StorageURL)
	if err == nil && ticket.SignInURL != "" {
		s.signInURL, err = parseURL(ticket.SignInURL)
	}
	return s, err
}
