package store

import (
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/acl"
)

// reindexGroups updates the index of group members after an account's groups change.
func (c *change) reindexGroups(account string, before, after Metadata) error {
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

// Grantees returns every name by which a sharing list can refer to a user: the user's given
// names, the groups in any account that contain one of these names, and [acl.Anyone].
func (v View) Grantees(user ...string) (acl.Grantees, error) {
	var keyPrefixes [][]byte
	for _, name := range user {
		keyPrefixes = append(keyPrefixes, makeKey(memberKind, name, ""))
	}
	groups, err := v.records.openNames("", keyPrefixes...)
	if err != nil {
		return nil, err
	}
	all := append([]string{acl.Anyone}, user...)
	for groups.seek(""); groups.ok; groups.next() {
		// A group's name comes from a header name, and is stored percent-encoded.
		colon := strings.LastIndex(groups.name, ":")
		all = append(all, groups.name[:colon+1]+unescape(groups.name[colon+1:]))
	}
	return acl.NewGrantees(all...), groups.close()
}
