package store

import (
	"cmp"
	"context"
	"errors"
	"math"
)

// Clear removes everything from the store. It uses the ordinary delete operations, so it is
// safe while requests are in progress.
func (s *Store) Clear(ctx context.Context) error {
	accounts, err := view(ctx, s, func(r records) ([]string, error) { return r.namesAfter(accountKey(Path{}), math.MaxInt) })
	for i := 0; err == nil && i < len(accounts); i++ {
		err = s.clearAccount(ctx, Path{Account: accounts[i]})
	}
	return cmp.Or(err, s.removeStaged(ctx, math.MaxInt64-1))
}

func (s *Store) clearAccount(ctx context.Context, p Path) error {
	_, containers, err := s.Containers(ctx, p, Query{Limit: math.MaxInt})
	// Every archive is turned off first, or a delete would bring back a version.
	for _, step := range []func(Path) error{
		func(p Path) error {
			return s.EditContainer(ctx, p, func(s *ContainerSettings) error { *s = ContainerSettings{}; return nil })
		},
		func(p Path) error { return s.DeletePrefix(ctx, p, RestoreAnyVersion) },
		func(p Path) error { return s.DeleteContainer(ctx, p) },
	} {
		for i := 0; err == nil && i < len(containers); i++ {
			err = step(Path{Account: p.Account, Container: containers[i].Name})
			if isNotFound(err) {
				err = nil
			}
		}
	}
	if err != nil {
		return err
	}
	return s.edit(ctx, func(c *change) error {
		account, err := c.account(p)
		if err != nil || account.Containers > 0 {
			return cmp.Or(err, ErrNotEmpty)
		}
		return errors.Join(c.reindexGroups(p.Account, account.Groups, nil), c.txn.Delete(accountKey(p)))
	})
}
