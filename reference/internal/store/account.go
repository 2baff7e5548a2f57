package store

import (
	"cmp"
	"context"
)

// Account returns the state of an account. Every account exists; one that was
// never written is empty, and dates from the opening of the store.
func (s *Store) Account(ctx context.Context, p Path) (Account, error) {
	return view(ctx, s, func(r records) (Account, error) { return s.readAccount(r, p) })
}

func (s *Store) readAccount(r records, p Path) (Account, error) {
	account, err := r.account(p)
	if account.Modified.IsZero() {
		account.Created, account.Modified = s.opened, s.opened
	}
	return account, err
}

// EditAccount changes an account's settings, unless edit refuses.
func (s *Store) EditAccount(ctx context.Context, p Path, edit func(*AccountSettings) error) error {
	return s.edit(ctx, func(c *change) error {
		var refusal error
		_, err := c.editAccount(p, func(a *Account) { refusal = edit(&a.AccountSettings) })
		return cmp.Or(refusal, err)
	})
}
