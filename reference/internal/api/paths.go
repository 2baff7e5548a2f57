package api

import (
	"cmp"
	"fmt"
	"net/url"
	"regexp"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// ParsePath reads "account[/container[/object]]" from a URL. It splits before it
// decodes, and a plus stays a plus.
func ParsePath(escaped string) (store.Path, error) {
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

// PathIn reads "[/]container[/object]", already decoded, as a path in the given account.
func PathIn(account, name string) store.Path {
	container, object, _ := strings.Cut(strings.TrimPrefix(name, "/"), "/")
	return store.Path{Account: account, Container: container, Object: object}
}

// NameOf returns "container[/object]".
func NameOf(p store.Path) string {
	if p.Object == "" {
		return p.Container
	}
	return p.Container + "/" + p.Object
}

var fromQueryEscapes = strings.NewReplacer("+", "%20", "%2F", "/")

// EscapePath percent-encodes everything but slashes and unreserved characters.
func EscapePath(path string) string { return fromQueryEscapes.Replace(url.QueryEscape(path)) }

var percentSign = regexp.MustCompile(`%(?:[[:xdigit:]]{2})?`)

// tighten rewrites one match of percentSign for [ParsePath].
func tighten(escape string) string {
	switch escape {
	case "%":
		return "%25"
	case "%2F", "%2f":
		return "/"
	}
	return escape
}

// readPath sets the request's path from the part of its URL below the root.
func (r *Request) readPath(escaped string) (err error) {
	if r.dialect.LoosePaths && strings.Contains(escaped, "%") {
		escaped = percentSign.ReplaceAllStringFunc(escaped, tighten)
	}
	r.Path, err = ParsePath(escaped)
	account := r.Authority().Resolve(r.Path.Account)
	r.Path.Account, r.prefixedAccount = account, account != r.Path.Account
	return err
}

// SpellAccount returns an account's name for a reply: as AUTH_account if the request's URL has that form.
func (r *Request) SpellAccount(account string) string {
	if r.prefixedAccount {
		return r.Authority().Prefixed(account)
	}
	return account
}

// Challenge returns the WWW-Authenticate header for a 401, with the account as the request's URL spells it.
func (r *Request) Challenge() string {
	if r.prefixedAccount {
		return r.dialect.Challenge(auth.AccountPrefix + r.Path.Account)
	}
	return r.dialect.Challenge(r.Path.Account)
}

// AccountIn reads the name of an account, in either form, from a header. It returns "" if there is none.
func (r *Request) AccountIn(header string) (string, error) {
	name, err := r.NameIn(header)
	return r.Authority().Resolve(name), Saying(err, "Account name cannot contain slashes")
}

// NameIn reads the name of an account or a container from a header. It returns "" if there is none.
func (r *Request) NameIn(header string) (string, error) {
	value, err := r.SingleHeader(header)
	if err != nil {
		return "", err
	}
	name, err := url.PathUnescape(value)
	if err != nil || name != "" && (store.Path{Account: name}).Validate() != nil {
		return "", Saying(fmt.Errorf("%w: %s must be one percent-encoded name, without a slash", ErrBadReference, header), "Container name cannot contain slashes")
	}
	return name, nil
}

// ObjectIn reads "[/]container/object" from a header, as a path in the given account.
func (r *Request) ObjectIn(header, account string) (store.Path, error) {
	value, err := r.SingleHeader(header)
	if err != nil {
		return store.Path{}, err
	}
	// The value is decoded before it is split, since some clients escape every slash.
	decoded, err := url.PathUnescape(value)
	if err != nil {
		return store.Path{}, fmt.Errorf("%w: %s: %w", ErrBadReference, header, err)
	}
	p := PathIn(account, decoded)
	if p.Container == "" || p.Object == "" {
		err := fmt.Errorf("%w: %s is %q, and must be /<container>/<object>", ErrBadReference, header, value)
		if value == "" {
			return p, Saying(err, "%s header required", header)
		}
		return p, Saying(err, "%s header must be of the form <container name>/<object name>", header)
	}
	return p, p.Validate()
}

// Destination returns the object that a COPY or a MOVE writes.
func (r *Request) Destination() (store.Path, error) {
	account, err := r.AccountIn("Destination-Account")
	if err != nil {
		return store.Path{}, err
	}
	return r.ObjectIn("Destination", cmp.Or(account, r.defaultAccount()))
}

// Source returns the object that a header, such as X-Copy-From, names as the source of a write.
func (r *Request) Source(header string) (store.Path, error) {
	account, err := r.AccountIn(header + "-Account")
	if err == nil && account == "" && r.dialect.Copies.FromCallersAccount {
		account, err = r.AccountIn("X-Source-Account")
	}
	if err != nil {
		return store.Path{}, err
	}
	return r.ObjectIn(header, cmp.Or(account, r.defaultAccount()))
}

func (r *Request) defaultAccount() string {
	if r.dialect.Copies.FromCallersAccount {
		return cmp.Or(r.Caller.Account(), r.Path.Account)
	}
	return r.Path.Account
}
