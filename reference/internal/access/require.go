package access

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// Store returns the store for the request. Each of its transactions starts by checking that the
// caller still has every right that the request has required.
func (c *Caller) Store() *store.Store { return c.guarded }

// StoreFor returns the store for one item of a request on many objects, such as a bulk delete. Its
// transactions also check a right at p.
func (c *Caller) StoreFor(p store.Path, right Right) *store.Store {
	return c.guarded.Guarded(c.Permit(right).At(p))
}

// Permit returns a function that decides whether the caller has one right at a path. The store
// calls it for each path that it reaches, such as a symlink's target.
func (c *Caller) Permit(right Right) store.Permit {
	return func(v store.View, p store.Path) error { return c.decide(v, p, right) }
}

// AddGuard has every later transaction of the request run guard first.
func (c *Caller) AddGuard(guard store.Guard) { c.guarded = c.guarded.Guarded(guard) }

// enforce runs guard now and, if it passes, in every later transaction.
func (c *Caller) enforce(guard store.Guard) error {
	err := c.unguarded.WithView(c.ctx, guard)
	if err == nil {
		c.AddGuard(guard)
	}
	return err
}

// EnterAccount finds the caller's rank in the account of the request's path. That rank decides
// which secrets the reply shows, so the request is refused if the rank is lowered before it ends.
func (c *Caller) EnterAccount(account string) error {
	c.account = account
	switch {
	case c.owns(account):
		c.rank = acl.Admin
		return nil
	case c.isAnonymous():
		return nil
	}
	return c.enforce(func(v store.View) error {
		rank, err := c.rankIn(v, account)
		if err == nil && rank < c.rank {
			return errWithdrawn
		}
		c.rank = max(c.rank, rank)
		return err
	})
}

// Admit is Require for the request's own path. A caller who may not list an account or
// a container is still admitted if something in it is shared with them, and sees only that.
func (c *Caller) Admit(p store.Path, right Right) error {
	refusal := c.Require(p, right)
	if !errors.Is(refusal, store.ErrDenied) || right != Read || p.Object != "" || !c.HonourSharing {
		return refusal
	}
	c.onlyShared = true
	return c.enforce(func(v store.View) error {
		grantees, err := c.granteesIn(v)
		if err != nil {
			return err
		}
		// The listing uses the groups that the caller was in at the start, so it is refused if the
		// caller has left any of them.
		if c.grantees == nil {
			c.grantees = grantees
		}
		if slices.ContainsFunc(c.grantees, func(name string) bool { return !slices.Contains(grantees, name) }) {
			return errWithdrawn
		}
		if shares, err := v.SharesWith(p, grantees); shares || err != nil {
			return err
		}
		return refusal
	})
}

// Require refuses the request unless the caller has a right at p: now, and in each
// transaction that the request goes on to make. An account's owner needs no look-up.
func (c *Caller) Require(p store.Path, right Right) error {
	if c.owns(p.Account) {
		return nil
	}
	return c.enforce(c.Permit(right).At(p))
}

// RequireRead is Require for a write whose outcome would tell something about the
// data stored at p. operation names that write in the refusal.
func (c *Caller) RequireRead(p store.Path, operation string) error {
	if err := c.Require(p, Read); err != nil {
		return fmt.Errorf("%s needs the right to read: %w", operation, err)
	}
	return nil
}

// RequireAdmin is Require for the right to administer an account. action completes
// the refusal "only the owner can ...".
func (c *Caller) RequireAdmin(account, action string) error {
	if c.owns(account) {
		return nil
	}
	return c.enforce(func(v store.View) error {
		err := c.decide(v, store.Path{Account: account}, Administer)
		if errors.Is(err, store.ErrDenied) {
			return fmt.Errorf("%w: only the owner can %s", store.ErrDenied, action)
		}
		return err
	})
}

// RequireTransfers is Require for the objects of a recursive copy or move. The caller
// must be able to read each source, have sourceRight there, and write each destination.
func (c *Caller) RequireTransfers(transfers []store.Transfer, sourceRight Right) error {
	return c.enforce(func(v store.View) error {
		for _, t := range transfers {
			if err := cmp.Or(c.decide(v, t.From, Read), c.decide(v, t.From, sourceRight), c.decide(v, t.To, Write)); err != nil {
				return err
			}
		}
		return nil
	})
}

// RequireAccessEdit returns the edit that the caller may make to the sharing and the
// public URL of an object in the given account, or refuses it.
func (c *Caller) RequireAccessEdit(account string, edit store.AccessEdit) (store.AccessEdit, error) {
	if edit == (store.AccessEdit{}) {
		return edit, nil
	}
	err := c.RequireAdmin(account, "share or publish")
	if errors.Is(err, store.ErrDenied) && edit.Sharing == nil && !*edit.Public {
		return store.AccessEdit{}, nil // kamaki sends "X-Object-Public: false" with every copy and move.
	}
	return edit, err
}

// WriteOptions returns the caller's identity and restrictions for a write in an account.
func (c *Caller) WriteOptions(account string) store.WriteOptions {
	opts := store.WriteOptions{ModifiedBy: c.ID()}
	if !c.owns(account) {
		opts.MayRead, opts.MayDelete = c.Permit(Read), c.Permit(Delete)
	}
	return opts
}
