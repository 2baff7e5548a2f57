package quirks

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/listing"
)

// spelling is another way to write the value of a header.
type spelling struct {
	dialects dialects
	header   string
	respell  func(usual string) string
}

var spellings = []spelling{
	// Swift's documents make an ordinary object's ETag bare and a large object's quoted.
	{pithosDialects, "ETag", replacing(`^([^"]+)$`, `"$1"`)},
	{allDialects, "Content-Range", replacing(`^(bytes \d+-\d+)/\d+$`, "$1/*")},
	{swiftDialects, "X-Static-Large-Object", strings.ToLower},
	{swiftDialects, "X-Versions-Enabled", strings.ToLower},
	{swiftDialects, "X-Container-Rfc-Compliant-Etags", strings.ToLower},
}

func replacing(pattern, replacement string) func(string) string {
	usual := regexp.MustCompile(pattern)
	return func(value string) string { return usual.ReplaceAllString(value, replacement) }
}

// listedTime matches a time in a JSON or an XML listing. No name can match, since its quotes and
// angle brackets are escaped.
var listedTime = regexp.MustCompile(`([{,] ?"last_modified": ?"|<last_modified>)([\d-]{10}T[\d:.]+)(?:\+00:00)?`)

// respellTimes ends each time of a listing in Z.
func respellTimes(body []byte) []byte { return listedTime.ReplaceAll(body, []byte("${1}${2}Z")) }

// respell changes how a reply is written, but not what it says. It never touches an object's data.
func respell(r *request, next func()) {
	next()
	fields := r.ReplyFields()
	for _, f := range fields {
		if f.Name == "Content-Range" && r.HasParam("part-number") {
			continue // A client that reads by parts learns the whole size only here.
		}
		for _, s := range spellings {
			if strings.EqualFold(f.Name, s.header) && slices.Contains(s.dialects, r.dialect) {
				r.Set(f.Name, s.respell(f.Value))
			}
		}
	}
	if r.Status() == http.StatusOK || r.Status() == http.StatusCreated {
		r.respellBody(formatOf(fields.Get("Content-Type")), fields.Get("ETag") != "")
	}
	r.lowerHeaderNames()
}

func (r *request) respellBody(format listing.Format, isObject bool) {
	body := r.ReplyBody()
	isReport := r.isWrite() && (r.HasParam("bulk-delete") || r.HasParam("extract-archive") || r.Param("multipart-manifest") == "delete")
	switch {
	case len(body) == 0 || isObject:
	case isReport && format == listing.JSON:
		r.ReplaceReplyBody(slices.Concat([]byte("  \r\n\r\n"), respellJSON(body)))
	case r.Method() != http.MethodGet:
	case format == listing.JSON && (r.isListing() || r.entry == "info"):
		r.ReplaceReplyBody(respellJSON(respellTimes(body)))
	case format.IsStructured() && r.isListing():
		r.ReplaceReplyBody(respellTimes(body))
	}
}

// respellJSON spreads a document over lines, and escapes its slashes and all that is not ASCII.
func respellJSON(document []byte) []byte {
	var indented bytes.Buffer
	if !utf8.Valid(document) || json.Indent(&indented, document, "", " ") != nil {
		return document
	}
	var out []byte
	for _, c := range indented.String() { // Such characters occur only inside strings.
		switch {
		case c == '/':
			out = append(out, `\/`...)
		case c < utf8.RuneSelf:
			out = append(out, byte(c))
		default:
			for _, unit := range utf16.Encode([]rune{c}) {
				out = fmt.Appendf(out, `\u%04x`, unit)
			}
		}
	}
	return out
}

// lowerHeaderNames writes the names of the API's headers in lower case. It leaves X-Trans-Id, which
// the server would add again, and Pithos's metadata keys, whose capitals its guide prescribes.
func (r *request) lowerHeaderNames() {
	r.KeepSpelling()
	var lowered exchange.Fields
	for _, f := range r.ReplyFields() {
		name := lowerASCII(f.Name)
		isOwn := strings.HasPrefix(name, "x-") || slices.Contains([]string{"etag", "last-modified", "accept-ranges"}, name)
		isFixed := name == "x-trans-id" || slices.Contains(pithosDialects, r.dialect) && strings.Contains(name, "-meta-")
		if isOwn && !isFixed {
			r.Unset(f.Name)
			lowered = append(lowered, exchange.Field{Name: name, Value: f.Value})
		}
	}
	for _, f := range lowered {
		r.Add(f.Name, f.Value)
	}
}

// lowerASCII leaves other bytes alone, since a metadata key may have any.
func lowerASCII(name string) string {
	lower := []byte(name)
	for i, b := range lower {
		if 'A' <= b && b <= 'Z' {
			lower[i] += 'a' - 'A'
		}
	}
	return string(lower)
}
