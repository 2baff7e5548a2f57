package auth

import (
	"crypto/sha256"
	"encoding/hex"
	"strings"
)

// The only domain and the only region of the identity service.
const (
	DomainID   = "default"
	DomainName = "Default"
	Region     = "RegionOne"
)

// Identity is who a request comes from.
type Identity struct {
	// Name is "account:user", or only the account.
	Name    string
	Account string

	// Owner is false for a member, who has only the rights that ACLs grant.
	Owner bool

	// Reseller is true for a reseller's administrator, who has an owner's rights in every account
	// and alone sets accounts' quotas.
	Reseller bool
}

// UserName returns the user's name in Keystone, where the account is the project.
func (i Identity) UserName() string { return strings.TrimPrefix(i.Name, i.Account+":") }

// UserID returns the user's ID in Keystone.
func (i Identity) UserID() string { return StableID("user", i.Name) }

// PithosID returns the user's name in Pithos, where a user is an account.
func (i Identity) PithosID() string {
	switch {
	case i.Owner:
		return i.Account
	case i.Name != "" && i.Name == i.Account: // A member must not pass for the owner.
		return i.Name + ":"
	}
	return i.Name
}

// StableID returns an ID in Keystone's form, 32 hex digits, that depends only on its arguments.
func StableID(kind, name string) string {
	sum := sha256.Sum256([]byte(kind + "\n" + name))
	return hex.EncodeToString(sum[:16])
}

// ACLNames returns the names by which an ACL can refer to a user: TempAuth's, and Keystone's
// "project:user", in which either part may be a name, an ID or "*". It leaves out "*:*",
// which refers to nobody in particular.
func (a *Authority) ACLNames(who Identity) []string {
	names := []string{who.Name, who.Account, who.Account + ":*", "*:" + who.UserName(), "*:" + who.UserID()}
	for _, user := range []string{who.UserName(), who.UserID(), who.PithosID()} {
		name := who.Account + ":" + user
		if _, taken := a.users[name]; !taken { // A user's own name stands for nobody else.
			names = append(names, name)
		}
	}
	return a.WithPrefixedForms(names)
}
