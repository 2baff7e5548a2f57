package auth

import (
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// AccountPrefix starts an account's name in the storage URLs of OpenStack's clouds.
const AccountPrefix = "AUTH_"

// Accounts tells an account's two names apart. "AUTH_test" is another name of the account
// "test", unless an account is really called that.
type Accounts struct {
	// literal holds the real names that start with the prefix. No more can appear while the
	// server runs, since a request for any other such name reaches the account without the prefix.
	literal map[string]bool
}

func newAccounts(users []User, stored []string) Accounts {
	a := Accounts{literal: map[string]bool{}}
	for _, account := range stored {
		a.literal[account] = true
	}
	for _, user := range users {
		if strings.HasPrefix(user.Account, AccountPrefix) {
			a.literal[user.Account] = true
		}
	}
	return a
}

// Resolve returns the account that a client means by name.
func (a Accounts) Resolve(name string) string {
	if account, prefixed := strings.CutPrefix(name, AccountPrefix); prefixed && account != "" && !a.literal[name] {
		return account
	}
	return name
}

// Prefixed returns the name of an account with the prefix. It returns the name unchanged if the
// prefixed one is another account's or is too long, or if it is a member's name and no account's.
func (a Accounts) Prefixed(account string) string {
	name := AccountPrefix + account
	if account == "" || strings.Contains(account, ":") || a.literal[name] || len(name) > store.MaxAccountName {
		return account
	}
	return name
}

// WithPrefixedForms returns names of the form "account" or "account:rest", followed by the same
// names with their accounts prefixed.
func (a Accounts) WithPrefixedForms(names []string) []string {
	all := slices.Clone(names)
	for _, name := range names {
		account, _, _ := strings.Cut(name, ":")
		if account != "*" && a.Prefixed(account) != account {
			all = append(all, AccountPrefix+name)
		}
	}
	return all
}
