package model

import (
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// List returns the listing of a container with these objects, for a query of limit, marker,
// end_marker, reverse, prefix, delimiter and path. It favours being obviously correct over being
// fast.
func List(objects []string, query url.Values) (entries []string) {
	prefix, delimiter := query.Get("prefix"), query.Get("delimiter")
	if query.Has("path") {
		prefix, delimiter = strings.TrimSuffix(query.Get("path"), "/")+"/", "/"
	}
	above, below, reverse := query.Get("marker"), query.Get("end_marker"), query.Get("reverse") == "true"
	if reverse {
		above, below = below, above
	}
	for _, name := range objects {
		rest, within := strings.CutPrefix(name, prefix)
		entry := name
		if folder, _, found := strings.Cut(rest, delimiter); found && delimiter != "" {
			entry = prefix + folder + delimiter
		}
		if within && entry > above && (below == "" || name < below) && (entry == name || !query.Has("path")) {
			entries = append(entries, entry)
		}
	}
	slices.Sort(entries)
	entries = slices.Compact(entries)
	if reverse {
		slices.Reverse(entries)
	}
	if limit, err := strconv.Atoi(query.Get("limit")); err == nil {
		return entries[:min(limit, len(entries))]
	}
	return entries
}
