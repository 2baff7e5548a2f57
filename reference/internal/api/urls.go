package api

import (
	"errors"
	"net/url"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// ParsePublicURL reads the URL at which clients find a server.
func ParsePublicURL(text string) (*url.URL, error) {
	u, err := url.Parse(text)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Hostname() == "" || u.User != nil || u.RawQuery+u.Fragment != "" {
		return nil, errors.New("the public URL must be http(s)://host[:port][/prefix], with no user, query or fragment")
	}
	return u, nil
}

// URLPathOf returns the path of p's URL, under the same root as the request's.
func (r *Request) URLPathOf(p store.Path) string {
	p.Account = r.SpellAccount(p.Account)
	if p.Container == "" {
		return r.Root() + "/" + EscapePath(p.Account)
	}
	return r.Root() + "/" + EscapePath(p.Account+"/"+NameOf(p))
}

// URLOf returns the whole URL of p.
func (r *Request) URLOf(p store.Path) string { return r.Origin() + r.URLPathOf(p) }

// Root returns the path of the API's top level as clients see it, such as "/swift/v1".
// It includes any prefix that a proxy strips.
func (r *Request) Root() string {
	if r.server.PublicURL == nil {
		return r.root
	}
	return strings.TrimSuffix(r.server.PublicURL.EscapedPath(), "/") + r.root
}

// BaseURL returns the URL under which the request's dialect has /v1/ and its entry points.
func (r *Request) BaseURL() string {
	root := r.Root()
	return r.Origin() + root[:strings.LastIndex(root, "/")]
}

// ServerURL returns the URL under which the server has its dialects and its pages.
func (r *Request) ServerURL() string { return r.Origin() + strings.TrimSuffix(r.Root(), r.root) }

// PathBelowRoot returns the rest of the request's URL path, decoded, such as "/account/container/".
func (r *Request) PathBelowRoot() string {
	escaped := percentSign.ReplaceAllStringFunc(strings.TrimPrefix(r.RawPath(), r.root), tighten)
	below, _ := url.PathUnescape(escaped) // Every escape in it is now valid.
	return below
}

// Origin returns the server's scheme and host as clients see them.
func (r *Request) Origin() string {
	origin := url.URL{Scheme: "http", Host: r.Host()}
	if public := r.server.PublicURL; public != nil {
		origin.Scheme, origin.Host = public.Scheme, public.Host
	} else if r.server.Secure {
		origin.Scheme = "https"
	}
	return origin.String()
}
