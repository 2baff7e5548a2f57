package expect

import (
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// Lists expects a listing of exactly these names, in this order.
func Lists(names ...string) Expectation {
	return withListing(func(l model.Listing) []reports.Mismatch { return sameList("names", names, l.Names()) })
}

// Subdirs expects that, in JSON or XML, exactly these entries are subdirs.
func Subdirs(names ...string) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		if r.Format == model.Text {
			return nil
		}
		return withListing(func(l model.Listing) []reports.Mismatch {
			l.Entries = slices.DeleteFunc(l.Entries, func(e model.Entry) bool { return !e.Subdir })
			return sameList("subdir entries", names, l.Names())
		})(r)
	}
}

// ListsBetween expects all of required, any of optional, and nothing else, in order.
func ListsBetween(required, optional []string) Expectation {
	return withListing(func(l model.Listing) []reports.Mismatch {
		expected := slices.Clone(required)
		for _, name := range optional {
			if slices.Contains(l.Names(), name) {
				expected = append(expected, name)
			}
		}
		slices.Sort(expected)
		return sameList("names", expected, l.Names())
	})
}

// ListsUnordered expects exactly these names, in any order.
func ListsUnordered(names ...string) Expectation {
	return withListing(func(l model.Listing) []reports.Mismatch {
		return sameList("sorted names", slices.Sorted(slices.Values(names)), slices.Sorted(slices.Values(l.Names())))
	})
}

// ListsLike expects a name for each regular expression, in this order.
func ListsLike(patterns ...string) Expectation {
	return withListing(func(l model.Listing) []reports.Mismatch {
		if slices.EqualFunc(patterns, l.Names(), func(pattern, name string) bool { return regexp.MustCompile(pattern).MatchString(name) }) {
			return nil
		}
		return mismatch("names", fmt.Sprintf("to match %q", patterns), fmt.Sprintf("%q", l.Names()))
	})
}

// ListsAtMost expects a text listing of at most n names. It also counts containers that are not
// the check's.
func ListsAtMost(n int) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch {
		listing, err := model.ParseListing(model.Text, r.Body)
		if err != nil {
			return mismatch("body", "a listing in text", err.Error())
		}
		if len(listing.Entries) > n {
			return mismatch("names", fmt.Sprintf("at most %d", n), strconv.Itoa(len(listing.Entries)))
		}
		return nil
	})
}

// ListingOf expects an XML listing whose root element has this name.
func ListingOf(name string) Expectation {
	return withListing(func(l model.Listing) []reports.Mismatch { return equal("name of the root element", name, l.Name) })
}

// EntryHas expects the entry of this name to have these fields.
func EntryHas(name string, fields model.Fields) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		return withEntry(name, func(entry model.Entry) []reports.Mismatch { return fieldMismatches(entry, fields, r.MayBeMerkle()) })(r)
	}
}

func fieldMismatches(entry model.Entry, fields model.Fields, mayBeMerkle bool) (mismatches []reports.Mismatch) {
	for _, field := range slices.Sorted(maps.Keys(fields)) {
		expected := fields[field]
		actual, ok := entry.Fields[field]
		switch field {
		case "hash":
			expected, actual = model.BareETag(expected), model.BareETag(actual)
			if mayBeMerkle && (actual == "" || actual == entry.Fields["x_object_hash"]) { // The server computes no MD5.
				actual = expected
			}
		case "symlink_path": // The path may have a prefix before the API's root.
			if plain, _ := url.PathUnescape(actual); strings.HasSuffix(plain, expected) {
				actual = expected
			}
		case "content_type":
			expected, actual = normalType(expected), normalType(actual)
		}
		if !ok {
			mismatches = append(mismatches, mismatch(field, strconv.Quote(expected), absent)...)
		} else {
			mismatches = append(mismatches, equal(field, expected, actual)...)
		}
	}
	return mismatches
}

// EntryMatches expects the entry of this name to have a field that matches a regular expression.
func EntryMatches(name, field, pattern string) Expectation {
	return withEntry(name, func(entry model.Entry) []reports.Mismatch {
		if value := entry.Fields[field]; !regexp.MustCompile(pattern).MatchString(value) {
			return mismatch(field, "to match "+pattern, strconv.Quote(value))
		}
		return nil
	})
}

// Includes expects a listing with this name among any others.
func Includes(name string) Expectation { return EntryHas(name, nil) }

// Excludes expects a listing without this name.
func Excludes(name string) Expectation {
	return withListing(func(l model.Listing) []reports.Mismatch {
		return equal("lists "+strconv.Quote(name), false, slices.Contains(l.Names(), name))
	})
}

// EntryLacks expects the entry of this name to give no value for these fields.
func EntryLacks(name string, fields ...string) Expectation {
	return withEntry(name, func(entry model.Entry) (mismatches []reports.Mismatch) {
		for _, field := range fields {
			if value := entry.Fields[field]; value != "" {
				mismatches = append(mismatches, mismatch(field, absent, strconv.Quote(value))...)
			}
		}
		return mismatches
	})
}

// EntryDate expects the entry's last_modified to be within a second of a Last-Modified header. A
// time without a zone may be the server's local time.
func EntryDate(name string, modified time.Time) Expectation {
	return withEntry(name, func(entry model.Entry) []reports.Mismatch {
		text := entry.Fields["last_modified"]
		listed, zoned, ok := model.ParseISODate(text)
		apart := listed.Sub(modified)
		if !zoned && apart.Abs() < 15*time.Hour {
			apart -= apart.Round(15 * time.Minute)
		}
		if ok && apart.Abs() <= time.Second {
			return nil
		}
		return mismatch("last_modified", modified.Format(http.TimeFormat)+" in ISO 8601", strconv.Quote(text))
	})
}

func withListing(judge func(model.Listing) []reports.Mismatch) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch {
		listing, err := r.Listing()
		if err != nil {
			return mismatch("body", "a listing in "+string(r.Format), err.Error())
		}
		return judge(listing)
	})
}

func withEntry(name string, judge func(model.Entry) []reports.Mismatch) Expectation {
	return withListing(func(l model.Listing) []reports.Mismatch {
		i := slices.IndexFunc(l.Entries, func(e model.Entry) bool { return e.Name == name })
		if i < 0 {
			return mismatch("names", "to include "+strconv.Quote(name), fmt.Sprintf("%q", l.Names()))
		}
		return judge(l.Entries[i])
	})
}

// sameList shows short lists whole, and long ones where they first differ.
func sameList(subject string, expected, actual []string) []reports.Mismatch {
	if slices.Equal(expected, actual) {
		return nil
	}
	if len(strings.Join(expected, "")) < 200 && len(actual) <= 20 {
		return mismatch(subject, fmt.Sprintf("%q", expected), fmt.Sprintf("%q", actual))
	}
	at := 0
	for at < len(expected) && at < len(actual) && expected[at] == actual[at] {
		at++
	}
	describe := func(list []string) string {
		if at == len(list) {
			return fmt.Sprintf("%d in all", len(list))
		}
		return fmt.Sprintf("%d in all, with %q at position %d", len(list), list[at], at)
	}
	return mismatch(subject, describe(expected), describe(actual))
}
