package access

import (
	"fmt"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// Right is what an operation needs at a path.
type Right int

// The rights.
const (
	Read Right = iota + 1
	Write
	Delete     // An ACL gives this with Write, but sharing never gives it.
	Administer // The right of an account's owner and admins.
)

// decide returns nil if the caller has a right at p. It judges the request's own
// path, and whatever a symlink, a manifest, a copy or a bulk request leads to.
func (c *Caller) decide(v store.View, p store.Path, right Right) error {
	switch {
	case c.signature != nil:
		return c.signature.decide(p, right)
	case c.viaPublicURL:
		return decidePublic(v, p, right)
	}
	if rank, err := c.rankIn(v, p.Account); err != nil || rank >= rankNeeded(p, right) {
		return err
	}
	if right == Administer {
		return store.ErrDenied
	}
	switch allowed, err := c.containerACLAllows(v, p, right); {
	case err != nil:
		return err
	case allowed && right == Delete:
		return c.decideDeleteOfSharingList(v, p)
	case allowed:
		return nil
	case c.isAnonymous():
		return ErrNoToken
	}
	if allowed, err := c.sharingAllows(v, p, right); allowed || err != nil {
		return err
	}
	return fmt.Errorf("%w: %q does not own the account %q, and has not been given this right", store.ErrDenied, c.user.Name, p.Account)
}

func (c *Caller) rankIn(v store.View, account string) (acl.Rank, error) {
	switch {
	case c.owns(account):
		return acl.Admin, nil
	case c.isAnonymous():
		return acl.NoRank, nil
	}
	settings, err := v.AccountSettings(account)
	return acl.Account(settings.ACL).Rank(c.names()), err
}

func rankNeeded(p store.Path, right Right) acl.Rank {
	switch {
	case right == Read:
		return acl.ReadOnly
	case right != Administer && p.Container != "":
		return acl.ReadWrite
	}
	return acl.Admin
}

// containerACLAllows asks a container's ACLs, which never allow a write to the container itself.
func (c *Caller) containerACLAllows(v store.View, p store.Path, right Right) (bool, error) {
	if p.Container == "" || p.Object == "" && right != Read {
		return false, nil
	}
	settings, err := v.ContainerSettings(p)
	list := settings.Read
	if right != Read {
		list = settings.Write
	}
	request := acl.Request{Names: c.names(), Referer: c.Referer, Listing: p.Object == ""}
	return list.Public || acl.Container(list.Text).Allows(request), err
}

// decideDeleteOfSharingList requires the right to read in order to delete an object whose sharing
// list overrides that of a directory above it. After the delete the directory's list applies again,
// so a writer could otherwise gain access to the objects that the deleted list protected.
func (c *Caller) decideDeleteOfSharingList(v store.View, p store.Path) error {
	if overrides, err := v.OverridesSharing(p); !overrides {
		return err
	}
	return c.decide(v, p, Read)
}

func (c *Caller) sharingAllows(v store.View, p store.Path, right Right) (bool, error) {
	if !c.HonourSharing || p.Object == "" || right == Delete {
		return false, nil
	}
	grantees, err := c.granteesIn(v)
	if err != nil {
		return false, err
	}
	c.grantees = grantees
	grant, err := v.Grant(p)
	if right == Write {
		return grant.Sharing.Allows(grantees) == acl.Write, err
	}
	// Publishing an object shows its current version, and not those before it.
	return grant.Sharing.Allows(grantees) >= acl.Read || grant.Public && !c.AsksForVersion, err
}

// granteesIn returns the names by which a sharing list can let the caller in.
func (c *Caller) granteesIn(v store.View) (acl.Grantees, error) {
	if c.isAnonymous() {
		return nil, nil
	}
	grantees, err := v.Grantees(c.authority.WithPrefixedForms([]string{c.ID(), c.user.Name})...)
	return c.authority.WithPrefixedForms(grantees), err // The groups are named after their accounts too.
}

// EarliestVersion returns the oldest version of the object at p that the caller may see, given that
// they may read the object. A sharing list shows only the versions since the last delete, because a
// stricter list may have protected the earlier ones. A container or an object that is open to all
// shows only the current version.
func (c *Caller) EarliestVersion(v store.View, p store.Path) (store.Version, error) {
	if rank, err := c.rankIn(v, p.Account); err != nil || rank >= acl.ReadOnly {
		return 0, err
	}
	if settings, err := v.ContainerSettings(p); err != nil || acl.Container(settings.Read.Text).ContainsAny(c.names()) {
		return 0, err
	}
	shared, err := c.sharingAllows(v, p, Read)
	if err != nil {
		return 0, err
	}
	first, current, err := v.VersionsSinceDelete(p)
	if shared {
		return first, err
	}
	return current, err
}

// RestoreScope lets a delete restore any object from an archive container only if
// the caller could take it from there themselves.
func (c *Caller) RestoreScope() store.RestoreScope {
	if c.rank >= acl.ReadWrite {
		return store.RestoreAnyVersion
	}
	return store.RestoreOwnVersions
}
