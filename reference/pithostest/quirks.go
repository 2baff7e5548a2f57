package pithostest

import (
	"time"

	"github.com/pithos-api/pithos/reference/internal/quirks"
)

// Quirk is a way in which a real server is awkward. Those that are Swift's act only in the Swift
// dialects, which is where [Server.AuthURL] sends a client under any profile.
type Quirk string

const (
	// LaggingListings has Swift's listings, counters and dynamic large objects lag behind writes.
	// A container that was just emptied cannot be deleted yet.
	LaggingListings Quirk = "lagging-listings"

	// StaleReads has an object that was just replaced, changed or deleted read as it was, as on
	// Swift, unless the request has X-Newest.
	StaleReads Quirk = "stale-reads"

	// ShortPages gives a page of a listing fewer entries than its limit, though more follow. No
	// profile allows that, but radosgw does it.
	ShortPages Quirk = "short-pages"

	// OtherStatuses answers with another status wherever the description allows several.
	OtherStatuses Quirk = "other-statuses"

	// OtherSpellings writes header names, ETags, times, ranges and JSON in other legal ways.
	OtherSpellings Quirk = "other-spellings"

	// RateLimit429 answers 429 with Retry-After to the requests beyond the rate.
	RateLimit429 Quirk = "rate-limit-429"

	// RateLimit498 answers Swift's 498 to the writes and listings beyond the rate.
	RateLimit498 Quirk = "rate-limit-498"

	// SmallLimits states small limits in Swift's /info, and enforces them.
	SmallLimits Quirk = "small-limits"

	// LegalQuirks stands for every quirk that the profiles allow.
	LegalQuirks Quirk = "legal"

	// AllQuirks stands for every quirk.
	AllQuirks Quirk = "all"
)

// Quirks starts the server with these quirks on. An unknown quirk fails the test.
func Quirks(on ...Quirk) Option { return func(s *settings) { s.quirks.Names = quirkNames(on) } }

// QuirkSeed decides every choice that the quirks make. The default is 0.
func QuirkSeed(seed uint64) Option { return func(s *settings) { s.quirks.Seed = seed } }

// QuirkLag is the longest that a listing or an object stays out of date, by the server's clock. It
// does so for at least half that time. The default is five seconds.
func QuirkLag(lag time.Duration) Option { return func(s *settings) { s.quirks.Lag = lag } }

// QuirkRate is how many requests a second each rate limit allows. The default is 20.
func QuirkRate(rate int) Option { return func(s *settings) { s.quirks.Rate = rate } }

// SetQuirks turns these quirks on and all others off. Whatever lagged is up to date at once.
func (s *Server) SetQuirks(on ...Quirk) {
	s.t.Helper()
	settings := s.panel.Quirks.Settings()
	settings.Names = quirkNames(on)
	s.must(s.panel.Quirks.Set(settings))
}

func quirkNames(on []Quirk) (names []quirks.Name) {
	for _, q := range on {
		names = append(names, quirks.Name(q))
	}
	return names
}
