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

// AccountAt is like Account, but returns the counters as they were at t. A zero t means now.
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

// AccountsWithPrefix returns the names that start with prefix, of the accounts that have been written.
func (s *Store) AccountsWithPrefix(ctx context.Context, prefix string) ([]string, error) {
	return view(ctx, s, func(r records) (names []string, err error) {
		accounts, err := r.openNames(prefix, accountKey(Path{}))
		if err != nil {
			return nil, err
		}
		for accounts.seek(prefix); accounts.ok; accounts.next() {
			names = append(names, accounts.name)
		}
		return names, accounts.close()
	})
}

// EditAccount applies edit to an account's settings. If edit fails, nothing changes.
func (s *Store) EditAccount(ctx context.Context, p Path, edit func(*AccountSettings) error) error {
	return s.edit(ctx, func(c *change) error {
		var refusal error
		var before, after Metadata
		_, err := c.editAccount(p, func(a *Account) {
			before = slices.Clone(a.Groups)
			refusal = edit(&a.AccountSettings)
			after = a.Groups
		})
		return cmp.Or(refusal, err, c.reindexGroups(p.Account, before, after))
	})
}
