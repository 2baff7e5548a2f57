package listing

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

type xmlWriter struct {
	out               bytes.Buffer
	root              string
	folderNameElement bool
}

func newXMLWriter(opts Options) *xmlWriter {
	w := &xmlWriter{root: opts.Root, folderNameElement: opts.FolderNameElement}
	w.write(xml.Header, "<", opts.Root)
	if opts.Name != "" {
		w.write(` name="`)
		w.escape(opts.Name)
		w.write(`"`)
	}
	w.write(">")
	return w
}

func (w *xmlWriter) write(markup ...string) {
	for _, s := range markup {
		w.out.WriteString(s)
	}
}

func (w *xmlWriter) escape(text string) {
	_ = xml.EscapeText(&w.out, []byte(text)) // a Buffer never fails
}

func (w *xmlWriter) Folder(name string) {
	w.write(`<subdir name="`)
	w.escape(name)
	if !w.folderNameElement {
		w.write(`"/>`)
		return
	}
	w.write(`">`)
	w.Text("name", name)
	w.Close("subdir")
}

func (w *xmlWriter) Open(kind, name string) {
	w.write("<", kind, ">")
	w.Text("name", name)
}

func (w *xmlWriter) Text(field, value string) {
	field = elementName(field)
	w.write("<", field, ">")
	w.escape(value)
	w.write("</", field, ">")
}

func (w *xmlWriter) Pairs(field string, m store.Metadata) {
	w.write("<", field, ">")
	for _, f := range m {
		w.Text("key", strings.ToLower(f.Key))
		w.Text("value", f.Value)
	}
	w.Close(field)
}

func (w *xmlWriter) Number(field string, n int64) { w.Text(field, strconv.FormatInt(n, 10)) }
func (w *xmlWriter) Flag(field string, set bool)  { w.Text(field, strconv.FormatBool(set)) }
func (w *xmlWriter) Close(kind string)            { w.write("</", kind, ">") }

func (w *xmlWriter) Finish() []byte {
	w.Close(w.root)
	return w.out.Bytes()
}

// elementName writes each byte that an XML name cannot hold as a hyphen and two
// hex digits. Field names have no hyphens of their own, so a reader can undo this.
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
