// Package precondition evaluates the conditional headers of RFC 9110.
package precondition

import (
	"errors"
	"fmt"
	"net/http"
	"strings"
	"time"
)

// ErrFailed reports a condition that does not hold.
var ErrFailed = errors.New("precondition failed")

// ErrNoObject is the failure of If-Match where there is no object.
var ErrNoObject = fmt.Errorf("%w: If-Match needs an object", ErrFailed)

// Headers are the values of a request's conditional headers, each empty if it was not sent.
type Headers struct {
	IfMatch, IfNoneMatch               string
	IfModifiedSince, IfUnmodifiedSince string
}

// Order is an order in which the conditions of a read are judged.
type Order int

const (
	// Standard is the order of section 13.2.2, in which a condition on the ETag overrides that on the date.
	Standard Order = iota

	// RequireBoth is Standard, but judges If-Unmodified-Since even beside If-Match.
	RequireBoth

	// FirstThatFails answers by the first condition that does not hold, of If-None-Match, If-Match,
	// If-Modified-Since and If-Unmodified-Since. It is Swift's order, and compares ETags as Swift does: exactly.
	FirstThatFails
)

// CheckRead evaluates the headers for a GET or a HEAD.
func (h Headers) CheckRead(etag string, modified time.Time, order Order) (notModified bool, _ error) {
	modified = modified.Truncate(time.Second)
	if order == FirstThatFails {
		return h.firstThatFails(etag, modified)
	}
	if h.IfMatch != "" && !matches(h.IfMatch, etag) {
		return false, mismatch(etag)
	}
	if since, ok := parseDate(h.IfUnmodifiedSince); ok && modified.After(since) && (h.IfMatch == "" || order == RequireBoth) {
		return false, modifiedSince(modified)
	}
	if h.IfNoneMatch != "" {
		return matchesWeakly(h.IfNoneMatch, etag), nil
	}
	since, ok := parseDate(h.IfModifiedSince)
	return ok && !modified.After(since), nil
}

func (h Headers) firstThatFails(etag string, modified time.Time) (notModified bool, _ error) {
	switch {
	case h.IfNoneMatch != "" && matchesExactly(h.IfNoneMatch, etag):
		return true, nil
	case h.IfMatch != "" && !matchesExactly(h.IfMatch, etag):
		return false, mismatch(etag)
	}
	// Swift answers 304 here even if If-None-Match has shown that the client's copy is stale. That bug is not copied.
	if since, ok := parseAnyZone(h.IfModifiedSince); ok && !modified.After(since) && h.IfNoneMatch == "" {
		return true, nil
	}
	if since, ok := parseAnyZone(h.IfUnmodifiedSince); ok && modified.After(since) {
		return false, modifiedSince(modified)
	}
	return false, nil
}

func modifiedSince(modified time.Time) error {
	return fmt.Errorf("%w: modified %s, after If-Unmodified-Since", ErrFailed, modified.UTC().Format(http.TimeFormat))
}

// CheckWrite evaluates If-Match and If-None-Match for a write. etag is empty if there is no object.
func (h Headers) CheckWrite(etag string) error {
	switch {
	case h.IfMatch != "" && etag == "":
		return ErrNoObject
	case h.IfMatch != "" && !matches(h.IfMatch, etag):
		return mismatch(etag)
	case h.IfNoneMatch != "" && etag != "" && matchesWeakly(h.IfNoneMatch, etag):
		return fmt.Errorf("%w: the object exists, and If-None-Match covers it", ErrFailed)
	}
	return nil
}

// NamesETag reports whether the outcome of CheckWrite depends on more than the object's existence.
func (h Headers) NamesETag() bool {
	return h.IfMatch != "" && h.IfMatch != "*" || h.IfNoneMatch != "" && h.IfNoneMatch != "*"
}

// HasWildcard reports whether a list of ETags includes "*".
func HasWildcard(list string) bool { return matches(list, "") }

// RangeApplies reports whether an If-Range header is absent, or names the object as it is now.
func RangeApplies(ifRange, etag string, modified time.Time) bool {
	if date, ok := parseDate(ifRange); ok {
		return date.Equal(modified.Truncate(time.Second))
	}
	return ifRange == "" || matches(ifRange, etag)
}

func mismatch(etag string) error {
	return fmt.Errorf("%w: If-Match does not name the ETag %q", ErrFailed, etag)
}

// parseDate reports false for a header that is not a date, which HTTP says to ignore.
func parseDate(text string) (time.Time, bool) {
	if text == "" {
		return time.Time{}, false
	}
	t, err := http.ParseTime(text)
	return t, err == nil
}

// parseAnyZone is parseDate, but also takes a date with a numeric zone. Like Swift, it ignores the zone.
func parseAnyZone(text string) (time.Time, bool) {
	if i := strings.LastIndexByte(text, ' '); i >= 0 && strings.IndexAny(text[i:], "+-") == 1 {
		text = text[:i] + " GMT"
	}
	return parseDate(text)
}

// matches reports whether a list has "*" or etag, bare or quoted, in either case.
func matches(list, etag string) bool { return matchesWithout("", list, etag) }

// matchesWeakly is matches, and accepts weak tags too.
func matchesWeakly(list, etag string) bool { return matchesWithout("W/", list, etag) }

func matchesWithout(prefix, list, etag string) bool {
	for tag := range strings.SplitSeq(list, ",") {
		tag = strings.TrimPrefix(strings.TrimSpace(tag), prefix)
		if tag == "*" || etag != "" && strings.EqualFold(strings.Trim(tag, `"`), etag) {
			return true
		}
	}
	return false
}

// matchesExactly is matches, but minds the case of letters and needs both quotes or neither.
func matchesExactly(list, etag string) bool {
	for tag := range strings.SplitSeq(list, ",") {
		tag = strings.TrimSpace(tag)
		if tag == "*" || tag == `"*"` || tag == etag || tag == `"`+etag+`"` {
			return true
		}
	}
	return false
}
