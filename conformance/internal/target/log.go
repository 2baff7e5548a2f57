package target

import (
	"slices"
	"strings"
	"time"

	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// Log is the record of a check's requests.
type Log struct {
	// Exchanges holds the exchanges that the check made itself, in the order they ended.
	Exchanges []*Response

	Failed     FailedReply
	Departures []SeenDeparture

	// Note is what a check adds to its result.
	Note string

	// Seed, if not nil, is the --seed that repeats the failure soonest.
	Seed *int

	// Renewals counts how often the token expired. Settling is the time spent waiting for listings
	// and counters to become consistent.
	Renewals int
	Settling time.Duration

	// Exercised counts the exchanges that showed each documented status, header and parameter.
	Exercised map[string]int
}

// SeenDeparture is one way in which replies differed from the OpenAPI description, with how often
// it was seen and the first reply that showed it.
type SeenDeparture struct {
	spec.Departure
	Count   int
	Example *Response
}

// loggedBody is how much of a reply's body a log keeps. It is more than a report shows.
const loggedBody = 32 << 10

// abridged returns the response for a log, so that a check's memory does not grow by a
// whole body with each request. A copy shares its Request with the original.
func (r *Response) abridged() *Response {
	if len(r.Body) <= loggedBody {
		return r
	}
	short := *r
	short.Body, short.Omitted = strings.Clone(r.Body[:loggedBody]), len(r.Body)-loggedBody
	return &short
}

func (s *Scratch) record(response *Response, quiet bool, departures []spec.Departure, exercised []string) {
	response = response.abridged()
	s.mu.Lock()
	defer s.mu.Unlock()
	if !quiet {
		s.log.Exchanges = append(s.log.Exchanges, response)
	}
	for _, departure := range departures {
		i := slices.IndexFunc(s.log.Departures, func(seen SeenDeparture) bool { return seen.ID() == departure.ID() })
		if i < 0 {
			i = len(s.log.Departures)
			s.log.Departures = append(s.log.Departures, SeenDeparture{Departure: departure, Example: response})
		}
		s.log.Departures[i].Count++
	}
	if s.log.Exercised == nil {
		s.log.Exercised = map[string]int{}
	}
	for _, point := range exercised {
		s.log.Exercised[point]++
	}
}

// Log returns the check's log. The scratch space must be closed first.
func (s *Scratch) Log() Log { return s.log }

// FailedReply is the reply that failed a check, with its mismatches.
type FailedReply struct {
	Response   *Response
	Mismatches []reports.Mismatch
}

// RecordFailure logs the reply as the cause of its check's failure.
func (r *Response) RecordFailure(mismatches []reports.Mismatch) {
	s := r.Resource.scratch
	s.mu.Lock()
	defer s.mu.Unlock()
	s.log.Failed = FailedReply{r, mismatches}
}

// Remark adds a note to the result of a check that passes.
func (s *Scratch) Remark(note string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.log.Note = note
}

// RecordSeed logs the --seed that repeats the failure that follows.
func (s *Scratch) RecordSeed(seed int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.log.Seed = &seed
}

// Explain adds a note to the failure that follows, and narrows its transcript to
// these exchanges.
func (s *Scratch) Explain(note string, exchanges []*Response) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.log.Note, s.log.Exchanges = note, slices.Clone(exchanges)
}
