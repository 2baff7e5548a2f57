package expect

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// HasMetadata expects exactly this metadata. Keys are compared without case, as
// header names are.
func HasMetadata(meta target.Metadata) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch {
		expected, actual := target.Metadata{}, r.Metadata()
		for key, value := range meta {
			expected[strings.ToLower(key)] = r.Decoded(value)
		}
		for key, value := range actual {
			actual[key] = r.Decoded(value)
		}
		return equal("metadata", describeMetadata(expected), describeMetadata(actual))
	})
}

func describeMetadata(meta target.Metadata) string {
	var items []string
	for _, key := range slices.Sorted(maps.Keys(meta)) {
		items = append(items, key+": "+meta[key])
	}
	return strings.Join(items, "; ")
}

// listedKey finds the keys however the list is written, even as a Python literal.
var listedKey = regexp.MustCompile(`u?'([^']*)'|"([^"]*)"|([^\s,\[\]]+)`)

// ObjectKeys expects X-Container-Object-Meta to name exactly these keys, in any order.
func ObjectKeys(keys ...string) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch {
		const name = "X-Container-Object-Meta"
		var actual []string
		for _, match := range listedKey.FindAllStringSubmatch(strings.Join(r.Header.Standard().Values(name), ","), -1) {
			actual = append(actual, match[1]+match[2]+match[3])
		}
		slices.Sort(actual)
		return equal(name, strings.Join(slices.Sorted(slices.Values(keys)), ","), strings.Join(actual, ","))
	})
}
