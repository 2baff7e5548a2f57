package api

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// storedHeaders are those that Swift keeps with an object, beyond Pithos's.
var storedHeaders = []string{"Cache-Control", "Content-Language", "Expires", "X-Robots-Tag"}

// details returns what the request says of the object that it writes at to.
func (c *call) details(to store.Path) (d store.PutOptions, err error) {
	if d.Description, err = c.description(); err != nil {
		return d, err
	}
	if c.sent("X-Static-Large-Object") && c.param("multipart-manifest") != "put" {
		return d, fmt.Errorf("%w: X-Static-Large-Object is set by a PUT with multipart-manifest=put", errBadRequest)
	}
	d.WriteOptions = c.termsIn(to.Account)
	if d.Condition, err = c.writeCondition(); err != nil {
		return d, err
	}
	if d.Access, err = c.accessEdit(to.Account); err != nil {
		return d, err
	}
	d.ETag = strings.Trim(c.header("ETag"), `"`)
	return d, nil
}

func (c *call) description() (d store.Description, err error) {
	d.ContentType, d.Manifest = c.header("Content-Type"), c.header("X-Object-Manifest")
	d.Encoding, d.Disposition = c.text("Content-Encoding"), c.text("Content-Disposition")
	if err := cmp.Or(
		requireText("Content-Type", d.ContentType), requireText("X-Object-Manifest", d.Manifest),
		requireText("Content-Encoding", d.Encoding), requireText("Content-Disposition", d.Disposition),
	); err != nil {
		return d, err
	}
	if isTrue(c.header("X-Detect-Content-Type")) {
		d.ContentType = GuessType(c.path.Object)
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

// removals returns the attributes that were sent empty, where that takes them away.
func (c *call) removals(sent store.Attributes) (r store.Removals) {
	if !c.dialect.updates {
		return r
	}
	emptied := func(name string) bool { return c.sent(name) && c.header(name) == "" }
	r.Encoding, r.Disposition, r.Manifest = emptied("Content-Encoding"), emptied("Content-Disposition"), emptied("X-Object-Manifest")
	for _, f := range sent.Meta {
		if f.Value == "" {
			r.Meta = append(r.Meta, f.Key)
		}
	}
	return r
}

// postedEdit returns what a POST does to an object's description.
func (c *call) postedEdit(sent store.Description) func(*store.Description) error {
	return func(d *store.Description) error {
		old := *d
		if *d = c.posted(old, sent); !c.dialect.updates || !c.merging() {
			return nil
		}
		if d.Attributes = old.Merged(sent.Attributes, c.removals(sent.Attributes)); len(sent.Meta) == 0 {
			return nil
		}
		return c.checkMetadataTotal(d.Meta)
	}
}

// posted returns the description that a POST leaves. User metadata and the
// manifest are replaced. An empty header removes what would be kept.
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

func (c *call) describeObject(o store.Resolved) {
	c.set("ETag", c.etagOf(o))
	c.set("Last-Modified", httpDate(o.Modified))
	c.set("Content-Type", o.ContentType)
	c.set("Accept-Ranges", "bytes")
	c.setText("Content-Encoding", o.Encoding)
	c.setText("Content-Disposition", o.Disposition)
	if c.dialect.sharing {
		c.enforceDisposition(o)
	}
	if c.caller.viaPublicURL {
		return
	}
	c.set("X-Timestamp", store.Timestamp(o.Modified))
	c.setIfAny("Content-Location", c.locationOf(o))
	c.setIfAny("X-Object-Manifest", o.Manifest)
	if c.dialect.versions {
		c.describeVersion(o)
	}
	if c.dialect.sharing && !c.hasParam("version") {
		c.describeSharing(o)
	}
	c.setMetadata("", o.Headers)
	c.describeExpiry(o.Expires)
	c.describeStatic(o)
	c.describeSymlink(o.Link)
	if c.caller.signed != nil {
		c.describeDownload(o)
	} else {
		c.setMetadata(objectMeta, o.Meta)
	}
}

func (c *call) etagOf(o store.Resolved) string {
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
