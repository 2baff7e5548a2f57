package api

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const accountGroup = "X-Account-Group-"

// groupsEdit returns what the request does to an account's groups: nothing, if it names none.
func (c *call) groupsEdit() (func(*store.Metadata) error, error) {
	var sent store.Metadata
	var err error
	if c.dialect.sharing {
		sent, err = c.metadata(accountGroup)
	}
	for i := 0; err == nil && i < len(sent); i++ {
		sent[i].Value, err = membersOf(c.decoded(sent[i].Key), sent[i].Value)
	}
	return func(groups *store.Metadata) error {
		if len(sent) == 0 {
			return nil
		}
		if !c.merging() {
			*groups = nil
		}
		*groups = slices.DeleteFunc(groups.Merged(sent), func(f store.Field) bool { return f.Value == "" })
		return c.checkMetadata(*groups)
	}, err
}

// membersOf returns a group's list in its normal form, if a sharing list could name the group.
func membersOf(group, list string) (string, error) {
	members, err := acl.ParseNames(list)
	if err != nil || len(members) == 0 {
		return "", err
	}
	if names, err := acl.ParseNames(group); err != nil || !slices.Equal(names, []string{group}) || !utf8.ValidString(group) {
		return "", fmt.Errorf("%w: %q cannot be the name of a group", errBadRequest, group)
	}
	return strings.Join(members, ","), nil
}
