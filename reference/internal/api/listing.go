package api

import (
	"strings"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// listedTime has no zone, because gophercloud cannot read one. It is UTC.
const listedTime = "2006-01-02T15:04:05.000000"

// listing writes entries in one format.
type listing interface {
	folder(name string)

	// open starts the entry of a container or an object, and close ends it.
	open(kind, name string)
	text(field, value string)
	number(field string, n int64)
	close(kind string)

	finish() []byte
}

// newListing starts the listing of an account or a container.
func (f format) newListing(kind, name string) listing {
	switch f {
	case asJSON:
		return newJSONListing()
	case asXML, asTextXML:
		return newXMLListing(kind, name)
	default:
		return &textListing{}
	}
}

func listContainer(l listing, c store.Container) {
	l.open("container", c.Name)
	l.number("count", c.Objects)
	l.number("bytes", c.Bytes)
	l.text("last_modified", c.Modified.Format(listedTime))
	listMetadata(l, "x_container_meta_", c.Meta)
	l.close("container")
}

func listEntry(l listing, e store.Entry) {
	if e.Folder {
		l.folder(e.Name)
		return
	}
	l.open("object", e.Name)
	l.text("hash", e.ETag)
	l.number("bytes", e.Size)
	l.text("content_type", e.ContentType)
	l.text("last_modified", e.Modified.Format(listedTime))
	listIfAny(l, "content_encoding", e.Encoding)
	listIfAny(l, "content_disposition", e.Disposition)
	listIfAny(l, "x_object_manifest", e.Manifest)
	listMetadata(l, "x_object_meta_", e.Meta)
	l.close("object")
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

func (c *call) sendListing(f format, l listing) error {
	body := l.finish()
	if len(body) == 0 {
		return c.finish(fasthttp.StatusNoContent)
	}
	return c.sendDocument(f, body)
}

func (c *call) sendDocument(f format, body []byte) error {
	c.set("Content-Type", f.contentType())
	c.http.Response.SetBodyRaw(body)
	return c.finish(fasthttp.StatusOK)
}

// textListing is one name to a line.
type textListing struct{ out []byte }

func (l *textListing) folder(name string)  { l.out = append(append(l.out, name...), '\n') }
func (l *textListing) open(_, name string) { l.folder(name) }
func (*textListing) text(string, string)   {}
func (*textListing) number(string, int64)  {}
func (*textListing) close(string)          {}
func (l *textListing) finish() []byte      { return l.out }
