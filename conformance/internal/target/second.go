package target

import (
	"fmt"
	"net/url"
	"strconv"
	"strings"
)

// SecondUserFeature is the name of what a run lacks without a second account.
const SecondUserFeature = "second-user"

// secondMark follows the stem in the name of a container in the second account.
const secondMark = "second"

// home is an account other than the session's, and its owner's token.
type home struct {
	storage *url.URL
	token   string
}

// Second is the user of another account.
type Second struct {
	// Account is theirs. Requests to it, and to what is in it, carry their token.
	Account Resource

	// Name is how an ACL names them.
	Name string
}

// Second signs in the second user, or skips the check if that gives no account
// other than the first's.
func (s *Scratch) Second() Second {
	user := s.session.config.Second
	if s.second == nil {
		s.second = s.signInSecond(user)
	}
	second := Second{Account: Resource{scratch: s, Level: AccountLevel, home: s.second}, Name: user.User}
	if s.session.profile.ACLsNameAccounts {
		second.Name, _, _ = strings.Cut(user.User, ":")
	}
	return second
}

func (s *Scratch) signInSecond(user Credentials) *home {
	if user.User == "" || s.session.signInURL == nil {
		s.check.Lack(SecondUserFeature, "needs a second user: give --user2 and --key2, beside --user and --key")
	}
	token, storage, err := grantIn(s.SignIn().Get(As(user)).Response)
	if err != nil {
		s.check.Lack(SecondUserFeature, fmt.Sprintf("needs a second user, and %q cannot sign in: %v", user.User, err))
	}
	if storage.String() == s.session.storage.String() {
		s.check.Lack(SecondUserFeature, "needs a second account, and both users get the same one")
	}
	return &home{storage, token}
}

// Token makes a request theirs.
func (u Second) Token() Option { return Token(u.Account.home.token) }

// Unused names a container that exists in neither account.
func (u Second) Unused() Container {
	s := u.Account.scratch
	s.named++
	return u.Account.containerNamed(s.Stem + secondMark + strconv.Itoa(s.named))
}

// Container makes a new container in their account, as set-up.
func (u Second) Container(options ...Option) Container { return u.Unused().Create(options...) }

// Namesake names the container of the first account that has the name of c.
func (s *Scratch) Namesake(c Container) Container { return s.Account().containerNamed(c.Name) }
