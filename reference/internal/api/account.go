package api

import (
	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

func (c *call) headAccount() error {
	account, err := c.Store.Account(c.ctx, c.path)
	if err != nil {
		return err
	}
	if done, err := c.applyConditions("", account.Modified); done {
		return err
	}
	c.describeAccount(account)
	return c.finish(fasthttp.StatusNoContent)
}

func (c *call) listContainers() error {
	format, err := c.listingFormat()
	if err != nil {
		return err
	}
	page, err := c.page()
	if err != nil {
		return err
	}
	account, containers, err := c.Store.Containers(c.ctx, c.path, page)
	if err != nil {
		return err
	}
	if done, err := c.applyConditions("", account.Modified); done {
		return err
	}
	c.describeAccount(account)

	list := format.newListing("account", c.path.Account)
	for _, container := range containers {
		listContainer(list, container)
	}
	return c.sendListing(format, list)
}

func (c *call) postAccount() error {
	sent, err := c.metadata(accountMeta)
	if err != nil {
		return err
	}
	err = c.Store.SetAccountMeta(c.ctx, c.path, func(old store.Metadata) store.Metadata { return c.dialect.postMeta(old, sent) })
	if err != nil {
		return err
	}
	return c.finish(fasthttp.StatusAccepted)
}

func (c *call) describeAccount(a store.Account) {
	c.setNumber("X-Account-Container-Count", a.Containers)
	c.setNumber("X-Account-Object-Count", a.Objects)
	c.setNumber("X-Account-Bytes-Used", a.Bytes)
	c.set("Last-Modified", httpDate(a.Modified))
	c.setMetadata(accountMeta, a.Meta)
}
