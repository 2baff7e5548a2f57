package api

import (
	"strconv"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// reading follows symlinks, and joins segments if asked, unless the request
// wants the symlink or the manifest itself.
func (c *call) reading(join bool) store.ReadOptions {
	return store.ReadOptions{
		FollowLinks: c.param("symlink") != "get", JoinSegments: join && !c.wantsManifest(),
		MD5: !c.dialect.blocks, RequireSegmentContainer: c.dialect.swiftHeaders, Permit: c.permitTo(toRead),
		Version: c.versionIn(c.param("version")), EarliestVersion: c.earliestVersion,
		WithMerkleAndGrant: c.dialect.versions, JoinWithoutListing: c.dialect.sharing,
	}
}

func (c *call) headObject() error {
	object, err := c.Store.Stat(c.ctx, c.path, c.reading(true))
	if err != nil {
		return c.unmatched(err)
	}
	if done, err := c.applyObjectConditions(object); done {
		return err
	}
	c.describeObject(object)
	c.forceHeader("Content-Length", strconv.FormatInt(object.Size, 10))
	return c.finish(c.dialect.objectHead)
}

func (c *call) getObject() error {
	if c.dialect.versions && c.param("version") == "list" {
		return c.listVersions()
	}
	format, err := c.objectFormat()
	if err != nil {
		return err
	}
	if format.extended() {
		return c.getHashmap(format)
	}
	return c.getData()
}

func (c *call) getData() error {
	content, err := c.Store.Read(c.ctx, c.path, c.reading(true))
	if err != nil {
		return c.unmatched(err)
	}
	data := &download{ctx: c.ctx, content: content, logger: c.Logger}
	defer data.closeUnlessStreaming()

	if done, err := c.applyObjectConditions(content.Resolved); done {
		return err
	}
	if content.IsStatic() && !content.Joined && c.param("format") == "raw" {
		return c.sendRawManifest(content)
	}
	ranges, err := c.ranges(content.Resolved)
	if err != nil {
		return err
	}
	c.describeObject(content.Resolved)

	switch len(ranges) {
	case 0:
		data.add("", byteRange{0, content.Size})
		return c.send(fasthttp.StatusOK, data)
	case 1:
		c.set("Content-Range", ranges[0].contentRange(content.Size))
		data.add("", ranges[0])
	default:
		c.set("Content-Type", data.addMultipart(ranges))
	}
	return c.send(fasthttp.StatusPartialContent, data)
}
