package api

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// rangeLimit keeps one small request from asking for an object thousands of times.
const rangeLimit = 100

// Swift's limits, which hold in a bounded dialect.
const (
	maxRanges      = 50
	maxOverlapping = 3
	maxUnordered   = 8
)

type byteRange struct{ offset, length int64 }

func (r byteRange) contentRange(size int64) string {
	return fmt.Sprintf("bytes %d-%d/%d", r.offset, r.offset+r.length-1, size)
}

// ranges returns the ranges of an object that the request asks for, if any.
func (c *call) ranges(o store.Resolved) ([]byteRange, error) {
	header := c.header("Range")
	if header == "" || !c.rangeApplies(o.ETag, o.Modified) {
		return nil, nil
	}
	if c.dialect.lenient {
		header = strings.ReplaceAll(header, " ", "")
	}
	ranges, err := parseRanges(header, o.Size)
	if err == nil && c.dialect.bounded {
		if len(ranges) > 1 && o.Joined && !o.IsStatic() { // Swift serves a dynamic manifest one range, or whole
			return nil, nil
		}
		err = checkRanges(ranges)
	}
	if err != nil {
		return nil, c.withValidators(withHeader(err, "Content-Range", fmt.Sprintf("bytes */%d", o.Size)), o)
	}
	return ranges, nil
}

func checkRanges(ranges []byteRange) error {
	overlaps := 0 // pairs
	overlapping := map[int]bool{}
	for i, a := range ranges {
		for j, b := range ranges[:i] {
			if a.offset < b.offset+b.length && b.offset < a.offset+a.length {
				overlaps++
				overlapping[i], overlapping[j] = true, true
			}
		}
	}
	ordered := slices.IsSortedFunc(ranges, func(a, b byteRange) int { return cmp.Compare(a.offset, b.offset) })
	// Two separate pairs are four ranges, which Swift serves.
	if len(ranges) > maxRanges || len(overlapping) > maxOverlapping && overlaps > 2 || !ordered && len(ranges) > maxUnordered {
		return fmt.Errorf("%w: the limits are %d ranges, %d that overlap, and %d if out of order", errRange, maxRanges, maxOverlapping, maxUnordered)
	}
	return nil
}

// parseRanges returns the satisfiable ranges of a Range header, cut to size.
// None and no error means that the header is to be ignored.
func parseRanges(header string, size int64) (ranges []byteRange, err error) {
	unit, list, _ := strings.Cut(header, "=")
	if !strings.EqualFold(strings.TrimSpace(unit), "bytes") {
		return nil, nil
	}
	asked := 0
	for item := range strings.SplitSeq(list, ",") {
		if item = strings.TrimSpace(item); item == "" {
			continue
		}
		r, ok := parseRange(item, size)
		if !ok {
			return nil, nil
		}
		if asked++; r.length > 0 {
			ranges = append(ranges, r)
		}
	}
	switch {
	case asked > rangeLimit:
		return nil, fmt.Errorf("%w: %d ranges, and the limit is %d", errRange, asked, rangeLimit)
	case asked > 0 && len(ranges) == 0:
		return nil, fmt.Errorf("%w: the object has %d bytes", errRange, size)
	}
	return ranges, nil
}

// parseRange gives an unsatisfiable range a length of 0 or less.
func parseRange(item string, size int64) (_ byteRange, usable bool) {
	from, to, hasDash := strings.Cut(item, "-")
	first, hasFirst := parsePosition(from)
	last, hasLast := parsePosition(to)
	switch {
	case hasDash && from == "" && hasLast:
		// No Content-Range can describe a suffix of nothing, so it gets a 200.
		return byteRange{size - min(last, size), min(last, size)}, size > 0 || last == 0
	case hasDash && hasFirst && to == "":
		return byteRange{first, size - first}, true
	case hasFirst && hasLast && first <= last:
		return byteRange{first, min(last, size-1) - first + 1}, true
	}
	return byteRange{}, false
}

// parsePosition reads digits. A number too large is past the end of any object.
func parsePosition(digits string) (int64, bool) {
	n, err := strconv.ParseUint(digits, 10, 64)
	tooLarge := errors.Is(err, strconv.ErrRange) && strings.Trim(digits, "0123456789") == ""
	return int64(min(n, math.MaxInt64/2)), err == nil || tooLarge
}

// parseContentRange reads "bytes FIRST-[LAST]/SIZE" or, to append,
// "bytes */SIZE", where SIZE may be "*".
func parseContentRange(header string) (store.Patch, error) {
	patch := store.Patch{Offset: store.Unstated, Length: store.Unstated, Size: store.Unstated}
	unit, rest, _ := strings.Cut(header, " ")
	span, size, _ := strings.Cut(strings.TrimSpace(rest), "/")

	sizeOK, spanOK := size == "*", span == "*"
	if !sizeOK {
		patch.Size, sizeOK = parsePosition(size)
	}
	if from, to, hasDash := strings.Cut(span, "-"); hasDash {
		if patch.Offset, spanOK = parsePosition(from); spanOK && to != "" {
			last, ok := parsePosition(to)
			patch.Length, spanOK = last-patch.Offset+1, ok && last >= patch.Offset
		}
	}
	if !strings.EqualFold(unit, "bytes") || !sizeOK || !spanOK {
		return patch, fmt.Errorf(`%w: Content-Range is %q; expected a form such as "bytes 0-9/*", "bytes 5-/*" or "bytes */*"`, errRange, header)
	}
	return patch, nil
}
