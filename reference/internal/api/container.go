package api

import (
	"cmp"
	"strings"
	"time"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

func (c *call) headContainer() error {
	query := store.Query{ObjectKeys: c.dialect.richListings}
	if err := c.narrow(&query); err != nil {
		return err
	}
	container, err := c.Store.Container(c.ctx, c.path, query)
	if err != nil {
		return err
	}
	if done, err := c.applyListingConditions(container.Modified); done {
		return err
	}
	c.describeContainer(container)
	return c.finishListingHead()
}

func (c *call) listObjects() error {
	format, err := c.listingFormat()
	if err != nil {
		return err
	}
	query, err := c.objectQuery()
	if err != nil {
		return err
	}
	container, entries, err := c.Store.Objects(c.ctx, c.path, query)
	if err != nil {
		return err
	}
	if done, err := c.applyListingConditions(container.Modified); done {
		return err
	}
	c.describeContainer(container)

	list := c.newListing(format, "container", c.path.Container, len(entries))
	for i := range entries {
		c.listEntry(list, &entries[i])
	}
	return c.sendListing(format, list)
}

func (c *call) putContainer() error {
	edit, err := c.settingsEdit(true)
	if err := cmp.Or(err, c.checkStoragePolicy()); err != nil {
		return err
	}
	created, err := c.Store.PutContainer(c.ctx, c.path, c.dialect.founding, edit)
	switch {
	case err != nil:
		return err
	case created:
		return c.finish(fasthttp.StatusCreated)
	}
	return c.finish(fasthttp.StatusAccepted)
}

func (c *call) postContainer() error {
	edit, err := c.settingsEdit(c.merging())
	if err != nil {
		return err
	}
	if c.dialect.transfer && c.sendsOctets() && c.hasBody() {
		return c.postBlocks(edit)
	}
	if err := c.Store.EditContainer(c.ctx, c.path, edit); err != nil {
		return err
	}
	return c.finish(c.dialect.metaPosted)
}

// settingsEdit returns what the request does to a container's settings.
func (c *call) settingsEdit(merge bool) (func(*store.ContainerSettings) error, error) {
	editMeta, err := c.metaEdit(containerMeta, merge)
	if err != nil {
		return nil, err
	}
	return func(s *store.ContainerSettings) error {
		return cmp.Or(editMeta(&s.Meta), c.editACLs(s), c.editVersioning(&s.Archiving), c.editPolicy(&s.Policy, merge))
	}, nil
}

func (c *call) deleteContainer() error {
	if done, err := c.purge(); done {
		return err
	}
	var err error
	if c.delimiter() == "" {
		err = c.Store.DeleteContainer(c.ctx, c.path)
	} else {
		err = c.Store.DeletePrefix(c.ctx, c.path, c.reach())
	}
	if err != nil {
		return err
	}
	return c.finish(fasthttp.StatusNoContent)
}

func (c *call) describeContainer(s store.ContainerSummary) {
	c.set("Last-Modified", httpDate(c.lastModified(s.Container)))
	if layout := c.Store.Layout(); c.dialect.blocks {
		c.setNumber("X-Container-Block-Size", int64(layout.BlockSize))
		c.set("X-Container-Block-Hash", layout.BlockHash)
	}
	if c.caller.partial {
		return
	}
	c.setNumber("X-Container-Object-Count", s.Objects)
	c.setNumber("X-Container-Bytes-Used", s.Bytes)
	c.set("X-Timestamp", store.Timestamp(s.Created))
	c.setMetadata(containerMeta, c.withoutSecrets(s.Meta))
	c.describeACLs(s.ContainerSettings)
	c.describeVersioning(s.Archiving)
	c.describeStoragePolicy()
	if c.dialect.richListings {
		c.set("X-Container-Object-Meta", strings.Join(s.ObjectKeys, ","))
	}
	if c.dialect.versions {
		c.setMetadata(containerPolicy, directivesOf(s.Policy))
		c.setDateIfAny("X-Container-Until-Timestamp", s.AsOf)
	}
}

// lastModified moves with a container's objects only where a listing can be
// asked for conditionally.
func (c *call) lastModified(container store.Container) time.Time {
	if c.dialect.richListings {
		return container.Modified
	}
	return container.Configured
}
