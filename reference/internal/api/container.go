package api

import (
	"strings"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

func (c *call) headContainer() error {
	container, err := c.Store.Container(c.ctx, c.path)
	if err != nil {
		return err
	}
	if done, err := c.applyConditions("", container.Modified); done {
		return err
	}
	c.describeContainer(container)
	return c.finish(fasthttp.StatusNoContent)
}

func (c *call) listObjects() error {
	format, err := c.listingFormat()
	if err != nil {
		return err
	}
	query, err := c.query()
	if err != nil {
		return err
	}
	container, entries, err := c.Store.Objects(c.ctx, c.path, query)
	if err != nil {
		return err
	}
	if done, err := c.applyConditions("", container.Modified); done {
		return err
	}
	c.describeContainer(container)

	list := format.newListing("container", c.path.Container)
	for _, entry := range entries {
		listEntry(list, entry)
	}
	return c.sendListing(format, list)
}

func (c *call) putContainer() error {
	meta, err := c.metadata(containerMeta)
	if err != nil {
		return err
	}
	created, err := c.Store.PutContainer(c.ctx, c.path, meta)
	switch {
	case err != nil:
		return err
	case created:
		return c.finish(fasthttp.StatusCreated)
	}
	return c.finish(fasthttp.StatusAccepted)
}

func (c *call) postContainer() error {
	sent, err := c.metadata(containerMeta)
	if err != nil {
		return err
	}
	err = c.Store.SetContainerMeta(c.ctx, c.path, func(old store.Metadata) store.Metadata { return c.dialect.postMeta(old, sent) })
	if err != nil {
		return err
	}
	return c.finish(fasthttp.StatusAccepted)
}

func (c *call) deleteContainer() error {
	if err := c.Store.DeleteContainer(c.ctx, c.path); err != nil {
		return err
	}
	return c.finish(fasthttp.StatusNoContent)
}

func (c *call) describeContainer(s store.Summary) {
	layout := c.Store.Layout()
	c.setNumber("X-Container-Object-Count", s.Objects)
	c.setNumber("X-Container-Bytes-Used", s.Bytes)
	c.set("X-Container-Object-Meta", strings.Join(s.ObjectKeys, ","))
	c.setNumber("X-Container-Block-Size", int64(layout.BlockSize))
	c.set("X-Container-Block-Hash", layout.BlockHash)
	c.set("Last-Modified", httpDate(s.Modified))
	c.setMetadata(containerMeta, s.Meta)
}
