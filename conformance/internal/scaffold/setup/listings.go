package setup

import (
	"fmt"
	"strconv"

	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// ContainerSet is a set of containers that are adjacent in the account's listing, whatever else
// the account holds.
type ContainerSet struct {
	// Marker is the name of a container that sorts just before the set.
	Marker string
	Names  []string
}

// NewContainerSet creates the marker, and a container for each suffix.
func NewContainerSet(suffixes ...string) ContainerSet {
	containers := []Container{scratch.Named("")}
	s := ContainerSet{Marker: containers[0].Name}
	for _, suffix := range suffixes {
		containers, s.Names = append(containers, scratch.Named(suffix)), append(s.Names, scratch.Stem+suffix)
	}
	scratch.SetUp(len(containers), func(i int) *Response { return containers[i].Put() })
	return s
}

// List lists the account from the marker. It sets a limit, because the account may be large.
func (s ContainerSet) List(options ...Option) *Response {
	return scratch.Account().Get(After(s.Marker), Query("limit", "20"), All(options...))
}

// ListOwnContainers lists the account, starting at the check's containers.
func ListOwnContainers(options ...Option) *Response {
	return scratch.Account().Get(After(scratch.Stem), All(options...))
}

// ExpectPages reads a listing two entries at a time until a page is short, and expects these
// entries.
func ExpectPages(subject Resource, marker string, entries []string, options ...Option) {
	for {
		page := entries[:min(2, len(entries))]
		Expect(subject.Get(Query("limit", "2"), After(marker), All(options...))).To(Reply(Lists(page...)))
		if len(page) < 2 {
			return
		}
		marker, entries = page[1], entries[2:]
	}
}

// PageOfNames returns, in order, one name more than a page of the level's listing holds.
func PageOfNames(level Level, prefix string) (names []string) {
	for i := range scratch.Feasible(scratch.Info().PageLimit(level), EntryCeiling) + 1 {
		names = append(names, fmt.Sprintf("%s%06d", prefix, i))
	}
	return names
}

// ExpectPageLimit expects a listing of the names from PageOfNames to need two pages, whatever
// limit is sent.
func ExpectPageLimit(subject Resource, marker string, names []string) {
	from, pageLimit := After(marker), len(names)-1
	Expect(subject.Get(from)).To(Reply(Lists(names[:pageLimit]...)))
	Expect(subject.Get(from, Query("limit", strconv.Itoa(pageLimit)))).To(Reply(Lists(names[:pageLimit]...)))
	Expect(subject.Get(After(names[pageLimit-1]))).To(Reply(Lists(names[pageLimit])))

	for _, limit := range []string{strconv.Itoa(pageLimit + 1), "-1", "0", "many"} {
		Expect(subject.Get(from, Query("limit", limit), Unspecified())).To(Reply(Either(Refusal(), ListsAtMost(pageLimit))))
	}
}

// ListsNothing expects an empty listing.
func ListsNothing(format model.Format) Expectation {
	if format == model.Text {
		return Outcome(spec.Empty)
	}
	return Both(Outcome(spec.OK), Lists())
}
