package api

import (
	"strconv"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

func (c *call) headObject() error {
	object, err := c.Store.Stat(c.ctx, c.path, store.Joined)
	if err != nil {
		return err
	}
	if done, err := c.applyConditions(object.ETag, object.Modified); done {
		return err
	}
	c.describeObject(object)
	c.forceHeader("Content-Length", strconv.FormatInt(object.Size, 10))
	return c.finish(c.dialect.objectHead)
}

func (c *call) getObject() error {
	format, err := c.objectFormat()
	if err != nil {
		return err
	}
	if format.extended() {
		return c.getHashmap(format)
	}

	content, err := c.Store.Read(c.ctx, c.path, store.Joined)
	if err != nil {
		return err
	}
	data := &download{ctx: c.ctx, content: content, logger: c.Logger}
	defer data.closeUnlessStreaming()

	if done, err := c.applyConditions(content.ETag, content.Modified); done {
		return err
	}
	var ranges []byteRange
	if c.rangeApplies(content.ETag, content.Modified) {
		if ranges, err = parseRanges(c.header("Range"), content.Size); err != nil {
			return err
		}
	}
	c.describeObject(content.Object)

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
