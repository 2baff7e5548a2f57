package listing

import (
	"encoding/json"
	"encoding/xml"
	"strconv"
	"strings"
)

// Format is a way to write a listing or a document, named by its media type.
type Format string

// The formats.
const (
	Plain   Format = "text/plain"
	JSON    Format = "application/json"
	XML     Format = "application/xml"
	TextXML Format = "text/xml"
)

// ContentType returns the Content-Type of a reply in this format.
func (f Format) ContentType() string { return string(f) + "; charset=utf-8" }

// IsStructured reports whether the format is JSON or XML.
func (f Format) IsStructured() bool { return f == JSON || f == XML || f == TextXML }

// IsListable reports whether a listing can satisfy this item of an Accept header.
func (f Format) IsListable() bool {
	return f.IsStructured() || f == Plain || f == "*/*" || f == "text/*"
}

// BestAccepted returns the eligible type that has the highest quality in an Accept
// header, or "" if there is none. Of equals, the first wins.
func BestAccepted(accept string, eligible func(Format) bool) (best Format) {
	bestQuality := 0.0
	for item := range strings.SplitSeq(strings.ToLower(accept), ",") {
		if f, quality := parseAccepted(item); quality > bestQuality && eligible(f) {
			best, bestQuality = f, quality
		}
	}
	return best
}

// wildcards has the format that each wildcard of an Accept header stands for.
var wildcards = map[Format]Format{"*/*": Plain, "text/*": Plain, "application/*": JSON}

// Negotiate returns the format of a listing that has the highest quality in an Accept header, or ""
// if there is none. Of equals, a named type wins over a wildcard, and otherwise the first.
func Negotiate(accept string) (best Format) {
	bestQuality, bestIsWildcard := 0.0, false
	for item := range strings.SplitSeq(strings.ToLower(accept), ",") {
		f, quality := parseAccepted(item)
		meant, isWildcard := wildcards[f]
		if isWildcard {
			f = meant
		}
		if f.IsListable() && (quality > bestQuality || quality == bestQuality && bestIsWildcard && !isWildcard) {
			best, bestQuality, bestIsWildcard = f, quality, isWildcard
		}
	}
	return best
}

// parseAccepted reads one item of an Accept header.
func parseAccepted(item string) (_ Format, quality float64) {
	mediaType, params, _ := strings.Cut(item, ";")
	quality = 1
	for param := range strings.SplitSeq(params, ";") {
		if text, ok := strings.CutPrefix(strings.TrimSpace(param), "q="); ok {
			quality, _ = strconv.ParseFloat(text, 64) // An unreadable quality counts as 0.
		}
	}
	return Format(strings.TrimSpace(mediaType)), quality
}

// Marshal writes a document in JSON or XML.
func Marshal[Document any](f Format, document Document) ([]byte, error) {
	if f == JSON {
		return json.Marshal(document)
	}
	body, err := xml.Marshal(document)
	return append([]byte(xml.Header), body...), err
}
