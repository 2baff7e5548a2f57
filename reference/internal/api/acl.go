package api

import (
	"cmp"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	accountACL = "X-Account-Access-Control"
	readACL    = "X-Container-Read"
	writeACL   = "X-Container-Write"
)

// editACLs ignores the headers of anyone but an admin, as Swift does.
func (c *call) editACLs(s *store.ContainerSettings) error {
	if !c.caller.isAdmin() {
		return nil
	}
	return cmp.Or(c.editACL(readACL, &s.Read), c.editACL(writeACL, &s.Write))
}

// editACL settles what "*" means, so that a list which opens nothing in its own
// dialect opens nothing through another.
func (c *call) editACL(header string, into *store.ACL) error {
	text, changed := c.setting(header)
	if !changed {
		return nil
	}
	list, err := acl.ParseContainer(text, header == writeACL)
	*into = store.ACL{Text: string(list), Public: c.dialect.starACLs && list.Has("*")}
	return cmp.Or(err, requireText(header, text))
}

func (c *call) describeACLs(s store.ContainerSettings) {
	if c.caller.isAdmin() {
		c.setIfAny(readACL, s.Read.Text)
		c.setIfAny(writeACL, s.Write.Text)
	}
}
