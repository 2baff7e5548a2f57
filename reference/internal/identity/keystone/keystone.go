// Package keystone is as much of OpenStack's identity service as a storage client needs: version
// discovery, and tokens with a catalogue in versions 3 and 2.0. A project is an account, and has
// the account's name as its ID too. There is one domain.
package keystone

import (
	"errors"
	"net/http"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/identity/internal/message"
)

var (
	errUnauthorized = errors.New("cannot sign in")
	errForbidden    = errors.New("forbidden")
	errNotFound     = errors.New("not found")
)

// Options choose how users are identified.
type Options struct {
	// UserIDNamesAccount follows Pithos, where a user's ID is the name of their account.
	UserIDNamesAccount bool
}

// New returns the extension.
func New(opts Options) api.Extension {
	entry := func(matches func(string) bool, routes ...api.Route) api.EntryPoint {
		return api.EntryPoint{Matches: matches, Routes: routes, KeepsDialect: true, WriteRefusal: writeRefusal}
	}
	route := func(method string, handle func(*api.Request) error) api.Route {
		return api.Route{Method: method, Needs: api.NoToken, Handle: handle}
	}
	root := entry(message.At(""), route("GET", listVersions), route("HEAD", listVersions))
	root.WriteRefusal = nil // Whoever is refused at the root may be looking for the storage API.
	return api.Extension{
		EntryPoints: []api.EntryPoint{
			root,
			entry(message.At("v3"), route("GET", version3.show), route("HEAD", version3.show)),
			entry(message.At("v2.0"), route("GET", version2.show), route("HEAD", version2.show)),
			entry(message.At("v3/auth/tokens"),
				route("POST", opts.issue), route("GET", opts.validate), route("HEAD", opts.validate), route("DELETE", revoke)),
			entry(message.At("v2.0/tokens"), route("POST", opts.issueV2)),
			entry(func(path string) bool { return strings.HasPrefix(path, "v3/") || strings.HasPrefix(path, "v2.0/") }),
		},
		Statuses: []api.Status{
			{Err: errUnauthorized, Code: http.StatusUnauthorized},
			{Err: errForbidden, Code: http.StatusForbidden},
			{Err: auth.ErrIrrevocable, Code: http.StatusForbidden},
			{Err: errNotFound, Code: http.StatusNotFound},
			{Err: auth.ErrTooManyRevoked, Code: http.StatusTooManyRequests},
		},
	}
}

type failure struct {
	Code    int    `json:"code"`
	Title   string `json:"title"`
	Message string `json:"message"`
}

func writeRefusal(r *api.Request, status int, text string) {
	switch {
	case status == http.StatusUnauthorized:
		r.Set("WWW-Authenticate", `Keystone uri="`+r.BaseURL()+`/v3"`)
	case len(r.AllowedMethods()) == 0:
		text = "no such path: this identity service has only /v3/auth/tokens and /v2.0/tokens"
	}
	_ = message.Send(r, status, struct { // A struct of strings and numbers is always encoded.
		Error failure `json:"error"`
	}{failure{status, http.StatusText(status), text}})
}

// userID returns the ID under which the service knows a user.
func (o Options) userID(who auth.Identity) string {
	if o.UserIDNamesAccount {
		return who.PithosID()
	}
	return who.UserID()
}

func storageURL(r *api.Request, account string) string {
	return r.BaseURL() + "/v1/" + api.EscapePath(r.Authority().Prefixed(account))
}
