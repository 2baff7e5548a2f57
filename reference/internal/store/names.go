package store

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// The longest names, in bytes.
const (
	maxAccountName   = 256
	maxContainerName = 256
	maxObjectName    = 1024
)

// Path names an account, a container in it, or an object in that.
type Path struct{ Account, Container, Object string }

// Validate returns an [ErrBadName] if a name in the path cannot be stored.
// Every path given to the store must have passed it.
func (p Path) Validate() error {
	switch {
	case p.Account == "":
		return fmt.Errorf("%w: the account name is empty", ErrBadName)
	case p.Container == "" && p.Object != "":
		return fmt.Errorf("%w: the container name is empty", ErrBadName)
	case strings.Contains(p.Account, "/") || strings.Contains(p.Container, "/"):
		return fmt.Errorf("%w: only an object name may contain a slash", ErrBadName)
	}
	if err := validateName("account", p.Account, maxAccountName); err != nil {
		return err
	}
	if err := validateName("container", p.Container, maxContainerName); err != nil {
		return err
	}
	return validateName("object", p.Object, maxObjectName)
}

// validateName keeps out the bytes 00 and FF, which the catalogue's keys use as
// separator and upper bound.
func validateName(kind, name string, limit int) error {
	switch {
	case len(name) > limit:
		return fmt.Errorf("%w: the %s name has %d bytes, and the limit is %d", ErrBadName, kind, len(name), limit)
	case !utf8.ValidString(name):
		return fmt.Errorf("%w: the %s name is not UTF-8", ErrBadName, kind)
	case strings.Contains(name, "\x00"):
		return fmt.Errorf("%w: the %s name contains a NUL", ErrBadName, kind)
	}
	return nil
}
