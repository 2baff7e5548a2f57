package api

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// storedHeaders are those that Swift keeps with an object, beyond Pithos's.
var storedHeaders = []string{"Cache-Control", "Content-Language", "Expires", "X-Robots-Tag"}

// details returns what the request says of the object that it writes.
func (c *call) details() (d store.Details, err error) {
	if d.Description, err = c.description(); err != nil {
		return d, err
	}
	if c.sent("X-Static-Large-Object") && c.param("multipart-manifest") != "put" {
		return d, fmt.Errorf("%w: X-Static-Large-Object is set by a PUT with multipart-manifest=put", errBadRequest)
	}
	if tags := c.header("If-None-Match"); tags != "" && c.dialect.allConditions && !c.http.IsPost() {
		if d.IfAbsent = matchesETag(tags, "", false); !d.IfAbsent {
			return d, fmt.Errorf("%w: on a write, If-None-Match can only be *", errBadRequest)
		}
	}
	d.ETag = strings.Trim(c.header("ETag"), `"`)
	return d, nil
}

func (c *call) description() (d store.Description, err error) {
	for _, h := range []struct {
		name string
		into *string
	}{
		{"Content-Type", &d.ContentType},
		{"Content-Encoding", &d.Encoding},
		{"Content-Disposition", &d.Disposition},
		{"X-Object-Manifest", &d.Manifest},
	} {
		*h.into = c.header(h.name)
		if err := requireText(h.name, *h.into); err != nil {
			return d, err
		}
	}
	if isTrue(c.header("X-Detect-Content-Type")) {
		d.ContentType = guessType(c.path.Object)
	}
	if c.dialect.swiftHeaders {
		for _, name := range storedHeaders {
			if value := c.header(name); value != "" {
				d.Headers.Set(name, value)
			}
		}
	}
	if d.Expires, err = c.expiry(c.header("X-Delete-At"), c.header("X-Delete-After")); err != nil {
		return d, err
	}
	if d.Meta, err = c.metadata(objectMeta); err != nil {
		return d, err
	}
	return d, cmp.Or(c.checkMetadata(d.Meta), c.checkDynamicManifest(d.Manifest))
}

// posted returns the description that a POST leaves. User metadata and the
// manifest are always replaced. An empty header removes what would be kept.
func (c *call) posted(old, sent store.Description) store.Description {
	if !c.sent("X-Delete-At") && !c.sent("X-Remove-Delete-At") {
		sent.Expires = cmp.Or(sent.Expires, old.Expires)
	}
	if !c.dialect.merges {
		sent.ContentType, sent.Headers = old.ContentType, old.Headers
		return sent
	}
	sent.ContentType = cmp.Or(sent.ContentType, old.ContentType)
	if !c.sent("Content-Encoding") {
		sent.Encoding = old.Encoding
	}
	if !c.sent("Content-Disposition") {
		sent.Disposition = old.Disposition
	}
	sent.Headers = old.Headers.Merged(sent.Headers)
	for _, name := range storedHeaders {
		if c.sent(name) && c.header(name) == "" {
			sent.Headers.Delete(name)
		}
	}
	return sent
}

func (c *call) describeObject(o store.Found) {
	c.set("ETag", c.etagOf(o))
	c.set("Last-Modified", httpDate(o.Modified))
	c.set("X-Timestamp", store.Timestamp(o.Modified))
	c.set("Content-Type", o.ContentType)
	c.set("Accept-Ranges", "bytes")
	c.setIfAny("Content-Encoding", o.Encoding)
	c.setIfAny("Content-Disposition", o.Disposition)
	c.setIfAny("Content-Location", c.locationOf(o))
	c.setIfAny("X-Object-Manifest", o.Manifest)
	c.setMetadata("", o.Headers)
	c.describeExpiry(o.Expires)
	c.describeStatic(o)
	c.describeSymlink(o.Link)
	if c.caller.tempURL != nil {
		c.describeDownload(o)
	} else {
		c.setMetadata(objectMeta, o.Meta)
	}
}

func (c *call) etagOf(o store.Found) string {
	if o.Joined {
		return c.joinedETag(o.ETag)
	}
	return o.ETag
}

// joinedETag is quoted by Swift, as a sign that it is not the data's MD5.
func (c *call) joinedETag(etag string) string {
	if c.dialect.swiftHeaders {
		return `"` + etag + `"`
	}
	return etag
}
