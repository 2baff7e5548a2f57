package access

import (
	"errors"
	"slices"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// signingKeys are the metadata, of an account or a container, that sign temporary
// URLs and forms. There are two so that one can be changed while the other still works.
var signingKeys = []string{"Temp-Url-Key", "Temp-Url-Key-2"}

// ManagesAccess reports whether the caller may see and set the ACLs, groups and
// signing keys of the request's account, and see the sharing of all its objects.
func (c *Caller) ManagesAccess() bool { return c.rank == acl.Admin }

// ManagesAccessTo is ManagesAccess for an object that a symlink may have led to, in another account.
func (c *Caller) ManagesAccessTo(p store.Path) bool {
	return c.ManagesAccess() && p.Account == c.account
}

// WithoutSecrets removes the signing keys from metadata, unless the caller manages access.
func (c *Caller) WithoutSecrets(meta store.Metadata) store.Metadata {
	if c.ManagesAccess() {
		return meta
	}
	return slices.DeleteFunc(slices.Clone(meta), func(f store.Field) bool { return slices.Contains(signingKeys, f.Key) })
}

// SeesOnlyShared reports whether the caller was admitted to an account or a container only
// for what is shared with them in it. Such a caller must not see its counters or settings.
func (c *Caller) SeesOnlyShared() bool { return c.onlyShared }

// IsSigned reports whether the request's rights come from a signature. The reply to such a request
// must not show an object's private metadata.
func (c *Caller) IsSigned() bool { return c.signature != nil }

// GrantedBy returns what a sharing list gives the caller. It is [acl.Nothing] if the
// caller's rights so far have not come from sharing.
func (c *Caller) GrantedBy(list acl.Sharing) acl.Action { return list.Allows(c.grantees) }

// Restrict keeps a listing of the request's own path to what the caller may see.
func (c *Caller) Restrict(q *store.Query) {
	if c.onlyShared {
		q.SharedWith, q.ObjectKeys = c.grantees, false
	}
}

// RestrictIn keeps a listing of any container to what the caller may see.
func (c *Caller) RestrictIn(container store.Path, q *store.Query) error {
	before := q.SharedWith
	return c.guarded.WithView(c.ctx, func(v store.View) error {
		q.SharedWith = before
		err := c.decide(v, container, Read)
		if errors.Is(err, store.ErrDenied) && !c.isAnonymous() {
			q.SharedWith, err = c.granteesIn(v)
		}
		return err
	})
}

// RestrictToShared keeps a listing to what is shared with the caller.
func (c *Caller) RestrictToShared(q *store.Query) error {
	return c.guarded.WithView(c.ctx, func(v store.View) (err error) {
		q.SharedWith, err = c.granteesIn(v)
		return err
	})
}
