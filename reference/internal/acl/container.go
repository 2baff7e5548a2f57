// Package acl parses the access control lists of Swift and Pithos, and says whom they allow.
package acl

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
)

// ErrInvalid reports a list that cannot be parsed.
var ErrInvalid = errors.New("invalid ACL")

// SyntaxError is the [ErrInvalid] of one of Swift's lists.
type SyntaxError struct {
	Explanation string

	// Phrase is how Swift words the error.
	Phrase string
}

func (e SyntaxError) Error() string { return ErrInvalid.Error() + ": " + e.Explanation }
func (SyntaxError) Unwrap() error   { return ErrInvalid }

const (
	referrerPrefix = ".r:"
	listings       = ".rlistings"

	// anyUser is Keystone's spelling of everyone who has a token.
	anyUser = "*:*"
)

// Container is a container's read or write list, in its normal form.
type Container string

// ParseContainer parses names and referrers separated by commas. Anyone can forge a Referer
// header, so a write ACL may not contain referrers.
func ParseContainer(text string, forWriting bool) (Container, error) {
	var items []string
	for item := range strings.SplitSeq(text, ",") {
		item = strings.TrimSpace(item)
		designator, host, designated := strings.Cut(item, ":")
		switch {
		case item == "":
			continue
		case !designated || !strings.HasPrefix(item, "."):
			items = append(items, item)
			continue
		case !slices.Contains([]string{".r", ".ref", ".referer", ".referrer"}, strings.TrimSpace(designator)):
			return "", SyntaxError{fmt.Sprintf("%q has an unknown designator", item), fmt.Sprintf("Unknown designator '%s' in ACL: '%s'", strings.TrimSpace(designator), item)}
		case forWriting:
			return "", SyntaxError{fmt.Sprintf("the referrer %q cannot be given the right to write", item), "Referrers not allowed in write ACL: '" + item + "'"}
		}
		referrer, ok := normalReferrer(host)
		if !ok {
			return "", SyntaxError{fmt.Sprintf("%q names no host", item), "No host/domain value after referrer designation in ACL: '" + item + "'"}
		}
		items = append(items, referrer)
	}
	return Container(strings.Join(items, ",")), nil
}

func normalReferrer(host string) (_ string, ok bool) {
	host, denied := strings.CutPrefix(strings.TrimSpace(host), "-")
	host = strings.TrimSpace(host)
	if host != "*" {
		host = strings.TrimSpace(strings.TrimPrefix(host, "*"))
	}
	ok = host != "" && host != "."
	if denied {
		host = "-" + host
	}
	return referrerPrefix + host, ok
}

// Has reports whether the list contains exactly that item.
func (l Container) Has(item string) bool { return slices.Contains(strings.Split(string(l), ","), item) }

// Request is what a container ACL needs to know about a request.
type Request struct {
	// Names are the names by which a list can know the caller; none if anonymous.
	Names   []string
	Referer string

	// Listing is set for the container itself, rather than an object in it.
	Listing bool
}

// Allows reports whether the list allows the request. If several referrers match, the last decides.
func (l Container) Allows(r Request) bool {
	var host string
	if from, err := url.Parse(r.Referer); err == nil {
		host = strings.ToLower(from.Hostname())
	}
	referred := false
	for item := range strings.SplitSeq(string(l), ",") {
		if pattern, ok := strings.CutPrefix(item, referrerPrefix); ok {
			pattern, denied := strings.CutPrefix(strings.ToLower(pattern), "-")
			if pattern == "*" && !denied || pattern == host || strings.HasPrefix(pattern, ".") && strings.HasSuffix(host, pattern) {
				referred = !denied
			}
		}
	}
	return referred && (!r.Listing || l.Has(listings)) || l.ContainsAny(r.Names) || len(r.Names) > 0 && l.Has(anyUser)
}

// ContainsAny reports whether the list contains any of the given user or account names.
func (l Container) ContainsAny(names []string) bool {
	for item := range strings.SplitSeq(string(l), ",") {
		name, _ := url.PathUnescape(item)
		if item != listings && !strings.HasPrefix(item, referrerPrefix) && slices.Contains(names, cmp.Or(name, item)) {
			return true
		}
	}
	return false
}
