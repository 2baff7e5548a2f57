package api

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// right is what an operation needs at its own path.
type right int

const (
	nothing right = iota // not even a token
	perItem              // the handler asks for each thing that it touches
	toRead
	toWrite
	toRemove // as toWrite, but sharing never gives it
)

// caller is who a request comes from.
type caller struct {
	// user and service hold the two tokens. Either may be zero.
	user, service auth.Identity

	// rank is the standing in the account of the request's own path.
	rank acl.Rank

	// tempURL, if set, is all the authority that the request has.
	tempURL *tempURL

	// viaPublicURL says that the request can reach only what is public.
	viaPublicURL bool

	// partial says that the caller sees of an account or a container only what is
	// shared with them.
	partial bool

	grantees acl.Grantees // found when first needed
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

// authorize finds out who the caller is, and lets them in to the request's path.
func (c *call) authorize(needs right) (err error) {
	if needs == nothing {
		return nil
	}
	if c.isTempURL() {
		return c.acceptTempURL()
	}
	if err := c.identify(); err != nil {
		return err
	}
	if c.caller.rank, err = c.rankIn(c.path.Account); err != nil || needs == perItem {
		return err
	}
	err = c.permit(c.path, needs)
	if errors.Is(err, store.ErrDenied) && needs == toRead && c.path.Object == "" {
		return c.admitToPart(err)
	}
	return err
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

func (c *call) rankIn(account string) (acl.Rank, error) {
	switch {
	case c.caller.owns(account):
		return acl.Admin, nil
	case c.caller.user.Name == "":
		return acl.Stranger, nil
	}
	state, err := c.Store.Account(c.ctx, store.Path{Account: account})
	return acl.Account(state.ACL).Rank(c.caller.names()), err
}

// permit decides every access: to the request's own path, and to whatever a
// symlink, a manifest, a copy or a bulk request leads to.
func (c *call) permit(p store.Path, needs right) (err error) {
	if c.caller.tempURL != nil {
		return c.caller.tempURL.permit(p)
	}
	if c.caller.viaPublicURL {
		return c.permitPublic(p)
	}
	rank := c.caller.rank
	if p.Account != c.path.Account {
		if rank, err = c.rankIn(p.Account); err != nil {
			return err
		}
	}
	if rank >= rankFor(p, needs) {
		return nil
	}
	switch allowed, err := c.containerAllows(p, needs); {
	case allowed || err != nil:
		return err
	case c.caller.user.Name == "":
		return errNoToken
	}
	if allowed, err := c.sharingAllows(p, needs); allowed || err != nil {
		return err
	}
	return fmt.Errorf("%w: %q does not own the account %q, and has not been given this right", store.ErrDenied, c.caller.user.Name, p.Account)
}

// termsAt returns those on which the caller writes at p.
func (c *call) termsAt(p store.Path) (store.Terms, error) {
	terms := store.Terms{By: c.caller.id()}
	if !c.dialect.sharing { // which alone gives the right to write without that to delete
		return terms, nil
	}
	err := c.permit(p, toRemove)
	if terms.NoExpiry = errors.Is(err, store.ErrDenied); terms.NoExpiry {
		return terms, nil
	}
	return terms, err
}

func (c *call) permitReading(p store.Path) error { return c.permit(p, toRead) }

func rankFor(p store.Path, needs right) acl.Rank {
	switch {
	case needs == toRead:
		return acl.ReadOnly
	case p.Container != "":
		return acl.ReadWrite
	}
	return acl.Admin
}

// containerAllows asks a container's ACLs, which never allow a write to the
// container itself.
func (c *call) containerAllows(p store.Path, needs right) (bool, error) {
	if p.Container == "" || p.Object == "" && needs != toRead {
		return false, nil
	}
	settings, err := c.settingsOf(p)
	list := settings.Read
	if needs != toRead {
		list = settings.Write
	}
	request := acl.Request{Names: c.caller.names(), Referer: c.header("Referer"), Listing: p.Object == ""}
	return list.Public || acl.Container(list.Text).Allows(request), err
}

// settingsOf takes a missing container for one with no settings, so that a
// stranger cannot tell it from a private one.
func (c *call) settingsOf(p store.Path) (store.Settings, error) {
	settings, err := c.Store.Settings(c.ctx, p)
	if errors.Is(err, store.ErrNoContainer) {
		return store.Settings{}, nil
	}
	return settings, err
}

// withoutSecrets drops, for all but an account's admins, the metadata that they
// alone may see or set.
func (c *call) withoutSecrets(meta store.Metadata) store.Metadata {
	if c.caller.isAdmin() {
		return meta
	}
	return slices.DeleteFunc(slices.Clone(meta), func(f store.Field) bool { return slices.Contains(signingKeys, f.Key) })
}
