package api

import (
	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/auth"
)

// caller is who a request comes from.
type caller struct {
	// user and service hold the two tokens. Either may be zero.
	user, service auth.Identity

	// rank is the standing in the account of the request's own path.
	rank acl.Rank

	// signed, if set, is all the authority that the request has.
	signed *signedRequest

	// viaPublicURL says that the request can reach only what is public.
	viaPublicURL bool

	// partial says that the caller sees of an account or a container only what is
	// shared with them.
	partial bool

	// grantees are the names by which a sharing list knows the caller, once looked up.
	grantees acl.Grantees
}

// id names the caller to Pithos, in which a user is an account.
func (c caller) id() string {
	switch {
	case c.user.Owner:
		return c.user.Account
	case c.user.Name != "" && c.user.Name == c.user.Account: // a member must not pass for the owner
		return c.user.Name + ":"
	}
	return c.user.Name
}

func (c caller) isAdmin() bool { return c.rank == acl.Admin }

// names are those by which an ACL can let the caller in.
func (c caller) names() (names []string) {
	for _, who := range []auth.Identity{c.user, c.service} {
		if who.Name != "" {
			names = append(names, who.Name, who.Account)
		}
	}
	return names
}

func (c caller) owns(account string) bool {
	return c.user.Owner && c.user.Account == account || c.service.Owner && c.service.Account == account
}

// identify refuses a bad token even where none is needed, so that its holder
// knows to sign in again. A bad service token only adds nothing, as in Swift.
func (c *call) identify() (err error) {
	token := c.token()
	if token == "" {
		return nil
	}
	if service := c.header("X-Service-Token"); service != "" {
		c.caller.service, _ = c.Authority.Identify([]byte(service))
	}
	c.caller.user, err = c.Authority.Identify([]byte(token))
	return err
}

func (c *call) token() string {
	token := c.header("X-Auth-Token")
	if token == "" {
		token = c.header("X-Storage-Token")
	}
	if token == "" && c.dialect.updates { // as a form must send it
		token = c.param("X-Auth-Token")
	}
	return token
}
