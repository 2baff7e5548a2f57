package target

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

// When a check of the whole account fails, the suite watches the account's other containers for
// watchPolls intervals of watchInterval.
const (
	watchPolls    = 4
	watchInterval = 250 * time.Millisecond
)

// otherClients is what a session knows about other users of its account.
type otherClients struct {
	mu sync.Mutex
	// containers describes those that are not the suite's, as they were when the checks began.
	containers []string
	known      bool
	seen       bool
}

// NoteOtherContainers remembers the state of the containers that are not the suite's.
func (s *Session) NoteOtherContainers() {
	s.others.mu.Lock()
	defer s.others.mu.Unlock()
	s.others.containers, s.others.known = s.otherContainers()
}

// OthersAreWriting reports whether another client has changed the account since
// [Session.NoteOtherContainers]. It goes by the containers that are not the suite's, and not by the
// account's counters, because those may lag behind the suite's own writes.
func (s *Session) OthersAreWriting() bool {
	o := &s.others
	o.mu.Lock()
	defer o.mu.Unlock()
	for poll := 0; o.known && !o.seen; poll++ {
		now, ok := s.otherContainers()
		o.seen = ok && !slices.Equal(now, o.containers)
		// A client that writes and deletes may have left no trace yet.
		if o.seen || poll == watchPolls || len(now) == 0 {
			break
		}
		time.Sleep(watchInterval)
	}
	return o.seen
}

// otherContainers returns the name and the counters of each container that is not the suite's, from
// the first page of the account's listing.
func (s *Session) otherContainers() (containers []string, ok bool) {
	request := s.accountRequest(http.MethodGet, s.currentToken())
	request.Target += "?format=json"
	reply, err := s.doPatiently(request)
	if err != nil || reply.Status/100 != 2 {
		return nil, false
	}
	listing, err := model.ParseListing(model.JSON, reply.Body)
	for _, entry := range listing.Entries {
		if !strings.HasPrefix(entry.Name, Prefix) {
			containers = append(containers, fmt.Sprintf("%q %s %s %s", entry.Name, entry.Fields["count"], entry.Fields["bytes"], entry.Fields["last_modified"]))
		}
	}
	return containers, err == nil
}

// MetServerError reports whether one of the check's requests got a 5xx or no reply, which no other
// client's write explains.
func (s *Scratch) MetServerError() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.ContainsFunc(s.log.Exchanges, func(r *Response) bool { return r.Err != nil || r.Status >= http.StatusInternalServerError })
}
