package api

import (
	"fmt"
	"net/http"
	"strings"
	"time"

	"github.com/valyala/fasthttp"
)

// applyConditions evaluates a read's conditional headers in the order of
// RFC 9110, section 13.2.2. If done, the handler returns err at once: the reply
// is a 304, or err is a failed precondition.
func (c *call) applyConditions(etag string, modified time.Time) (done bool, err error) {
	modified = modified.Truncate(time.Second)

	if list := c.header("If-Match"); list != "" {
		if !matchesETag(list, etag, false) {
			return true, fmt.Errorf("%w: If-Match does not name the ETag %q", errPrecondition, etag)
		}
	} else if since, ok := c.date("If-Unmodified-Since"); ok && modified.After(since) {
		return true, fmt.Errorf("%w: modified %s, after If-Unmodified-Since", errPrecondition, httpDate(modified))
	}

	var unchanged bool
	if list := c.header("If-None-Match"); list != "" {
		unchanged = matchesETag(list, etag, true)
	} else if since, ok := c.date("If-Modified-Since"); ok {
		unchanged = !modified.After(since)
	}
	if unchanged {
		c.setIfAny("ETag", etag)
		c.set("Last-Modified", httpDate(modified))
		c.http.SetStatusCode(fasthttp.StatusNotModified)
	}
	return unchanged, nil
}

// rangeApplies reports whether If-Range, if any, names the present object.
func (c *call) rangeApplies(etag string, modified time.Time) bool {
	if date, ok := c.date("If-Range"); ok {
		return date.Equal(modified.Truncate(time.Second))
	}
	tag := c.header("If-Range")
	return tag == "" || matchesETag(tag, etag, false)
}

// date ignores a header that is no date, as HTTP asks.
func (c *call) date(name string) (time.Time, bool) {
	text := c.header(name)
	if text == "" {
		return time.Time{}, false
	}
	t, err := http.ParseTime(text)
	return t, err == nil
}

// matchesETag takes tags bare or quoted, in either case.
func matchesETag(list, etag string, allowWeak bool) bool {
	for tag := range strings.SplitSeq(list, ",") {
		if tag = strings.TrimSpace(tag); allowWeak {
			tag = strings.TrimPrefix(tag, "W/")
		}
		if tag == "*" || etag != "" && strings.EqualFold(strings.Trim(tag, `"`), etag) {
			return true
		}
	}
	return false
}
