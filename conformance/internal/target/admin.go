package target

import (
	"errors"
	"fmt"

	"github.com/pithos-api/pithos/conformance/internal/identity"
)

// AdminUserFeature names the feature that checks with a reseller's administrator need.
const AdminUserFeature = "admin-user"

var errNoAdmin = errors.New("needs a reseller's administrator: give --admin-user and --admin-key, or --os-cloud-admin, beside the first user")

// AsAdmin sends a request as the reseller's administrator. It skips the check if the run has none.
func (s *Scratch) AsAdmin() Option {
	if s.adminToken == "" {
		token, err := s.signInAdmin()
		if err != nil {
			s.check.SkipFeature(AdminUserFeature, err.Error())
		}
		s.adminToken = token
	}
	return Token(s.adminToken)
}

// signInAdmin returns the administrator's token. Its error says what the check lacks.
func (s *Scratch) signInAdmin() (token string, _ error) {
	session, user := s.session, s.session.admin
	if user == nil {
		return "", errNoAdmin
	}
	if user.User == session.first.User {
		return "", errors.New("needs an administrator who is not the first user, since no quota binds an administrator")
	}
	grant, err := session.adminGrant.get(s, func() (identity.Grant, error) {
		grant, err := s.SignInAs(*user).Granted()
		// A server may have the default user, or take any user for a guest, without giving them the role.
		if err == nil && session.config.AdminGuessed && session.refuses(grant.Token) {
			return grant, errors.New("they may not read the account")
		}
		return grant, err
	})
	if err != nil {
		return "", fmt.Errorf("needs a reseller's administrator, and %q cannot act as one: %w", user.User, err)
	}
	return grant.Token, nil
}
