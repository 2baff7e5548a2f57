package store

import (
	"fmt"
	"net/url"
	"strings"
	"unicode/utf8"
)

// The longest names, in bytes.
const (
	MaxAccountName   = 256
	MaxContainerName = 256
	MaxObjectName    = 1024
)

// Path names an account, a container or an object.
type Path struct{ Account, Container, Object string }

// Parent returns p without its object name.
func (p Path) Parent() Path { return Path{Account: p.Account, Container: p.Container} }

func (p Path) child(name string) Path { return Path{p.Account, p.Container, name} }

// Validate returns an [ErrBadName] or an [ErrNameEncoding] if a name in the path cannot be stored.
// Every path given to the store must have passed it.
func (p Path) Validate() error {
	switch {
	case p.Account == "":
		return fmt.Errorf("%w: the account name is empty", ErrEmptyName)
	case p.Container == "" && p.Object != "":
		return fmt.Errorf("%w: the container name is empty", ErrEmptyName)
	case strings.Contains(p.Account, "/") || strings.Contains(p.Container, "/"):
		return fmt.Errorf("%w: only an object name may contain a slash", ErrBadName)
	}
	if err := validateName("account", p.Account, MaxAccountName); err != nil {
		return err
	}
	if err := validateName("container", p.Container, MaxContainerName); err != nil {
		return err
	}
	return validateName("object", p.Object, MaxObjectName)
}

// LongNameError is the [ErrBadName] of a name that is over its limit.
type LongNameError struct {
	Kind          string // "account", "container" or "object"
	Length, Limit int
}

func (e LongNameError) Error() string {
	return fmt.Sprintf("%s: the %s name has %d bytes, and the limit is %d", ErrBadName, e.Kind, e.Length, e.Limit)
}

func (LongNameError) Unwrap() error { return ErrBadName }

// validateName keeps out the bytes 00 and FF, which the catalogue's keys use as
// separator and upper bound.
func validateName(kind, name string, limit int) error {
	switch {
	case len(name) > limit:
		return LongNameError{kind, len(name), limit}
	case !utf8.ValidString(name):
		return fmt.Errorf("%w: the %s name is not UTF-8", ErrNameEncoding, kind)
	case strings.Contains(name, "\x00"):
		return fmt.Errorf("%w: the %s name contains a NUL", ErrNameEncoding, kind)
	}
	return nil
}

// unescape percent-decodes a name, or returns it unchanged if it is not validly encoded.
func unescape(name string) string {
	if decoded, err := url.PathUnescape(name); err == nil {
		return decoded
	}
	return name
}
