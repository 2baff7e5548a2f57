package store

import "context"

// Account returns the state of an account. Every account exists; one that was
// never written is empty, and dates from the opening of the store.
func (s *Store) Account(ctx context.Context, p Path) (Account, error) {
	return view(ctx, s, func(r records) (Account, error) { return s.readAccount(r, p) })
}

func (s *Store) readAccount(r records, p Path) (Account, error) {
	account, err := r.account(p)
	if account.Modified.IsZero() {
		account.Modified = s.opened
	}
	return account, err
}

// SetAccountMeta replaces an account's metadata with what edit makes of it.
func (s *Store) SetAccountMeta(ctx context.Context, p Path, edit func(Metadata) Metadata) error {
	return s.edit(ctx, func(c *change) error {
		_, err := c.editAccount(p, func(a *Account) { a.Meta = edit(a.Meta) })
		return err
	})
}
