package quirks

import (
	"bytes"
	"cmp"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pithos-api/pithos/reference/internal/api"
)

// alternative is a situation for which a description allows several statuses.
type alternative struct {
	dialects dialects

	// outcome and operations are the situation in the description's terms. Only the tests read them,
	// to hold the table against the descriptions. No operations means all that have the outcome.
	outcome    string
	operations []string

	// The row applies if the API has answered with usual and when holds.
	usual  int
	when   func(*request) bool
	others []int
}

var (
	signIn      = []string{"signIn"}
	listings    = []string{"listContainers", "listObjects"}
	corsOptions = []string{"optionsContainer", "optionsObject"}
)

// alternatives are tried in order.
var alternatives = []alternative{
	{swiftDialects, "ok", signIn, 200, (*request).isSignIn, []int{204}},
	{pithosDialects, "no-credentials", signIn, 400, (*request).isSignIn, []int{401}},
	{swiftDialects, "no-credentials", signIn, 401, lacksCredentials, []int{400, 403}},
	{swiftDialects, "unauthenticated", signIn, 401, (*request).isSignIn, []int{403}},
	{swiftDialects, "ok", []string{"listEndpoints"}, 200, listsEndpoints, []int{201}},
	{dialects{"pithos"}, "ok", []string{"headObject"}, 204, is(http.MethodHead, api.Object), []int{200}},

	{dialects{"pithos"}, "forbidden", nil, 401, hasValidToken, []int{403}},
	{dialects{"radosgw"}, "forbidden", corsOptions, 401, is(http.MethodOptions, api.Container|api.Object), []int{400, 403, 404}},
	{dialects{"radosgw"}, "forbidden", []string{"putContainer"}, 403, putsContainer, []int{401, 409}},
	{swiftDialects, "forbidden", nil, 403, hasValidToken, []int{401}},

	{swiftDialects, "invalid", listings, 400, listsByBinaryText, []int{412}},
	{swiftDialects, "invalid", nil, 412, isMalformed, []int{400}},
	{pithosDialects, "bad-update", []string{"postObject"}, 416, isBadUpdate, []int{400}},

	{allDialects, "unknown-method", nil, 405, hasUnknownMethod, []int{400, 501}},
	{pithosDialects, "undefined-method", nil, 405, isInAccount, []int{400}},
	{swiftDialects, "undefined-method", nil, 405, isInAccount, []int{400, 412}},
}

// changeStatus gives a reply another status that means the same. The seed chooses among several.
func changeStatus(r *request, next func()) {
	next()
	i := slices.IndexFunc(alternatives, func(a alternative) bool {
		return a.usual == r.Status() && slices.Contains(a.dialects, r.dialect) && a.when(r)
	})
	if i < 0 {
		return
	}
	others := alternatives[i].others
	r.SetStatus(others[r.dice.below(int64(len(others)))])
	r.Unset("WWW-Authenticate")
	if r.Status() == http.StatusUnauthorized {
		r.Set("WWW-Authenticate", r.rules.Challenge(r.path.Account))
	}
	if bytes.HasPrefix(r.ReplyBody(), []byte("<html><h1>")) && r.Status() >= http.StatusBadRequest { // Swift's page names the status.
		r.ReplaceReplyBody([]byte("<html><h1>" + http.StatusText(r.Status()) + "</h1></html>"))
	}
}

func is(method string, levels api.Level) func(*request) bool {
	return func(r *request) bool { return r.Method() == method && r.level&levels != 0 }
}

func isInAccount(r *request) bool { return r.isListing() || r.level == api.Object }

func listsEndpoints(r *request) bool { return strings.HasPrefix(r.entry, "endpoints/") }

func listsByBinaryText(r *request) bool {
	isBinary := func(param string) bool { return !utf8.ValidString(r.Param(param)) }
	return r.Method() == http.MethodGet && r.isListing() && slices.ContainsFunc(pageParams, isBinary)
}

func lacksCredentials(r *request) bool {
	user, key := cmp.Or(r.Header("X-Auth-User"), r.Header("X-Storage-User")), cmp.Or(r.Header("X-Auth-Key"), r.Header("X-Storage-Pass"))
	return r.isSignIn() && (user == "" || key == "")
}

// hasValidToken reports whether the API knew the caller. It ignores the token of a signed request
// and of an OPTIONS.
func hasValidToken(r *request) bool {
	_, valid := r.caller()
	return valid && isInAccount(r) && r.Method() != http.MethodOptions && !r.HasParam("temp_url_sig") && r.FormBoundary() == ""
}

func putsContainer(r *request) bool {
	return is(http.MethodPut, api.Container)(r) && !r.HasParam("extract-archive") && hasValidToken(r)
}

func hasUnknownMethod(r *request) bool {
	known := []string{"HEAD", "GET", "PUT", "POST", "DELETE", "COPY", "MOVE", "OPTIONS"}
	if slices.Contains(swiftDialects, r.dialect) {
		known = slices.DeleteFunc(known, func(method string) bool { return method == "MOVE" })
	}
	return isInAccount(r) && !slices.Contains(known, r.Method())
}

// isMalformed tells a 412 for an invalid request from one for a condition that does not hold.
func isMalformed(r *request) bool {
	if r.isListing() {
		return r.Method() == http.MethodGet || r.level == api.Container && (r.Method() == http.MethodPut || r.Method() == http.MethodPost)
	}
	if r.level != api.Object || r.Method() != http.MethodPut && r.Method() != "COPY" {
		return false
	}
	other, err := url.PathUnescape(cmp.Or(r.Header("Destination"), r.Header("X-Copy-From")))
	return r.path.Object == "" || err != nil || other != "" && api.PathIn(r.path.Account, other).Object == ""
}

var updateRange = regexp.MustCompile(`^bytes (?:\*|(\d+)-(\d*))/(?:\*|\d+)$`)

// isBadUpdate tells a 416 for a range that is malformed, or is not as long as the body, from one for
// a range that does not fit the object.
func isBadUpdate(r *request) bool {
	if !is(http.MethodPost, api.Object)(r) {
		return false
	}
	match := updateRange.FindStringSubmatch(r.Header("Content-Range"))
	if match == nil {
		return true
	}
	first, firstErr := strconv.ParseInt(match[1], 10, 64)
	last, lastErr := strconv.ParseInt(match[2], 10, 64)
	return firstErr == nil && lastErr == nil && r.ContentLength() > 0 && r.ContentLength() != last-first+1
}
