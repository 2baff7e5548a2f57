package store

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
)

// Clear removes everything from the store. It uses the ordinary delete operations, so it is
// safe while requests are in progress.
func (s *Store) Clear(ctx context.Context) error {
	accounts, err := view(ctx, s, func(r records) ([]string, error) { return r.namesAfter(accountKey(Path{}), math.MaxInt) })
	for i := 0; err == nil && i < len(accounts); i++ {
		err = s.clearAccount(ctx, Path{Account: accounts[i]})
	}
	return cmp.Or(err, s.removeStaged(ctx, math.MaxInt64-1), s.removeSetAside(ctx, math.MaxInt64-1), s.syncContainers(ctx))
}

func (s *Store) clearAccount(ctx context.Context, p Path) error {
	_, containers, err := s.Containers(ctx, p, Query{Limit: math.MaxInt})
	// Archives, versioning and sync are turned off first, or a delete would bring back or leave a version.
	for _, step := range []func(Path) error{
		func(p Path) error {
			return s.EditContainer(ctx, p, func(s *ContainerSettings) error {
				*s = ContainerSettings{StoragePolicy: s.StoragePolicy}
				return nil
			})
		},
		func(p Path) error { return cmp.Or(s.removeExpired(ctx), s.DeletePrefix(ctx, p, RestoreAnyVersion)) },
		func(p Path) error { return s.clearVersions(ctx, p) },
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

// clearVersions removes the noncurrent versions of a container that has no objects.
func (s *Store) clearVersions(ctx context.Context, p Path) error {
	find := func(r records) ([]VersionEntry, error) {
		entries, err := r.listVersions(p, Query{Limit: removalBatch}, 0)
		isCurrent := func(e VersionEntry) bool { return e.Latest && !e.isMarker || e.VersionID == 0 }
		return slices.DeleteFunc(entries, isCurrent), err
	}
	return drain(ctx, s, find, func(c *change, e VersionEntry) error { return c.dropNoncurrent(p.child(e.Name), e.Object) })
}
