package api

import (
	"slices"
	"strings"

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
		var members []string
		members, err = acl.ParseNames(sent[i].Value)
		sent[i].Value = strings.Join(members, ",")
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
