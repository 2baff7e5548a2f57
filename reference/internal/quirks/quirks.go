// Package quirks makes the server as awkward as a real cluster, so that a client's bugs show on it.
// It wraps the API from outside: it changes requests and replies, and reads the data only by asking
// the API. README.md describes each quirk.
package quirks

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
)

// Name names a quirk, or a group of quirks.
type Name string

// The quirks.
const (
	LaggingListings Name = "lagging-listings"
	StaleReads      Name = "stale-reads"
	ShortPages      Name = "short-pages"
	OtherStatuses   Name = "other-statuses"
	OtherSpellings  Name = "other-spellings"
	RateLimit429    Name = "rate-limit-429"
	RateLimit498    Name = "rate-limit-498"
	SmallLimits     Name = "small-limits"
)

// The groups.
const (
	Legal Name = "legal"
	All   Name = "all"
)

// Quirk describes one quirk.
type Quirk struct {
	Name Name `json:"name"`

	// Effect is what a client sees, and SeenOn is a real server that behaves so.
	Effect string `json:"effect"`
	SeenOn string `json:"seen_on"`

	// Dialects are those in which the quirk acts. Legal says that their profiles allow it.
	Dialects []string `json:"dialects"`
	Legal    bool     `json:"legal"`
}

// dialects is a set of the server's dialects, by name.
type dialects = []string

var (
	pithosDialects = dialects{"pithos", "pithos-0.16"}
	swiftDialects  = dialects{"swift", "radosgw"}
	allDialects    = slices.Concat(pithosDialects, swiftDialects)
)

var catalogue = []Quirk{
	{
		Name: LaggingListings, Dialects: swiftDialects, Legal: true,
		Effect: "Listings, counters and dynamic large objects lag behind writes, and a container that was just emptied cannot be deleted.",
		SeenOn: "Swift, whose updaters bring listings up to date in the background",
	},
	{
		Name: StaleReads, Dialects: swiftDialects, Legal: true,
		Effect: "An object that was just replaced, changed or deleted reads as it was, unless the request has X-Newest.",
		SeenOn: "Swift, which answers from the first replica that has the object",
	},
	{
		Name: ShortPages, Dialects: allDialects,
		Effect: "A page of a listing has fewer entries than its limit, though more follow.",
		SeenOn: "radosgw, on large containers (ncw/swift#167)",
	},
	{
		Name: OtherStatuses, Dialects: allDialects, Legal: true,
		Effect: "Where the description allows several statuses, the reply has one of the others.",
		SeenOn: "radosgw, which answers a sign-in with 204 and a name that is not UTF-8 with 400",
	},
	{
		Name: OtherSpellings, Dialects: allDialects, Legal: true,
		Effect: "Header names, ETags, times, ranges and JSON are spelt in the other ways that the description allows.",
		SeenOn: "radosgw, which sends etag in lower case and ends listed times in Z; Swift, which puts spaces before a bulk report",
	},
	{
		Name: RateLimit429, Dialects: allDialects, Legal: true,
		Effect: "Requests to an account, and sign-ins, get 429 with Retry-After beyond the rate.",
		SeenOn: "The Swift services of OVH and Infomaniak (nextcloud/server#12189 and #47146)",
	},
	{
		Name: RateLimit498, Dialects: swiftDialects, Legal: true,
		Effect: "Writes to a container, its listings, and the creation and deletion of containers get 498 beyond the rate.",
		SeenOn: "Swift with its ratelimit filter",
	},
	{
		Name: SmallLimits, Dialects: swiftDialects, Legal: true,
		Effect: "/info states small limits on pages, objects, metadata, manifests and bulk deletes, and they are enforced.",
		SeenOn: "Swift, whose operator sets them in swift.conf and proxy-server.conf",
	},
}

// List returns every quirk.
func List() []Quirk {
	list := slices.Clone(catalogue)
	for i := range list {
		list[i].Dialects = slices.Clone(list[i].Dialects)
	}
	return list
}

// The defaults and the bounds of [Settings].
const (
	defaultLag  = 5 * time.Second
	maxLag      = 24 * time.Hour
	defaultRate = 20
	maxRate     = 1_000_000
)

// Settings choose the quirks. The zero value has none.
type Settings struct {
	Names []Name

	// Seed decides every choice that the quirks make.
	Seed uint64

	// Lag is the longest that a listing or an object stays out of date. Zero means the default.
	Lag time.Duration

	// Rate is how many requests a second each rate limit allows. Zero means the default.
	Rate int
}

// resolve returns the settings with their defaults, and with each group replaced by its quirks.
func (s Settings) resolve() (Settings, error) {
	known := []string{}
	resolved := Settings{Names: []Name{}, Seed: s.Seed, Lag: cmp.Or(s.Lag, defaultLag), Rate: cmp.Or(s.Rate, defaultRate)}
	for _, q := range catalogue {
		known = append(known, string(q.Name))
		if slices.Contains(s.Names, q.Name) || slices.Contains(s.Names, All) || q.Legal && slices.Contains(s.Names, Legal) {
			resolved.Names = append(resolved.Names, q.Name)
		}
	}
	for _, name := range s.Names {
		if name != Legal && name != All && !slices.Contains(known, string(name)) {
			return Settings{}, fmt.Errorf("unknown quirk %q: choose from %s, or the groups %s and %s", name, strings.Join(known, ", "), Legal, All)
		}
	}
	switch {
	case s.Lag < 0 || s.Lag > maxLag:
		return Settings{}, fmt.Errorf("the quirks' lag cannot be negative or over %d hours", maxLag/time.Hour)
	case s.Rate < 0 || s.Rate > maxRate:
		return Settings{}, fmt.Errorf("the quirks' rate is %d, and must be from 1 to %d requests a second", s.Rate, maxRate)
	}
	return resolved, nil
}

// has reports whether a quirk is on, and acts in a dialect. The settings must be resolved.
func (s Settings) has(name Name, dialect string) bool {
	i := slices.IndexFunc(catalogue, func(q Quirk) bool { return q.Name == name })
	return slices.Contains(s.Names, name) && slices.Contains(catalogue[i].Dialects, dialect)
}
