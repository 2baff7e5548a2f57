package quirks

import (
	"net/http"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// maxListingSize bounds a listing that the observer reads.
const maxListingSize = 8 << 20

// observer is the quirks' own client of the API. Its requests are in no log, and meet no quirk or fault.
type observer struct {
	authority *auth.Authority
	server    func() *exchange.Server
}

// asOwner reads a path with the rights of its account's owner. The reply must reach a caller only
// after the API has let that caller read the same path.
func (o observer) asOwner(method, dialect string, p store.Path, query string, maxBody int64) exchange.Reply {
	account := o.authority.Resolve(p.Account)
	owner := auth.Identity{Name: account} // A name that no user has stands for the owner of that account.
	for user := range o.authority.Users() {
		if user.Owner && user.Account == account {
			owner = user.Identity
			break
		}
	}
	token := o.authority.Issue(auth.Claims{Identity: owner}).Token
	return o.server().Ask(method, urlOf(dialect, p)+"?"+query, exchange.Fields{{Name: "X-Auth-Token", Value: token}}, maxBody)
}

// asCaller sends a GET with the credentials of a request.
func (o observer) asCaller(r *request, uri string, maxBody int64) exchange.Reply {
	var header exchange.Fields
	for _, name := range []string{"X-Auth-Token", "X-Storage-Token", "X-Service-Token", "Referer"} {
		if r.Sent(name) {
			header = append(header, exchange.Field{Name: name, Value: r.Header(name)})
		}
	}
	return o.server().Ask(http.MethodGet, uri, header, maxBody)
}

func urlOf(dialect string, p store.Path) string {
	escape := func(name string) string { return strings.ReplaceAll(api.EscapePath(name), "/", "%2F") }
	uri := "/" + dialect + "/v1/" + escape(p.Account)
	if p.Container != "" {
		uri += "/" + escape(p.Container)
	}
	if p.Object != "" {
		uri += "/" + api.EscapePath(p.Object)
	}
	return uri
}

// audience is what decides who may read a path. While it stays the same, whoever may read the path
// now could also read what was there before.
type audience struct {
	accountACL, containerACL string

	// created tells a container from an earlier one of the same name.
	created string
}

func (o observer) audienceOf(dialect string, p store.Path) audience {
	account := o.asOwner(http.MethodHead, dialect, store.Path{Account: p.Account}, "", 0)
	a := audience{accountACL: account.Header.Get("X-Account-Access-Control")}
	if p.Container != "" {
		container := o.asOwner(http.MethodHead, dialect, store.Path{Account: p.Account, Container: p.Container}, "", 0)
		a.containerACL = container.Header.Get("X-Container-Read")
		if container.Status == http.StatusNoContent {
			a.created = container.Header.Get("X-Timestamp")
		}
	}
	return a
}
