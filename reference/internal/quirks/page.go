package quirks

import (
	"bytes"
	"cmp"
	"encoding/json"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// entry is a container, an object or a folder in a listing.
type entry struct {
	Name string `json:"name"`
	Hash string `json:"hash"`

	// json and xml are the entry as the API wrote it.
	json, xml []byte
	isFolder  bool
}

// parseEntries reads a JSON listing.
func parseEntries(body []byte) ([]entry, error) {
	var items []json.RawMessage
	if err := json.Unmarshal(body, &items); err != nil {
		return nil, err
	}
	entries := make([]entry, len(items))
	for i, item := range items {
		if err := json.Unmarshal(item, &entries[i]); err != nil {
			return nil, err
		}
		entries[i].json = item
	}
	return entries, nil
}

// addXML gives each entry its element from the same listing in XML, and reports whether the two match.
func addXML(entries []entry, body []byte) bool {
	var root struct {
		Children []struct {
			XMLName xml.Name
			Inner   []byte `xml:",innerxml"`
		} `xml:",any"`
	}
	if xml.Unmarshal(body, &root) != nil || len(root.Children) != len(entries) {
		return false
	}
	for i, child := range root.Children {
		entries[i].xml = []byte("<" + child.XMLName.Local + ">" + string(child.Inner) + "</" + child.XMLName.Local + ">")
	}
	return true
}

func formatOf(contentType string) listing.Format {
	mediaType, _, _ := strings.Cut(contentType, ";")
	return listing.Format(mediaType)
}

var pageParams = []string{"limit", "prefix", "delimiter", "path", "marker", "end_marker", "reverse"}

// page is the part of a listing that a request asks for.
type page struct {
	limit             int
	prefix, delimiter string
	after, before     string // before may be empty, for no bound.
	reverse           bool
	childrenOnly      bool
}

// readPage reads parameters that the API has already accepted.
func (r *request) readPage() page {
	p := page{
		limit: api.MaxPage, prefix: r.Param("prefix"), delimiter: r.Param("delimiter"),
		after: r.Param("marker"), before: r.Param("end_marker"), reverse: api.IsTrue(r.Param("reverse")),
	}
	if r.has(SmallLimits, r.dialect) {
		p.limit = smallPage
	}
	if limit, err := strconv.ParseUint(r.Param("limit"), 10, 31); err == nil {
		p.limit = min(p.limit, int(limit))
	}
	if p.reverse {
		p.after, p.before = p.before, p.after
	}
	if r.level == api.Container && r.HasParam("path") {
		p.prefix, p.delimiter, p.childrenOnly = r.Param("path"), "/", true
		if p.prefix != "" && !strings.HasSuffix(p.prefix, "/") {
			p.prefix += "/"
		}
	}
	return p
}

// choose returns the page's entries from a whole listing.
func (p page) choose(all []entry) (chosen []entry) {
	for _, e := range all {
		if !strings.HasPrefix(e.Name, p.prefix) || p.before != "" && e.Name >= p.before {
			continue
		}
		if i := strings.Index(e.Name[len(p.prefix):], p.delimiter); p.delimiter != "" && i >= 0 {
			folder := e.Name[:len(p.prefix)+i+len(p.delimiter)]
			if !p.childrenOnly || folder != e.Name {
				e = entry{Name: folder, isFolder: true}
			}
		}
		isRepeated := len(chosen) > 0 && chosen[len(chosen)-1].Name == e.Name
		if e.Name > p.after && !isRepeated && (!p.childrenOnly || !e.isFolder && e.Name != p.prefix) {
			chosen = append(chosen, e)
		}
	}
	if p.reverse {
		slices.Reverse(chosen)
	}
	return chosen[:min(len(chosen), p.limit)]
}

// write returns the page of an old listing in a format. It fails if the snapshot has no entries to show.
func (p page) write(old snapshot, format listing.Format, at store.Path) (_ []byte, ok bool) {
	all, err := parseEntries(old.Body)
	if err != nil {
		return nil, false
	}
	switch format {
	case listing.Plain:
		return writeText(p.choose(all)), true
	case listing.JSON:
		return writeJSON(p.choose(all)), true
	default:
		ok := addXML(all, old.xml)
		return writeXML(p.choose(all), at), ok
	}
}

func writeText(entries []entry) (body []byte) {
	for _, e := range entries {
		body = append(append(body, e.Name...), '\n')
	}
	return body
}

func writeJSON(entries []entry) []byte {
	items := make([][]byte, len(entries))
	for i, e := range entries {
		items[i] = e.json
		if e.isFolder {
			name, _ := json.Marshal(e.Name) // A string always marshals.
			items[i] = slices.Concat([]byte(`{"subdir":`), name, []byte("}"))
		}
	}
	return slices.Concat([]byte("["), bytes.Join(items, []byte(",")), []byte("]"))
}

func writeXML(entries []entry, at store.Path) []byte {
	escape := func(text string) string {
		var escaped strings.Builder
		_ = xml.EscapeText(&escaped, []byte(text)) // A Builder never fails.
		return escaped.String()
	}
	root := "container"
	if at.Container == "" {
		root = "account"
	}
	body := []byte(xml.Header + "<" + root + ` name="` + escape(cmp.Or(at.Container, at.Account)) + `">`)
	for _, e := range entries {
		switch {
		case !e.isFolder:
			body = append(body, e.xml...)
		case at.Container == "":
			body = append(body, `<subdir name="`+escape(e.Name)+`"/>`...)
		default:
			body = append(body, `<subdir name="`+escape(e.Name)+`"><name>`+escape(e.Name)+"</name></subdir>"...)
		}
	}
	return append(body, "</"+root+">"...)
}
