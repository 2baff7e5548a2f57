package target

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/identity"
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
	if err := s.signInSecond(); err != nil {
		s.check.SkipFeature(SecondUserFeature, err.Error())
	}
	return Second{Account: Resource{scratch: s, Level: AccountLevel, other: s.second}, Name: s.secondName}
}

// HasSecond reports whether [Scratch.Second] would return a user, and not skip the check.
func (s *Scratch) HasSecond() bool { return s.signInSecond() == nil }

// signInSecond sets s.second, unless it is set. Its error says what the check lacks.
func (s *Scratch) signInSecond() error {
	user := s.session.second
	if s.second != nil {
		return nil
	}
	if user == nil {
		return errors.New("needs a second user: give --user2 and --key2, or --os-cloud2, beside the first user")
	}
	grant, err := s.session.secondGrant.get(s, func() (identity.Grant, error) { return s.SignInAs(*user).Granted() })
	if err != nil {
		return fmt.Errorf("needs a second user, and %q cannot sign in: %w", user.User, err)
	}
	if grant.Storage.String() == s.session.storage.String() {
		return errors.New("needs a second account, and both users get the same one")
	}
	name := user.User
	if s.session.profile.ACLsNameAccounts {
		name, _, _ = strings.Cut(name, ":")
	}
	s.second, s.secondName = &otherAccount{grant.Storage, grant.Token}, cmp.Or(grant.ACLName, name)
	return nil
}

// cachedGrant saves checks from signing in again, which takes an identity service long.
type cachedGrant struct {
	mu    sync.Mutex
	grant identity.Grant
	until time.Time
}

// get returns the kept grant during the first half of its token's life, and otherwise signs in.
func (c *cachedGrant) get(s *Scratch, signIn func() (identity.Grant, error)) (identity.Grant, error) {
	if !c.mu.TryLock() {
		s.Wait(c.mu.Lock) // The check that is signing in needs its turn to finish.
	}
	defer c.mu.Unlock()
	if time.Now().Before(c.until) {
		return c.grant, nil
	}
	grant, err := signIn()
	if err == nil {
		c.grant, c.until = grant, time.Now().Add(grant.Lifetime/2)
	}
	return grant, err
}

func (c *cachedGrant) forget() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.until = time.Time{}
}

// AccountInACL returns how an ACL refers to every user of the second user's account or project.
func (u Second) AccountInACL() string {
	account, _, _ := strings.Cut(u.Name, ":")
	if u.Account.scratch.session.second.Protocol != identity.Headers {
		return account + ":*"
	}
	return account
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
