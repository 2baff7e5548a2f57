package target

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

// Checks of an account's counters need the account to themselves, so runs take turns. A run claims
// its turn with a lease: a container whose metadata says when the claim expires.
const (
	leasePrefix = Prefix + "lease-"
	leaseKey    = OwnKey + "-Until"

	leaseRenewal = 3 * time.Second
	leasePoll    = 500 * time.Millisecond

	// serialRequests is more than a Serial check sends between two renewals.
	serialRequests = 100
)

type lease struct {
	mu        sync.Mutex
	container *Container
	due       atomic.Pointer[time.Time] // of the next renewal, or nil without a lease
}

// leaseTerm returns how long a lease lasts, which must exceed the longest gap between two renewals.
// That gap can span a whole Serial check, during which a renewal would disturb the account.
func (s *Session) leaseTerm() time.Duration {
	return leaseRenewal + s.config.Timeout + 3*s.config.Settle + 2*time.Second + serialRequests*s.pace.leastGap
}

func (s *Session) leaseMetadata() Option {
	return With(Metadata{leaseKey: time.Now().Add(s.leaseTerm()).UTC().Format(time.RFC3339)})
}

// TakeLease waits up to wait for other runs to leave the account, and calls waiting once if it has
// to wait. If the server cannot store a lease, the run goes ahead without it.
func (s *Session) TakeLease(wait time.Duration, stop <-chan struct{}, waiting func(why string)) error {
	scratch := s.NewScratch(nil)
	own := scratch.Account().containerNamed(leasePrefix + strings.TrimPrefix(s.stem, Prefix))
	told, retry := false, s.briefRetrier()
	if s.cleaning { // `clean` retries for longer, because it would delete the containers of a run that it overlooked.
		retry = s.finalRetrier()
	}
	for began := time.Now(); ; {
		// A waiting run writes nothing until the account looks free, so that it does not disturb
		// the other run.
		rival := scratch.rivalLease(own, retry)
		if rival == "" {
			own.sendRetrying(s.briefRetrier(), http.MethodPut, s.leaseMetadata())
			rival = scratch.rivalLease(own, retry)
			if rival == "" {
				s.lease.container = &own
				s.lease.due.Store(new(time.Now().Add(leaseRenewal)))
				return nil
			}
			own.sendRetrying(s.finalRetrier(), http.MethodDelete)
		}

		why := fmt.Sprintf("another run is using this account (its lease is the container %s), and the two would upset each other's counters", rival)
		if time.Since(began) >= wait {
			return fmt.Errorf("%s; --wait is %s", why, wait)
		}
		if !told {
			told = true
			waiting(why)
		}
		select {
		case <-stop:
			return errors.New("the run was interrupted")
		case <-time.After(leasePoll + rand.N(leasePoll)): //nolint:gosec // Only to break a tie.
		}
	}
}

// rivalLease returns the name of another run's unexpired lease, or "".
func (s *Scratch) rivalLease(own Container, retry *retrier) string {
	names, _ := s.Account().containersFrom(leasePrefix, retry) // If listings are broken, the checks report it.
	for _, name := range names {
		if name == own.Name {
			continue
		}
		head := s.Account().containerNamed(name).sendRetrying(retry, http.MethodHead)
		if until, err := time.Parse(time.RFC3339, head.Header.Get(ContainerLevel.MetaPrefix()+leaseKey)); err == nil && time.Now().Before(until) {
			return name
		}
	}
	return ""
}

// containersFrom returns the container names that start with prefix, from one page of the listing.
func (r Resource) containersFrom(prefix string, retry *retrier) (names []string, err error) {
	reply := r.sendRetrying(retry, http.MethodGet, After(prefix))
	if !reply.Succeeded() {
		return nil, errors.New(reply.Summary())
	}
	listing, err := model.ParseListing(model.Text, reply.Body)
	for _, name := range listing.Names() {
		if strings.HasPrefix(name, prefix) {
			names = append(names, name)
		}
	}
	return names, err
}

// KeepLease extends the run's claim on the account, if a renewal is due. A renewal is a write to
// the account.
func (s *Session) KeepLease() {
	if !s.lease.mu.TryLock() { // Another check is renewing it.
		return
	}
	defer s.lease.mu.Unlock()
	if s.leaseIsDue() {
		s.lease.container.send(http.MethodPost, s.leaseMetadata(), quietly())
		s.lease.due.Store(new(time.Now().Add(leaseRenewal)))
	}
}

func (s *Session) leaseIsDue() bool {
	due := s.lease.due.Load()
	return due != nil && !time.Now().Before(*due)
}

// EndLease lets the next run have the account, and returns what it could not remove.
func (s *Session) EndLease() (leftovers []string) {
	s.lease.mu.Lock()
	own := s.lease.container
	s.lease.container = nil
	s.lease.due.Store(nil)
	s.lease.mu.Unlock()
	if own != nil {
		_, leftovers = own.scratch.remove([]touchedContainer{{container: *own}}, s.closing)
	}
	return leftovers
}
