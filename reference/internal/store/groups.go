package store

import (
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/acl"
)

// regroup moves the index of who is in which group.
func (c *change) regroup(account string, before, after Metadata) error {
	if slices.Equal(before, after) {
		return nil
	}
	return c.reindex(memberKeys(account, before), memberKeys(account, after), nil)
}

func memberKeys(account string, groups Metadata) (keys [][]byte) {
	for _, group := range groups {
		for member := range strings.SplitSeq(group.Value, ",") {
			keys = append(keys, makeKey(memberKind, member, acl.Group(account, group.Key)))
		}
	}
	return keys
}

// Grantees returns all that a list can call a user who has the given names: those,
// the groups of any account that have one as a member, and [acl.Anyone].
func (v View) Grantees(user ...string) (acl.Grantees, error) {
	var stems [][]byte
	for _, name := range user {
		stems = append(stems, makeKey(memberKind, name, ""))
	}
	groups, err := v.records.openNames("", stems...)
	if err != nil {
		return nil, err
	}
	all := append([]string{acl.Anyone}, user...)
	for groups.seek(""); groups.ok; groups.next() {
		// A group is kept under its header's name, which is percent-encoded.
		colon := strings.LastIndex(groups.name, ":")
		all = append(all, groups.name[:colon+1]+unescape(groups.name[colon+1:]))
	}
	return acl.NewGrantees(all...), groups.close()
}
