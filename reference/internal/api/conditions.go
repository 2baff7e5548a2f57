package api

import (
	"fmt"
	"net/http"
	"strings"
	"time"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// applyConditions evaluates a read's conditional headers in the order of
// RFC 9110, section 13.2.2. If done, the handler returns err at once: the reply
// is a 304, or err is a failed precondition.
func (c *call) applyConditions(etag string, modified time.Time) (done bool, err error) {
	return c.applyConditionsWith(c.header("If-None-Match"), etag, modified)
}

func (c *call) applyConditionsWith(noneMatch, etag string, modified time.Time) (done bool, err error) {
	modified = modified.Truncate(time.Second)

	required := c.header("If-Match")
	if required != "" && !matchesETag(required, etag, false) {
		return true, fmt.Errorf("%w: If-Match does not name the ETag %q", errPrecondition, etag)
	}
	if since, ok := c.date("If-Unmodified-Since"); ok && modified.After(since) && (required == "" || c.dialect.allConditions) {
		return true, fmt.Errorf("%w: modified %s, after If-Unmodified-Since", errPrecondition, httpDate(modified))
	}

	var unchanged bool
	if noneMatch != "" {
		unchanged = matchesETag(noneMatch, etag, true)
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

// applyListingConditions is applyConditions for an account or a container.
func (c *call) applyListingConditions(modified time.Time) (done bool, err error) {
	if !c.dialect.richListings {
		return false, nil
	}
	return c.applyConditions("", modified)
}

// applyObjectConditions is applyConditions for an object, which Swift describes
// whatever the outcome.
func (c *call) applyObjectConditions(o store.Resolved) (done bool, err error) {
	done, err = c.applyConditions(o.ETag, o.Modified)
	if done && err == nil && c.dialect.swiftHeaders {
		c.describeObject(o)
	}
	return done, c.withValidators(err, o)
}

// withValidators has the refusal of a read say what the object is now.
func (c *call) withValidators(err error, o store.Resolved) error {
	if err == nil || !c.dialect.swiftHeaders {
		return err
	}
	err = withHeader(withHeader(err, "ETag", c.etagOf(o)), "Last-Modified", httpDate(o.Modified))
	return withHeader(withHeader(err, "Content-Location", c.locationOf(o)), "Accept-Ranges", "bytes")
}

// unmatched turns the lack of an object into the failure of "If-Match: *".
func (c *call) unmatched(err error) error {
	if c.dialect.allConditions && c.header("If-Match") == "*" && isMissing(err) {
		return fmt.Errorf("%w: If-Match needs an object", errPrecondition)
	}
	return err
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

// writeCondition returns what the request requires of the object that it changes, if anything.
func (c *call) writeCondition() (store.Condition, error) {
	var required, unwanted string
	switch {
	case c.dialect.updates:
		required, unwanted = c.header("If-Match"), c.header("If-None-Match")
		if required != "" && required != "*" || unwanted != "" && unwanted != "*" {
			if err := c.requireReading(c.path, "a condition on the ETag"); err != nil {
				return nil, err
			}
		}
	case c.dialect.allConditions && !c.http.IsPost():
		if unwanted = c.header("If-None-Match"); unwanted != "" && !matchesETag(unwanted, "", false) {
			return nil, fmt.Errorf("%w: on a write, If-None-Match can only be *", errBadRequest)
		}
	}
	if required == "" && unwanted == "" {
		return nil, nil
	}
	return func(etag string) error {
		switch {
		case required != "" && etag == "":
			return fmt.Errorf("%w: If-Match needs an object", errPrecondition)
		case required != "" && !matchesETag(required, etag, false):
			return fmt.Errorf("%w: If-Match does not name the ETag %q", errPrecondition, etag)
		case unwanted != "" && etag != "" && matchesETag(unwanted, etag, true):
			return fmt.Errorf("%w: the object exists, and If-None-Match covers it", errPrecondition)
		}
		return nil
	}, nil
}
