package target

import (
	"errors"
	"fmt"
	"net/url"
	"strconv"
	"strings"
)

// SecondUserFeature names the feature that checks with two accounts need.
const SecondUserFeature = "second-user"

// secondMark follows the check's prefix in the name of a container in the second account.
const secondMark = "second"

// otherAccount is the URL and the token of an account other than the session's. A public URL uses
// it too, without a token.
type otherAccount struct {
	storage *url.URL
	token   string
}

// Second is the user of another account.
type Second struct {
	// Account is the user's account. Requests to it and to its contents carry the user's token.
	Account Resource

	// Name is how an ACL refers to the user.
	Name string
}

// Second signs in the second user. It skips the check if there is no such user, or if both users
// have the same account.
func (s *Scratch) Second() Second {
	user := s.session.config.Second
	if err := s.signInSecond(); err != nil {
		s.check.SkipFeature(SecondUserFeature, err.Error())
	}
	second := Second{Account: Resource{scratch: s, Level: AccountLevel, other: s.second}, Name: user.User}
	if s.session.profile.ACLsNameAccounts {
		second.Name, _, _ = strings.Cut(user.User, ":")
	}
	return second
}

// HasSecond reports whether [Scratch.Second] would return a user, and not skip the check.
func (s *Scratch) HasSecond() bool { return s.signInSecond() == nil }

// signInSecond sets s.second, unless it is set. Its error says what the check lacks.
func (s *Scratch) signInSecond() error {
	user := s.session.config.Second
	if s.second != nil {
		return nil
	}
	if user.User == "" || s.session.signInURL == nil {
		return errors.New("needs a second user: give --user2 and --key2, beside --user and --key")
	}
	token, storage, err := parseSignIn(s.SignIn().Get(As(user)).Response)
	if err != nil {
		return fmt.Errorf("needs a second user, and %q cannot sign in: %w", user.User, err)
	}
	if storage.String() == s.session.storage.String() {
		return errors.New("needs a second account, and both users get the same one")
	}
	s.second = &otherAccount{storage, token}
	return nil
}

// Token sends a request as the second user.
func (u Second) Token() Option { return Token(u.Account.other.token) }

// Unused names a container that exists in neither account.
func (u Second) Unused() Container {
	s := u.Account.scratch
	s.named++
	return u.Account.containerNamed(s.Stem + secondMark + strconv.Itoa(s.named))
}

// Container makes a new container in the second user's account, as set-up.
func (u Second) Container(options ...Option) Container { return u.Unused().Create(options...) }

// SameName names the container in the first account that has the same name as c.
func (s *Scratch) SameName(c Container) Container { return s.Account().containerNamed(c.Name) }
