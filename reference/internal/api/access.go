package api

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pithos-api/pithos/reference/internal/acl"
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

// authorize finds out who the caller is, and lets them in to the request's path.
func (c *call) authorize(needs right) error {
	if needs == nothing {
		return nil
	}
	if c.isTempURL() {
		return c.acceptTempURL()
	}
	if err := c.identify(); err != nil {
		return err
	}
	if err := c.findRank(); err != nil || needs == perItem {
		return err
	}
	err := c.require(c.path, needs)
	if errors.Is(err, store.ErrDenied) && needs == toRead && c.path.Object == "" {
		return c.admitToPart(err)
	}
	return err
}

// require refuses the request unless the caller has a right at p: now, and in
// each transaction that the request goes on to make.
func (c *call) require(p store.Path, needs right) error {
	if c.caller.owns(p.Account) {
		return nil
	}
	return c.enforce(c.permitTo(needs).At(p))
}

// enforce runs guard now, and adds it to those of the call's store.
func (c *call) enforce(guard store.Guard) error {
	err := c.Options.Store.WithView(c.ctx, guard)
	if err == nil {
		c.Store = c.Store.Guarded(guard)
	}
	return err
}

// storeFor returns the store for one item of a request on many.
func (c *call) storeFor(p store.Path, needs right) *store.Store {
	return c.Store.Guarded(c.permitTo(needs).At(p))
}

func (c *call) permitTo(needs right) store.Permit {
	return func(v store.View, p store.Path) error { return c.permit(v, p, needs) }
}

// findRank sets the caller's rank in the account of the request's path. Replies
// show secrets by that rank, so the caller must keep it to the end.
func (c *call) findRank() error {
	switch {
	case c.caller.owns(c.path.Account):
		c.caller.rank = acl.Admin
		return nil
	case c.caller.user.Name == "":
		return nil
	}
	return c.enforce(func(v store.View) error {
		rank, err := c.rankIn(v, c.path.Account)
		if err == nil && rank < c.caller.rank {
			return errWithdrawn
		}
		c.caller.rank = max(c.caller.rank, rank)
		return err
	})
}

func (c *call) rankIn(v store.View, account string) (acl.Rank, error) {
	switch {
	case c.caller.owns(account):
		return acl.Admin, nil
	case c.caller.user.Name == "":
		return acl.NoRank, nil
	}
	settings, err := v.AccountSettings(account)
	return acl.Account(settings.ACL).Rank(c.caller.names()), err
}

// permit decides every access: to the request's own path, and to whatever a
// symlink, a manifest, a copy or a bulk request leads to.
func (c *call) permit(v store.View, p store.Path, needs right) error {
	if c.caller.signed != nil {
		return c.caller.signed.permit(p, needs)
	}
	if c.caller.viaPublicURL {
		return permitPublic(v, p)
	}
	if rank, err := c.rankIn(v, p.Account); err != nil || rank >= rankFor(p, needs) {
		return err
	}
	switch allowed, err := c.containerAllows(v, p, needs); {
	case allowed && needs == toRemove:
		return c.permitUncovering(v, p)
	case allowed || err != nil:
		return err
	case c.caller.user.Name == "":
		return errNoToken
	}
	if allowed, err := c.sharingAllows(v, p, needs); allowed || err != nil {
		return err
	}
	return fmt.Errorf("%w: %q does not own the account %q, and has not been given this right", store.ErrDenied, c.caller.user.Name, p.Account)
}

// permitUncovering lets only a reader remove an object whose sharing list overrides
// that of a directory above it. Without the list, what it hid could be read.
func (c *call) permitUncovering(v store.View, p store.Path) error {
	if overrides, err := v.OverridesSharing(p); !overrides {
		return err
	}
	return c.permit(v, p, toRead)
}

// requireReading is require for a write whose outcome would tell of what is
// stored at p. what names that kind of write in the refusal.
func (c *call) requireReading(p store.Path, what string) error {
	if err := c.require(p, toRead); err != nil {
		return fmt.Errorf("%s needs the right to read: %w", what, err)
	}
	return nil
}

// termsIn returns the caller's identity and restrictions for a write in an account.
func (c *call) termsIn(account string) store.WriteOptions {
	terms := store.WriteOptions{ModifiedBy: c.caller.id()}
	if !c.caller.owns(account) {
		terms.MayRead, terms.MayDelete = c.permitTo(toRead), c.permitTo(toRemove)
	}
	return terms
}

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
func (c *call) containerAllows(v store.View, p store.Path, needs right) (bool, error) {
	if p.Container == "" || p.Object == "" && needs != toRead {
		return false, nil
	}
	settings, err := v.ContainerSettings(p)
	list := settings.Read
	if needs != toRead {
		list = settings.Write
	}
	request := acl.Request{Names: c.caller.names(), Referer: c.header("Referer"), Listing: p.Object == ""}
	return list.Public || acl.Container(list.Text).Allows(request), err
}

// withoutSecrets drops, for all but an account's admins, the metadata that they
// alone may see or set.
func (c *call) withoutSecrets(meta store.Metadata) store.Metadata {
	if c.caller.isAdmin() {
		return meta
	}
	return slices.DeleteFunc(slices.Clone(meta), func(f store.Field) bool { return slices.Contains(signingKeys, f.Key) })
}
