package store

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/acl"
)

// Listings of shared objects use the index of grantees, so their cost depends on what they
// return and not on how much the owner has.

// grantees returns the users and groups whose shared objects the query lists, or nil if the query
// is not limited to shared objects.
func (q Query) grantees() (who []string) {
	if q.SharedWith != nil {
		return q.SharedWith
	}
	if q.Shared {
		who = append(who, allShared)
	}
	if q.Public {
		who = append(who, allPublic)
	}
	return who
}

// openGrantors iterates over the accounts that share something with who. Given an account, it
// iterates over that account's containers that do.
func (r records) openGrantors(who []string, prefix string, account ...string) (*nameIterator, error) {
	walk := &nameIterator{}
	for _, name := range who {
		if err := walk.addGrouped(r, makeKey(grantKind, slices.Concat([]string{name}, account, []string{""})...), prefix); err != nil {
			return nil, err
		}
	}
	return walk, nil
}

// openGranted iterates over the objects shared with who, and over the objects under directories
// shared with who. The caller must check the latter, since a nearer sharing list may override
// the directory's.
func (r records) openGranted(who []string, p Path, prefix string) (*nameIterator, error) {
	var keyPrefixes [][]byte
	var folders []string
	for _, name := range who {
		keyPrefixes = append(keyPrefixes, grantKey(name, p.Parent()))
		grants, err := r.openNames("", keyPrefixes[len(keyPrefixes)-1])
		if err != nil {
			return nil, err
		}
		for grants.seek(""); grants.ok; grants.next() {
			if string(grants.record()) == inherited {
				folders = append(folders, strings.TrimSuffix(grants.name, "/")+"/")
			}
		}
		if err := grants.close(); err != nil {
			return nil, err
		}
	}
	walk, err := r.openNames(prefix, keyPrefixes...)
	slices.Sort(folders)
	covered := afterAll // the last folder added, which includes its subfolders
	for _, folder := range folders {
		// If one of folder and prefix starts with the other, within is the longer.
		within := max(folder, prefix)
		overlaps := strings.HasPrefix(within, folder) && strings.HasPrefix(within, prefix)
		if err == nil && overlaps && !strings.HasPrefix(folder, covered) {
			err = walk.add(r, source{keyPrefix: objectKey(p.Parent())}, within)
			covered = folder
		}
	}
	return walk, err
}

// SharesWith reports whether anything in the account or the container at p is shared with who.
func (v View) SharesWith(p Path, who acl.Grantees) (found bool, err error) {
	for i := 0; i < len(who) && !found && err == nil; i++ {
		keyPrefix := makeKey(grantKind, who[i], p.Account, "")
		if p.Container != "" {
			keyPrefix = grantKey(who[i], p.Parent())
		}
		found, err = v.records.hasKeys(keyPrefix)
	}
	return found, err
}

// AccountEntry is an account that shares something.
type AccountEntry struct {
	Name string
	Account
}

// Accounts returns the accounts, other than own, that share something with q.SharedWith.
func (s *Store) Accounts(ctx context.Context, own string, q Query) ([]AccountEntry, error) {
	return view(ctx, s, func(r records) (list []AccountEntry, err error) {
		walk, err := r.openGrantors(q.SharedWith, q.Prefix)
		if err != nil {
			return nil, err
		}
		walk.filter = func() (bool, error) { return walk.name != own, nil }
		q.Delimiter = ""
		err = q.visit(walk, func(name string, _ bool) error {
			account, err := r.account(Path{Account: name})
			list = append(list, AccountEntry{name, account})
			return err
		})
		return list, errors.Join(err, walk.close())
	})
}
