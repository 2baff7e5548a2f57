package store

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/acl"
)

// Listings of what is shared walk the index of grantees, and so cost what they
// show rather than what the owner has.

// grantees returns whose entries in that index a query keeps to, if anyone's.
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

// openGrantors walks the accounts, or the containers of one, in which who has grants.
func (r records) openGrantors(who []string, prefix string, account ...string) (*names, error) {
	walk := &names{}
	for _, name := range who {
		if err := walk.addGrouped(r, makeKey(grantKind, slices.Concat([]string{name}, account, []string{""})...), prefix); err != nil {
			return nil, err
		}
	}
	return walk, nil
}

// openGranted walks the objects that are granted to who, and those under the
// directories that are. A nearer list may still exclude one of the latter.
func (r records) openGranted(who []string, p Path, prefix string) (*names, error) {
	var stems [][]byte
	var folders []string
	for _, name := range who {
		stems = append(stems, grantKey(name, p.Parent()))
		grants, err := r.openNames("", stems[len(stems)-1])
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
	walk, err := r.openNames(prefix, stems...)
	slices.Sort(folders)
	covered := afterAll
	for _, folder := range folders {
		if within := max(folder, prefix); err == nil && !strings.HasPrefix(folder, covered) &&
			strings.HasPrefix(within, folder) && strings.HasPrefix(within, prefix) {
			err, covered = walk.add(r, source{stem: objectKey(p.Parent())}, within), folder
		}
	}
	return walk, err
}

// SharesWith reports whether anything in the account or the container at p is shared with who.
func (v View) SharesWith(p Path, who acl.Grantees) (found bool, err error) {
	for i := 0; i < len(who) && !found && err == nil; i++ {
		stem := makeKey(grantKind, who[i], p.Account, "")
		if p.Container != "" {
			stem = grantKey(who[i], p.Parent())
		}
		found, err = v.records.hasKeys(stem)
	}
	return found, err
}

// AccountEntry is an account that shares something.
type AccountEntry struct {
	Name string
	Account
}

// Accounts returns those, other than own, that share something with q.For.
func (s *Store) Accounts(ctx context.Context, own string, q Query) ([]AccountEntry, error) {
	return view(ctx, s, func(r records) (list []AccountEntry, err error) {
		walk, err := r.openGrantors(q.SharedWith, q.Prefix)
		if err != nil {
			return nil, err
		}
		walk.keep = func() (bool, error) { return walk.name != own, nil }
		q.Delimiter = ""
		err = q.visit(walk, func(name string, _ bool) error {
			account, err := r.account(Path{Account: name})
			list = append(list, AccountEntry{name, account})
			return err
		})
		return list, errors.Join(err, walk.close())
	})
}
