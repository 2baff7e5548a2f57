package target

import (
	"slices"
	"strings"
	"time"

	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// Log is what a scratch space has seen.
type Log struct {
	// Exchanges are the check's own, in the order they ended.
	Exchanges []*Response

	Blame     Blame
	Sightings []Sighting

	// Note is what a check adds to its failure.
	Note string

	// Renewals is how often the token had expired, and Settling how long replies
	// took to come right.
	Renewals int
	Settling time.Duration

	// Exercised counts the exchanges that showed each point of the description.
	Exercised map[string]int
}

// Sighting is a departure from the description, how often it was seen, and the
// first reply that showed it.
type Sighting struct {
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
		i := slices.IndexFunc(s.log.Sightings, func(seen Sighting) bool { return seen.ID() == departure.ID() })
		if i < 0 {
			i = len(s.log.Sightings)
			s.log.Sightings = append(s.log.Sightings, Sighting{Departure: departure, Example: response})
		}
		s.log.Sightings[i].Count++
	}
	if s.log.Exercised == nil {
		s.log.Exercised = map[string]int{}
	}
	for _, point := range exercised {
		s.log.Exercised[point]++
	}
}

// Log returns what the scratch space saw. It must be closed first.
func (s *Scratch) Log() Log { return s.log }

// Blame is a reply that failed a check, and how.
type Blame struct {
	Response   *Response
	Mismatches []reports.Mismatch
}

// Blame files the reply as the one that failed its check.
func (r *Response) Blame(mismatches []reports.Mismatch) {
	s := r.Resource.scratch
	s.mu.Lock()
	defer s.mu.Unlock()
	s.log.Blame = Blame{r, mismatches}
}

// Explain adds a note to the failure that follows, and narrows its transcript to
// these exchanges.
func (s *Scratch) Explain(note string, exchanges []*Response) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.log.Note, s.log.Exchanges = note, slices.Clone(exchanges)
}
