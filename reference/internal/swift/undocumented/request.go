package undocumented

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// prepare reads the request as Swift does, by rewriting it for the code that follows.
func prepare(r *api.Request) error {
	switch limit := r.Rules().Limits.MetaCount + otherHeaders; {
	case r.LineLength() >= maxRequestLine:
		return fmt.Errorf("%w: the limit is %d bytes", errLongLine, maxRequestLine)
	case r.HeaderCount() >= max(limit, 100): // Swift keeps its HTTP library's limit if that is higher.
		return fmt.Errorf("%w: the limit is %d headers", exchange.ErrHeadersTooLarge, limit)
	case r.IsAtTop() && r.Method() != "GET": // A GET signs in, as in Pithos.
		return api.Saying(errBadURL, "Bad URL")
	case r.Path.Account == "" && (r.HasParam("swiftinfo_sig") || r.HasParam("swiftinfo_expires")):
		return fmt.Errorf("%w: /info has no part for administrators", store.ErrDenied)
	}
	if !r.HasParam("temp_url_sig") {
		r.KeepLastParams()
	}
	if r.Path.Object == "" {
		return checkListing(r)
	}
	if r.Sent("If-Match") && r.Header("If-Match") == "" { // An empty list matches no ETag.
		r.ReplaceHeader("If-Match", ",")
	}
	switch r.Method() {
	case "PUT":
		r.DropHeaders("Content-Range")
		if r.Header(api.CopyFrom) == "" {
			r.DropHeaders(api.CopyFrom)
		}
	case "POST":
		r.DropHeaders("X-Detect-Content-Type")
	}
	return nil
}

// badQuality matches a quality that is not a number.
var badQuality = regexp.MustCompile(`;\s*q\s*=\s*[-+\d.]*[^-+\d.\s;]`)

// mediaRange is one item of an Accept header.
var mediaRange = regexp.MustCompile(`^\s*[^\s/;]+/[^\s/;]+(\s*;\s*[^\s=;]+\s*=\s*("[^"]*"|[^\s;"]+))*\s*$`)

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

// check refuses the values that Swift refuses, and that the other dialects take for no value or for text.
func check(r *api.Request) error {
	method := r.Method()
	if r.Path.Object == "" || method != "PUT" && method != "POST" && method != "COPY" {
		return nil
	}
	isEmpty := func(header string) bool { return r.Sent(header) && r.Header(header) == "" }
	for _, header := range []string{"X-Delete-After", "X-Delete-At"} {
		if isEmpty(header) && r.Header("X-Delete-After") == "" {
			return api.SayingPlainly(api.BadRequest("%s is empty; leave it out for no expiry", header), "Non-integer %s", header)
		}
	}
	switch {
	case method == "POST":
	case method == "COPY" && isEmpty("Destination-Account") || r.Sent("X-Symlink-Target") && isEmpty("X-Symlink-Target-Account"):
		return api.Saying(fmt.Errorf("%w: the header that names an account is empty", api.ErrBadReference), "Account name cannot be empty")
	case isEmpty("X-Object-Manifest"):
		return api.Saying(api.BadRequest("X-Object-Manifest is empty"), "X-Object-Manifest must be in the format container/prefix")
	case reservedParameter.MatchString(r.Header("Content-Type")):
		return api.Saying(api.BadRequest("a parameter of Content-Type cannot start with swift_"),
			"Invalid Content-Type, swift_* is not a valid parameter name.")
	}
	return nil
}

var reservedParameter = regexp.MustCompile(`;\s*swift_`)
