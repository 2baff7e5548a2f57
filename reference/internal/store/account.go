package store

import (
	"cmp"
	"context"
	"slices"
	"time"
)

// Account returns the state of an account. Every account exists; one that was
// never written is empty, and dates from the opening of the store.
func (s *Store) Account(ctx context.Context, p Path) (Account, error) {
	return s.AccountAt(ctx, p, time.Time{})
}

// AccountAt is Account with the counters of a past time, unless that is zero.
func (s *Store) AccountAt(ctx context.Context, p Path, t time.Time) (Account, error) {
	return view(ctx, s, func(r records) (Account, error) { return s.readAccount(r, p, t) })
}

func (s *Store) readAccount(r records, p Path, t time.Time) (Account, error) {
	account, err := r.account(p)
	if account.Modified.IsZero() {
		account.Created, account.Modified = s.opened, s.opened
	}
	if err != nil || t.IsZero() {
		return account, err
	}
	return r.accountAsOf(p, account, t)
}

// EditAccount changes an account's settings, unless edit refuses.
func (s *Store) EditAccount(ctx context.Context, p Path, edit func(*AccountSettings) error) error {
	return s.edit(ctx, func(c *change) error {
		var refusal error
		var before, after Metadata
		_, err := c.editAccount(p, func(a *Account) {
			before = slices.Clone(a.Groups)
			refusal = edit(&a.AccountSettings)
			after = a.Groups
		})
		return cmp.Or(refusal, err, c.regroup(p.Account, before, after))
	})
}
