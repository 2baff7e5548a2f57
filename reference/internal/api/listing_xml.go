package api

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

type xmlListing struct {
	out  bytes.Buffer
	root string

	// namesFolders repeats a folder's name as an element.
	namesFolders bool
}

func newXMLListing(kind, name string, namesFolders bool) *xmlListing {
	l := &xmlListing{root: kind, namesFolders: namesFolders}
	l.write(xml.Header, "<", kind)
	if name != "" {
		l.write(` name="`)
		l.escape(name)
		l.write(`"`)
	}
	l.write(">")
	return l
}

func (l *xmlListing) write(markup ...string) {
	for _, s := range markup {
		l.out.WriteString(s)
	}
}

func (l *xmlListing) escape(text string) {
	_ = xml.EscapeText(&l.out, []byte(text)) // a Buffer never fails
}

func (l *xmlListing) folder(name string) {
	l.write(`<subdir name="`)
	l.escape(name)
	if !l.namesFolders {
		l.write(`"/>`)
		return
	}
	l.write(`">`)
	l.text("name", name)
	l.close("subdir")
}

func (l *xmlListing) open(kind, name string) {
	l.write("<", kind, ">")
	l.text("name", name)
}

func (l *xmlListing) text(field, value string) {
	field = elementName(field)
	l.write("<", field, ">")
	l.escape(value)
	l.write("</", field, ">")
}

func (l *xmlListing) pairs(field string, m store.Metadata) {
	l.write("<", field, ">")
	for _, f := range m {
		l.text("key", strings.ToLower(f.Key))
		l.text("value", f.Value)
	}
	l.close(field)
}

func (l *xmlListing) number(field string, n int64) { l.text(field, strconv.FormatInt(n, 10)) }
func (l *xmlListing) close(kind string)            { l.write("</", kind, ">") }

func (l *xmlListing) finish() []byte {
	l.close(l.root)
	return l.out.Bytes()
}

// elementName writes each byte that an XML name cannot hold as a hyphen and two
// hex digits. Field names have no hyphens of their own, so it can be undone.
func elementName(field string) string {
	const legal = "abcdefghijklmnopqrstuvwxyz0123456789_."
	if strings.Trim(field, legal) == "" {
		return field
	}
	var name []byte
	for _, b := range []byte(field) {
		if strings.IndexByte(legal, b) >= 0 {
			name = append(name, b)
		} else {
			name = fmt.Appendf(name, "-%02x", b)
		}
	}
	return string(name)
}
