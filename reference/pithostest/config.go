package pithostest

import "github.com/pithos-api/pithos/reference/internal/auth"

// OpenRC returns a shell script that sets the OS_* variables for User.
func (s *Server) OpenRC() string { return s.config.OpenRC(auth.TestUsers()[0]) }

// CloudsYAML returns a clouds.yaml with the clouds "test:tester", "test2:tester2", "test:tester3" and
// "test:tester6".
func (s *Server) CloudsYAML() string { return s.config.CloudsYAML(auth.TestUsers()...) }

// KamakiRC returns kamaki's configuration for User. Its token does not expire.
func (s *Server) KamakiRC() string { return s.config.KamakiRC(auth.TestUsers()[0]) }

// ApplicationCredential returns User's application credential, for IdentityURL.
func (s *Server) ApplicationCredential() (id, secret string) {
	user := auth.TestUsers()[0]
	return user.ApplicationCredentialID(), user.ApplicationCredentialSecret()
}
