package api

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	symlinkTarget  = "X-Symlink-Target"
	symlinkAccount = "X-Symlink-Target-Account"
	symlinkETag    = "X-Symlink-Target-Etag"
)

func (c *call) putSymlink(details store.PutOptions) error {
	if err := c.refuseBody("a symlink"); err != nil {
		return err
	}
	link, err := c.link()
	if err != nil {
		return err
	}
	if link.ETag == "" {
		details.ContentType = cmp.Or(details.ContentType, "application/symlink")
	}
	return c.created(c.Store.PutLink(c.ctx, c.path, link, details, c.permitTo(toRead)))
}

func (c *call) link() (store.Link, error) {
	target, err := c.objectIn(symlinkTarget)
	link := store.Link{Path: target, ETag: strings.Trim(c.header(symlinkETag), `"`)}
	switch {
	case err != nil || strings.HasPrefix(c.header(symlinkTarget), "/"):
		return link, fmt.Errorf("%w: %s must be <container>/<object>, and %s one name", errPrecondition, symlinkTarget, symlinkAccount)
	case target == c.path:
		return link, fmt.Errorf("%w: a symlink cannot be its own target", errBadRequest)
	case strings.ContainsAny(link.ETag, `;"\`):
		return link, fmt.Errorf("%w: %s is not an ETag", errBadRequest, symlinkETag)
	case c.header(symlinkAccount) == "":
		link.Account = ""
	}
	return link, nil
}

// copySymlink points the copy at the account that the request names.
func (c *call) copySymlink(source store.Object, to store.Path, how store.CopyOptions) (_ store.Object, err error) {
	if source.Link.Account, err = c.nameIn(symlinkAccount); err != nil {
		return store.Object{}, err
	}
	if how.Description, err = how.Describe(source.Description); err != nil {
		return store.Object{}, err
	}
	return c.Store.PutLink(c.ctx, to, source.Link, how.PutOptions, c.permitTo(toRead))
}

// redirectToTarget answers a POST, which has changed only the symlink.
func (c *call) redirectToTarget(link store.Link) error {
	c.set("Location", c.pathOf(link.From(c.path.Account)))
	c.setIfAny(symlinkETag, link.ETag)
	c.set("Content-Type", plain.contentType())
	c.http.SetBodyString("the metadata was set on a symlink; POST to its target to set it there\n")
	return c.finish(fasthttp.StatusTemporaryRedirect)
}

func (c *call) describeSymlink(link store.Link) {
	if link.Object == "" {
		return
	}
	c.set(symlinkTarget, escapePath(nameOf(link.Path)))
	c.setIfAny(symlinkAccount, escapePath(link.Account))
	if link.ETag != "" {
		c.set(symlinkETag, link.ETag)
		c.setNumber("X-Symlink-Target-Bytes", link.Size)
	}
}

// locationOf returns where symlinks led, if any were followed.
func (c *call) locationOf(o store.Resolved) string {
	if o.At == c.path {
		return ""
	}
	return c.pathOf(o.At)
}
