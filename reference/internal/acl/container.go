// Package acl reads Swift's access control lists and Pithos's, and says whom they let in.
package acl

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
)

// ErrInvalid reports a list that cannot be read.
var ErrInvalid = errors.New("invalid ACL")

const (
	referrerPrefix = ".r:"
	listings       = ".rlistings"
)

// Container is a container's read or write list, in its normal form.
type Container string

// ParseContainer reads names and referrers separated by commas. A Referer header
// is anyone's to send, so a list for writing takes no referrers.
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
			return "", fmt.Errorf("%w: %q has an unknown designator", ErrInvalid, item)
		case forWriting:
			return "", fmt.Errorf("%w: the referrer %q cannot be given the right to write", ErrInvalid, item)
		}
		referrer, ok := normalReferrer(host)
		if !ok {
			return "", fmt.Errorf("%w: %q names no host", ErrInvalid, item)
		}
		items = append(items, referrer)
	}
	return Container(strings.Join(items, ",")), nil
}

func normalReferrer(host string) (_ string, ok bool) {
	host, denied := strings.CutPrefix(strings.TrimSpace(host), "-")
	if host = strings.TrimSpace(host); host != "*" {
		host = strings.TrimSpace(strings.TrimPrefix(host, "*"))
	}
	ok = host != "" && host != "."
	if denied {
		host = "-" + host
	}
	return referrerPrefix + host, ok
}

// Has reports whether the list holds that very item.
func (l Container) Has(item string) bool { return slices.Contains(strings.Split(string(l), ","), item) }

// Request is what a list is asked about.
type Request struct {
	// Names are the caller's user and account names; none if anonymous.
	Names   []string
	Referer string

	// Listing is set for the container itself, rather than an object in it.
	Listing bool
}

// Allows reports whether the list lets the request in. Of the referrers that
// match it, the last decides.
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
	return referred && (!r.Listing || l.Has(listings)) || l.Names(r.Names)
}

// Names reports whether the list names any of those users or accounts.
func (l Container) Names(names []string) bool {
	for item := range strings.SplitSeq(string(l), ",") {
		name, _ := url.PathUnescape(item)
		if item != listings && !strings.HasPrefix(item, referrerPrefix) && slices.Contains(names, cmp.Or(name, item)) {
			return true
		}
	}
	return false
}
