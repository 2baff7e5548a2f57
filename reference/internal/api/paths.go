package api

import (
	"cmp"
	"fmt"
	"net/url"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// parsePath reads "account[/container[/object]]". It splits before it decodes,
// and a plus stays a plus.
func parsePath(escaped string) (store.Path, error) {
	account, rest, _ := strings.Cut(escaped, "/")
	container, object, _ := strings.Cut(rest, "/")

	var p store.Path
	var errs [3]error
	p.Account, errs[0] = url.PathUnescape(account)
	p.Container, errs[1] = url.PathUnescape(container)
	p.Object, errs[2] = url.PathUnescape(object)
	if err := cmp.Or(errs[:]...); err != nil {
		return p, fmt.Errorf("%w: %w", store.ErrBadName, err)
	}
	return p, p.Validate()
}

// pathIn reads "[/]container[/object]", already decoded.
func pathIn(account, name string) store.Path {
	container, object, _ := strings.Cut(strings.TrimPrefix(name, "/"), "/")
	return store.Path{Account: account, Container: container, Object: object}
}

// accountOf returns the account of the object that a header names: the one that
// the header of the same name with "-Account" gives, or else this one. Pithos has
// one header for all sources, and its default is the caller's own.
func (c *call) accountOf(header string) (string, error) {
	account, err := c.nameIn(header + "-Account")
	if c.dialect.sharing && header != symlinkTarget && account == "" && err == nil {
		if header != "Destination" {
			account, err = c.nameIn("X-Source-Account")
		}
		account = cmp.Or(account, c.caller.user.Account)
	}
	return cmp.Or(account, c.path.Account), err
}

// objectIn reads "[/]container/object" from a header.
func (c *call) objectIn(header string) (store.Path, error) {
	account, err := c.accountOf(header)
	if err != nil {
		return store.Path{}, err
	}
	// Decoded before it is split, since some clients escape every slash.
	decoded, err := url.PathUnescape(c.header(header))
	if err != nil {
		return store.Path{}, fmt.Errorf("%w: %s: %w", errBadReference, header, err)
	}
	p := pathIn(account, decoded)
	if p.Container == "" || p.Object == "" {
		return p, fmt.Errorf("%w: %s is %q, and must be /<container>/<object>", errBadReference, header, c.header(header))
	}
	return p, p.Validate()
}

// nameIn reads the name of an account or a container from a header, if it has one.
func (c *call) nameIn(header string) (string, error) {
	name, err := url.PathUnescape(c.header(header))
	if err != nil || name != "" && (store.Path{Account: name}).Validate() != nil {
		return "", fmt.Errorf("%w: %s must be one percent-encoded name, without a slash", errBadReference, header)
	}
	return name, nil
}

var fromQueryEscapes = strings.NewReplacer("+", "%20", "%2F", "/")

// escapePath percent-encodes all but slashes and unreserved characters.
func escapePath(path string) string {
	return fromQueryEscapes.Replace(url.QueryEscape(path))
}

// nameOf returns "container[/object]".
func nameOf(p store.Path) string {
	if p.Object == "" {
		return p.Container
	}
	return p.Container + "/" + p.Object
}

// pathOf returns the URL path of p, under the root that the request used.
func (c *call) pathOf(p store.Path) string {
	if p.Container == "" {
		return c.publicRoot() + "/" + escapePath(p.Account)
	}
	return c.publicRoot() + "/" + escapePath(p.Account+"/"+nameOf(p))
}

// publicRoot is the root as clients see it, through a proxy that strips a prefix.
func (c *call) publicRoot() string {
	if c.PublicURL == nil {
		return c.root
	}
	return strings.TrimSuffix(c.PublicURL.EscapedPath(), "/") + c.root
}

func (c *call) urlOf(p store.Path) string { return c.origin() + c.pathOf(p) }

func (c *call) origin() string {
	origin := url.URL{Scheme: "http", Host: cmp.Or(string(c.http.Host()), c.http.LocalAddr().String())}
	if c.PublicURL != nil {
		origin.Scheme, origin.Host = c.PublicURL.Scheme, c.PublicURL.Host
	} else if c.Secure {
		origin.Scheme = "https"
	}
	return origin.String()
}
