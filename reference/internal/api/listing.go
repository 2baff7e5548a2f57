package api

import (
	"cmp"
	"strings"
	"time"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// zonelessTime is UTC. gophercloud cannot read a zone.
const zonelessTime = "2006-01-02T15:04:05.000000"

func (c *call) listedTime(t time.Time) string {
	if c.dialect.versions {
		return t.UTC().Format(zonelessTime + "+00:00")
	}
	return t.Format(zonelessTime)
}

// listing writes entries in one format.
type listing interface {
	folder(name string)

	// open starts the entry of a container or an object, and close ends it.
	open(kind, name string)
	text(field, value string)
	number(field string, n int64)
	pairs(field string, m store.Metadata)
	close(kind string)

	finish() []byte
}

// newListing starts the listing of an account or a container.
func (c *call) newListing(f format, kind, name string, entries int) listing {
	switch f {
	case asJSON:
		return newJSONListing(entries)
	case asXML, asTextXML:
		return newXMLListing(kind, name, kind == "container" && !c.dialect.richListings)
	default:
		return &textListing{}
	}
}

func (c *call) listContainer(l listing, e store.ContainerEntry) {
	if e.Folder {
		l.folder(e.Name)
		return
	}
	l.open("container", e.Name)
	if !c.caller.partial {
		l.number("count", e.Objects)
		l.number("bytes", e.Bytes)
	}
	l.text("last_modified", c.listedTime(c.lastModified(e.Container)))
	if c.dialect.listsMeta {
		listMetadata(l, "x_container_meta_", c.withoutSecrets(e.Meta))
	}
	if !e.AsOf.IsZero() {
		l.text("x_container_until_timestamp", c.listedTime(e.AsOf))
	}
	if c.dialect.versions && !c.caller.partial {
		l.pairs("x_container_policy", directivesOf(e.Policy))
	}
	l.close("container")
}

func (c *call) listEntry(l listing, e *store.Entry) {
	if e.Folder {
		l.folder(e.Name)
		return
	}
	l.open("object", e.Name)
	if c.dialect.richListings {
		e.ETag = cmp.Or(e.Static.ETag, e.ETag)
	}
	l.text("hash", e.ETag)
	l.number("bytes", e.ListedSize())
	l.text("content_type", e.ContentType)
	past := c.dialect.versions && c.hasParam("until")
	if !past {
		l.text("last_modified", c.listedTime(e.Modified))
	}
	if c.dialect.versions {
		c.listVersion(l, e.Object)
	}
	if c.dialect.sharing && !past {
		c.listSharing(l, e.Object)
	}
	if c.dialect.listsMeta {
		listIfAny(l, "content_encoding", e.Encoding)
		listIfAny(l, "content_disposition", e.Disposition)
		listIfAny(l, "x_object_manifest", e.Manifest)
		listMetadata(l, "x_object_meta_", e.Meta)
	}
	if _, isJSON := l.(*jsonListing); isJSON {
		c.listIndirection(l, &e.Object)
	}
	l.close("object")
}

// listIndirection marks symlinks and static manifests, which Swift does in JSON alone.
func (c *call) listIndirection(l listing, o *store.Object) {
	if etag := cmp.Or(o.Static.ETag, o.Link.StaticETag); etag != "" {
		l.text("slo_etag", `"`+etag+`"`)
	}
	if o.IsLink() {
		l.text("symlink_path", c.pathOf(o.Link.From(c.path.Account)))
	}
	if o.Link.ETag != "" {
		l.text("symlink_etag", o.Link.ETag)
		l.number("symlink_bytes", o.Link.Size)
	}
}

func listIfAny(l listing, field, value string) {
	if value != "" {
		l.text(field, value)
	}
}

func listMetadata(l listing, prefix string, meta store.Metadata) {
	for _, f := range meta {
		l.text(prefix+strings.ReplaceAll(strings.ToLower(f.Key), "-", "_"), f.Value)
	}
}

func (c *call) describeListing(f format) {
	if c.dialect.swiftHeaders {
		c.set("Content-Type", f.contentType())
		c.set("Accept-Ranges", "bytes")
	}
}

// finishListingHead gives the type that a GET would have, and refuses no format.
func (c *call) finishListingHead() error {
	if c.dialect.swiftHeaders {
		f, _ := c.listingFormat()
		c.describeListing(cmp.Or(f, plain))
	}
	return c.finish(fasthttp.StatusNoContent)
}

func (c *call) sendListing(f format, l listing) error {
	c.describeListing(f)
	body := l.finish()
	if len(body) == 0 {
		return c.finish(fasthttp.StatusNoContent)
	}
	return c.sendDocument(f, body)
}
