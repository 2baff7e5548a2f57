// Package byterange parses the Range header of RFC 9110.
package byterange

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// ErrUnsatisfiable reports ranges that cannot be served.
var ErrUnsatisfiable = errors.New("range not satisfiable")

// MaxRanges keeps one small request from asking for an object thousands of times.
const MaxRanges = 100

// Range is a run of an object's bytes.
type Range struct{ Offset, Length int64 }

// ContentRange returns the Content-Range header for r in an object of the given size.
func (r Range) ContentRange(size int64) string {
	return fmt.Sprintf("bytes %d-%d/%d", r.Offset, r.Offset+r.Length-1, size)
}

// Parse returns the satisfiable ranges of a Range header, cut to an object's size.
// It returns no ranges and no error for a header that is to be ignored.
func Parse(header string, size int64) (ranges []Range, err error) {
	unit, list, _ := strings.Cut(header, "=")
	if !strings.EqualFold(strings.TrimSpace(unit), "bytes") {
		return nil, nil
	}
	asked := 0
	for item := range strings.SplitSeq(list, ",") {
		item = strings.TrimSpace(item)
		if item == "" {
			continue
		}
		r, ok := ParseOne(item, size)
		if !ok {
			return nil, nil
		}
		asked++
		if r.Length > 0 {
			ranges = append(ranges, r)
		}
	}
	switch {
	case asked > MaxRanges:
		return nil, fmt.Errorf("%w: %d ranges, and the limit is %d", ErrUnsatisfiable, asked, MaxRanges)
	case asked > 0 && len(ranges) == 0:
		return nil, fmt.Errorf("%w: the object has %d bytes", ErrUnsatisfiable, size)
	}
	return ranges, nil
}

// ParseOne reads "first-last", "first-" or "-suffix". An unsatisfiable range gets a length of 0 or less.
func ParseOne(item string, size int64) (_ Range, ok bool) {
	from, to, hasDash := strings.Cut(item, "-")
	first, hasFirst := ParsePosition(from)
	last, hasLast := ParsePosition(to)
	switch {
	case hasDash && from == "" && hasLast:
		// No Content-Range can describe a suffix of an empty object, so the header is ignored.
		return Range{size - min(last, size), min(last, size)}, size > 0 || last == 0
	case hasDash && hasFirst && to == "":
		return Range{first, size - first}, true
	case hasFirst && hasLast && first <= last:
		return Range{first, min(last, size-1) - first + 1}, true
	}
	return Range{}, false
}

// ParsePosition reads digits. A number that is too large is lowered to a position that is still
// beyond the end of any object.
func ParsePosition(digits string) (_ int64, ok bool) {
	n, err := strconv.ParseUint(digits, 10, 64)
	tooLarge := errors.Is(err, strconv.ErrRange) && strings.Trim(digits, "0123456789") == ""
	return int64(min(n, math.MaxInt64/2)), err == nil || tooLarge
}

// Limits bound the ranges of one request more tightly than [MaxRanges].
type Limits struct{ Ranges, Overlapping, Unordered int }

// Check returns an [ErrUnsatisfiable] if ranges are over the limits.
func (l Limits) Check(ranges []Range) error {
	pairs := 0
	overlapping := map[int]bool{}
	for i, a := range ranges {
		for j, b := range ranges[:i] {
			if a.Offset < b.Offset+b.Length && b.Offset < a.Offset+a.Length {
				pairs++
				overlapping[i], overlapping[j] = true, true
			}
		}
	}
	// Swift serves two separate pairs, although that is four overlapping ranges.
	tooManyOverlap := len(overlapping) > l.Overlapping && pairs > 2
	ordered := slices.IsSortedFunc(ranges, func(a, b Range) int { return cmp.Compare(a.Offset, b.Offset) })
	if len(ranges) > l.Ranges || tooManyOverlap || !ordered && len(ranges) > l.Unordered {
		return fmt.Errorf("%w: the limits are %d ranges, %d that overlap, and %d if out of order", ErrUnsatisfiable, l.Ranges, l.Overlapping, l.Unordered)
	}
	return nil
}

// CheckAsSwift returns an [ErrUnsatisfiable] for the ranges that Swift refuses, which are slightly
// fewer than its API reference allows. It does not count two equal ranges as overlapping.
func CheckAsSwift(ranges []Range) error {
	const maxRanges, maxOverlaps, maxUnordered = 50, 2, 7
	hasInside := func(r Range, position int64) bool { return r.Offset < position && position < r.Offset+r.Length }
	overlaps := 0
	for i, a := range ranges {
		for _, b := range ranges[:i] {
			if hasInside(a, b.Offset) || hasInside(a, b.Offset+b.Length) || hasInside(b, a.Offset) || hasInside(b, a.Offset+a.Length) {
				overlaps++
			}
		}
	}
	ordered := slices.IsSortedFunc(ranges, func(a, b Range) int { return cmp.Or(cmp.Compare(a.Offset, b.Offset), cmp.Compare(a.Length, b.Length)) })
	if len(ranges) > maxRanges || overlaps > maxOverlaps || !ordered && len(ranges) > maxUnordered {
		return fmt.Errorf("%w: the limits are %d ranges, %d pairs that overlap, and %d if out of order", ErrUnsatisfiable, maxRanges, maxOverlaps, maxUnordered)
	}
	return nil
}

// WithoutSpaces removes the spaces from a Range header, which Swift allows anywhere.
func WithoutSpaces(header string) string { return strings.ReplaceAll(header, " ", "") }

var asSwiftReads = strings.NewReplacer(" ", "", "=+", "=", ",+", ",")

// TidyAsSwift is WithoutSpaces, and also allows a plus before a first position. It returns "" for a
// list with an empty item, since Swift ignores such a header.
func TidyAsSwift(header string) string {
	header = asSwiftReads.Replace(header)
	if strings.Contains(header, "=,") || strings.Contains(header, ",,") || strings.HasSuffix(header, ",") {
		return ""
	}
	return header
}
