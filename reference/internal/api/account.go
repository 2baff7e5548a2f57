package api

import (
	"cmp"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/store"
)

func (c *call) headAccount() error {
	until, err := c.until()
	if err != nil {
		return err
	}
	account, err := c.Store.AccountAt(c.ctx, c.path, until)
	if err != nil {
		return err
	}
	if done, err := c.applyListingConditions(account.Modified); done {
		return err
	}
	c.describeAccount(account)
	return c.finishListingHead()
}

func (c *call) listContainers() error {
	format, err := c.listingFormat()
	if err != nil {
		return err
	}
	query, err := c.query()
	if err != nil {
		return err
	}
	account, entries, err := c.Store.Containers(c.ctx, c.path, query)
	if err != nil {
		return err
	}
	if done, err := c.applyListingConditions(account.Modified); done {
		return err
	}
	c.describeAccount(account)

	list := c.newListing(format, "account", c.path.Account, len(entries))
	for _, entry := range entries {
		c.listContainer(list, entry)
	}
	return c.sendListing(format, list)
}

func (c *call) postAccount() error {
	editMeta, err := c.metaEdit(accountMeta, c.merging())
	if err != nil {
		return err
	}
	editGroups, err := c.groupsEdit()
	if err != nil {
		return err
	}
	list, err := acl.ParseAccount(c.header(accountACL))
	if err != nil {
		return err
	}
	err = c.Store.EditAccount(c.ctx, c.path, func(s *store.AccountSettings) error {
		if c.sent(accountACL) {
			s.ACL = string(list)
		}
		return cmp.Or(editMeta(&s.Meta), editGroups(&s.Groups))
	})
	if err != nil {
		return err
	}
	return c.finish(c.dialect.metaPosted)
}

func (c *call) describeAccount(a store.Account) {
	c.set("Last-Modified", httpDate(a.Modified))
	if c.caller.partial {
		return
	}
	c.setNumber("X-Account-Container-Count", a.Containers)
	c.setNumber("X-Account-Object-Count", a.Objects)
	c.setNumber("X-Account-Bytes-Used", a.Bytes)
	c.set("X-Timestamp", store.Timestamp(a.Created))
	c.setMetadata(accountMeta, c.withoutSecrets(a.Meta))
	if c.caller.isAdmin() {
		c.setIfAny(accountACL, a.ACL)
	}
	if c.caller.isAdmin() && c.dialect.sharing {
		c.setMetadata(accountGroup, a.Groups)
	}
	if c.dialect.versions {
		c.setNumber("X-Account-Policy-Quota", c.Store.AccountQuota())
		c.setDateIfAny("X-Account-Until-Timestamp", a.AsOf)
	}
}
