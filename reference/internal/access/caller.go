// Package access decides who may do and see what. The store asks for each of a
// request's rights again inside each of its transactions.
package access

import (
	"context"
	"fmt"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// The refusals that are answered with 401, since signing in or signing anew may help.
var (
	ErrNoToken   = fmt.Errorf("%w: no X-Auth-Token header: sign in first", store.ErrDenied)
	ErrSignature = fmt.Errorf("%w: the signature does not cover this request", store.ErrDenied)
)

var errWithdrawn = fmt.Errorf("%w: a right was withdrawn during the request", store.ErrDenied)

// Caller is who one request comes from, and the rights that the request has required so far.
type Caller struct {
	// Referer is the request's header of that name, which a container's ACL may allow.
	Referer string

	// HonourSharing has Pithos's sharing lists and public objects give rights.
	HonourSharing bool

	// AsksForVersion says that the request names a version of an object, and so may
	// reach more than the current one.
	AsksForVersion bool

	// user and service are the holders of the two tokens. Either may be zero.
	user, service auth.Identity
	authority     *auth.Authority

	// aclNames are the names by which an ACL knows the caller, once worked out.
	aclNames []string

	// rank is the caller's rank in account, which is that of the request's path.
	account string
	rank    acl.Rank

	// A request with a signature or a public URL has no other authority.
	signature    *signature
	viaPublicURL bool

	// onlyShared says that the caller may list only what is shared with them.
	onlyShared bool

	// grantees are the names by which a sharing list knows the caller, once looked up.
	grantees acl.Grantees

	ctx                context.Context //nolint:containedctx // A Caller lives for one request.
	unguarded, guarded *store.Store
}

// NewCaller returns an anonymous caller.
func NewCaller(ctx context.Context, s *store.Store) Caller {
	return Caller{ctx: ctx, unguarded: s, guarded: s}
}

// Identify finds out who holds the tokens. A bad token is refused even where none is needed,
// so that its holder knows to sign in again. A bad service token only adds no rights, as in Swift.
func (c *Caller) Identify(authority *auth.Authority, token, serviceToken string) (err error) {
	if token == "" {
		return nil
	}
	c.authority, c.aclNames = authority, nil
	if serviceToken != "" {
		c.service, _ = authority.Identify([]byte(serviceToken))
	}
	c.user, err = authority.Identify([]byte(token))
	return err
}

// ID returns the caller's name in Pithos, where a user is an account.
func (c *Caller) ID() string { return c.user.PithosID() }

// Account returns the account of the caller's token, or "" if there is no token.
func (c *Caller) Account() string { return c.user.Account }

func (c *Caller) isAnonymous() bool { return c.user.Name == "" }

func (c *Caller) owns(account string) bool {
	return c.user.Owner && c.user.Account == account || c.service.Owner && c.service.Account == account || c.IsReseller()
}

// IsReseller reports whether the caller is a reseller's administrator.
func (c *Caller) IsReseller() bool { return c.user.Reseller || c.service.Reseller }

// names returns the names by which an ACL can let the caller in.
func (c *Caller) names() []string {
	if c.aclNames == nil {
		for _, who := range []auth.Identity{c.user, c.service} {
			if who.Name != "" {
				c.aclNames = append(c.aclNames, c.authority.ACLNames(who)...)
			}
		}
	}
	return c.aclNames
}
