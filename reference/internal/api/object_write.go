package api

import (
	"fmt"
	"strings"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

func (c *call) putObject() error {
	if c.sent("Content-Range") { // which, ignored, would replace the object with a piece of it
		return fmt.Errorf("%w: a PUT replaces the whole object; send Content-Range with POST", errBadRequest)
	}
	if c.sent("X-Copy-From") || c.movesFromSource() {
		return c.putFromSource()
	}
	details, err := c.details()
	if err != nil {
		return err
	}
	if c.sent(symlinkTarget) {
		return c.putSymlink(details)
	}
	body, err := c.body()
	if err != nil {
		return err
	}
	if details.ContentType == "" && c.dialect.guessesTypes {
		details.ContentType = guessType(c.path.Object)
	}
	if details.ContentType == "" {
		return fmt.Errorf("%w: send Content-Type", errMissingHeader)
	}
	if c.param("multipart-manifest") == "put" {
		return c.putManifest(body, details)
	}
	return c.created(c.Store.Put(c.ctx, c.path, body, details))
}

func (c *call) vetUpload() error {
	details, err := c.details()
	if err != nil {
		return err
	}
	return c.Store.Vet(c.ctx, c.path, details)
}

func (c *call) created(object store.Object, err error) error {
	if err != nil {
		return err
	}
	c.set("ETag", object.ETag)
	if object.IsStatic() {
		c.set("ETag", c.joinedETag(object.Static.ETag))
	}
	c.set("Last-Modified", httpDate(object.Modified))
	c.set("X-Timestamp", store.Timestamp(object.Modified))
	return c.finish(fasthttp.StatusCreated)
}

func (c *call) postObject() error {
	if c.sent(symlinkTarget) {
		return fmt.Errorf("%w: only a PUT can set %s", errBadRequest, symlinkTarget)
	}
	details, err := c.details()
	if err != nil {
		return err
	}
	if c.dialect.blocks && c.sent("Content-Range") {
		return c.updateData(details)
	}
	object, err := c.Store.Describe(c.ctx, c.path, func(d *store.Description) { *d = c.posted(*d, details.Description) })
	if err != nil {
		return err
	}
	if object.IsLink() {
		return c.redirectToTarget(object.Link)
	}
	return c.finish(fasthttp.StatusAccepted)
}

func (c *call) updateData(details store.Details) error {
	const octets = "application/octet-stream"
	if mediaType, _, _ := strings.Cut(details.ContentType, ";"); mediaType != "" && !strings.EqualFold(strings.TrimSpace(mediaType), octets) {
		return fmt.Errorf("%w: a data update needs Content-Type: %s, not %q", errBadRequest, octets, details.ContentType)
	}
	patch, err := parseContentRange(c.header("Content-Range"))
	if err != nil {
		return err
	}
	patch.Attributes, patch.MaxSize = details.Attributes, c.maxObjectSize()
	body, err := c.body()
	if err != nil {
		return err
	}
	object, err := c.Store.Update(c.ctx, c.path, body, patch)
	if err != nil {
		return err
	}
	c.set("ETag", object.ETag)
	return c.finish(fasthttp.StatusNoContent)
}

func (c *call) deleteObject() error {
	if c.param("multipart-manifest") == "delete" {
		return c.deleteWithSegments()
	}
	if err := c.Store.Delete(c.ctx, c.path, c.reach()); err != nil {
		return err
	}
	return c.finish(fasthttp.StatusNoContent)
}
