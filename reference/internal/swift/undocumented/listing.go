package undocumented

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/pithos-api/pithos/reference/internal/api"
)

// badQuality matches a quality that is not a number.
var badQuality = regexp.MustCompile(`;\s*q\s*=\s*[-+\d.]*[^-+\d.\s;]`)

// mediaRange is one item of an Accept header.
var mediaRange = regexp.MustCompile(`^\s*[^\s/;]+/[^\s/;]+(\s*;\s*[^\s=;]+\s*=\s*("[^"]*"|[^\s;"]+))*\s*$`)

// checkListing refuses a format that Swift cannot read, where the other dialects take it for an unknown one.
func checkListing(r *api.Request) error {
	if r.Path.Account == "" || r.Method() != "GET" && r.Method() != "HEAD" {
		return nil
	}
	if !utf8.ValidString(r.Param("format")) {
		return api.SayingPlainly(api.BadRequest("format must be UTF-8"), `"format" parameter not valid UTF-8`)
	}
	accept := r.Header("Accept")
	if accept == "" || accept == "*/*" || r.Param("format") != "" {
		return nil
	}
	for item := range strings.SplitSeq(accept, ",") {
		if !mediaRange.MatchString(item) || badQuality.MatchString(item) {
			return api.Saying(api.BadRequest("each item of Accept must be a type/subtype, with any parameters"), "Invalid Accept header")
		}
	}
	return nil
}
