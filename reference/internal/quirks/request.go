package quirks

import (
	"cmp"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const explanationHeader = "X-Pithos-Error"

// request is an exchange, with what the quirks need in order to change it.
type request struct {
	exchange.Exchange
	location
	*state
	observer observer
	rules    *api.Rules
	now      func() time.Time
}

// location is what a URL names.
type location struct {
	dialect string

	// level is zero for an entry point. entry is then its path, such as "auth/v1.0".
	level api.Level
	entry string

	// path has the account as the URL spells it. It is zero if the names are not valid.
	path store.Path
}

// locate reads "[/<dialect>]/v1[.0]/<path>", or an entry point in the place of v1.
func (s *Switch) locate(rawPath string) (at location) {
	path := strings.TrimPrefix(rawPath, "/")
	first, rest, _ := strings.Cut(path, "/")
	if slices.Contains(allDialects, first) {
		at.dialect, path = first, rest
		first, rest, _ = strings.Cut(path, "/")
	}
	if first != "v1" && first != "v1.0" {
		at.entry = strings.TrimSuffix(path, "/")
		if first == "auth" || first == "info" || first == "endpoints" {
			at.dialect = cmp.Or(at.dialect, s.api.Dialects.EntryPoints)
		}
		at.dialect = cmp.Or(at.dialect, s.api.Dialects.Default)
		return at
	}
	at.dialect = cmp.Or(at.dialect, s.api.Dialects.Default)

	_, below, _ := strings.Cut(rest, "/")
	container, object, _ := strings.Cut(below, "/")
	switch {
	case rest == "":
		at.level = api.Top
	case object != "":
		at.level = api.Object
	case container != "":
		at.level = api.Container
	default:
		at.level = api.Account
	}
	if p, err := api.ParsePath(rest); err == nil {
		at.path = p
	}
	return at
}

// isSignIn reports whether the URL is that of a sign-in by headers.
func (at location) isSignIn() bool { return at.level == api.Top || at.entry == "auth/v1.0" }

// isListing reports whether the URL is that of an account or a container.
func (at location) isListing() bool { return at.level == api.Account || at.level == api.Container }

func (r *request) isRead() bool { return r.Method() == http.MethodGet || r.Method() == http.MethodHead }

func (r *request) isWrite() bool {
	return slices.Contains([]string{http.MethodPut, http.MethodPost, http.MethodDelete, "COPY"}, r.Method())
}

func (r *request) succeeded() bool { return r.Status()/100 == 2 }

// hasOnlyParams reports whether the query has no parameters but these.
func (r *request) hasOnlyParams(names ...string) bool {
	for name := range r.Params() {
		if !slices.Contains(names, name) {
			return false
		}
	}
	return true
}

// caller returns the holder of the request's token, and whether the token is valid.
func (r *request) caller() (auth.Identity, bool) {
	who, err := r.observer.authority.Identify([]byte(cmp.Or(r.Header("X-Auth-Token"), r.Header("X-Storage-Token"))))
	return who, err == nil
}

// resolved returns a path with its account under the one name that the store knows.
func (r *request) resolved(p store.Path) store.Path {
	p.Account = r.observer.authority.Resolve(p.Account)
	return p
}

// refuse answers in place of the API.
func (r *request) refuse(status int, text string) {
	r.DrainBeforeClose(r.HasBody())
	r.SetStatus(status)
	r.SetPlainText(text + "\n")
}

// wordAsSwift gives a refusal Swift's body, in a dialect that words its errors so. The explanation
// then moves to a header, as the API's own do.
func (r *request) wordAsSwift(body string) {
	if r.rules.PhraseOf != nil {
		r.Set(explanationHeader, strings.TrimSpace(string(r.ReplyBody())))
		r.SetBody(api.HTMLType, []byte(body))
	}
}
