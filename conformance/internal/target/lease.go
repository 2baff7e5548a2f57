package target

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

// Checks of an account's counters need the account to themselves, so runs take
// turns. A run's lease is a container whose metadata says when it lapses.
const (
	leasePrefix = Prefix + "lease-"
	leaseKey    = OwnKey + "-Until"

	leaseRenewal = 3 * time.Second
	leasePoll    = 500 * time.Millisecond
)

type lease struct {
	mu        sync.Mutex
	container *Container
	renewed   time.Time
}

// leaseTerm outlasts the longest that a run goes between two renewals, which it
// cannot make during a check of the account without disturbing it.
func (s *Session) leaseTerm() time.Duration {
	return leaseRenewal + s.config.Timeout + 3*s.config.Settle + 2*time.Second
}

func (s *Session) leaseMetadata() Option {
	return With(Metadata{leaseKey: time.Now().Add(s.leaseTerm()).UTC().Format(time.RFC3339)})
}

// TakeLease waits up to patience for other runs to leave the account, and calls
// waiting if it has to. A server that cannot keep a lease is used without one.
func (s *Session) TakeLease(patience time.Duration, stop <-chan struct{}, waiting func(why string)) error {
	scratch := s.NewScratch(nil)
	own := scratch.Account().containerNamed(leasePrefix + strings.TrimPrefix(s.stem, Prefix))
	told := false
	for began := time.Now(); ; {
		// A rival only reads until the account looks free, so as not to disturb it.
		rival := scratch.rivalLease(own)
		if rival == "" {
			own.send(http.MethodPut, s.leaseMetadata())
			if rival = scratch.rivalLease(own); rival == "" {
				s.lease.container, s.lease.renewed = &own, time.Now()
				return nil
			}
			own.send(http.MethodDelete)
		}

		why := fmt.Sprintf("another run is using this account (its lease is the container %s), and the two would upset each other's counters", rival)
		if time.Since(began) >= patience {
			return fmt.Errorf("%s; --wait is %s", why, patience)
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

// rivalLease returns the name of a lease that has not lapsed, or "".
func (s *Scratch) rivalLease(own Container) string {
	names, _ := s.Account().containersFrom(leasePrefix) // if listings are broken, the checks will say so
	for _, name := range names {
		if name == own.Name {
			continue
		}
		head := s.Account().containerNamed(name).send(http.MethodHead)
		if until, err := time.Parse(time.RFC3339, head.Header.Get(ContainerLevel.MetaPrefix()+leaseKey)); err == nil && time.Now().Before(until) {
			return name
		}
	}
	return ""
}

// containersFrom returns those of one page whose names start with prefix.
func (r Resource) containersFrom(prefix string) (names []string, err error) {
	reply := r.send(http.MethodGet, After(prefix))
	if !reply.Succeeded() {
		return nil, errors.New(reply.Summary())
	}
	listing, _ := model.ParseListing(model.Text, reply.Body)
	for _, name := range listing.Names() {
		if strings.HasPrefix(name, prefix) {
			names = append(names, name)
		}
	}
	return names, nil
}

// KeepLease renews the lease if it is due. It changes the account.
func (s *Session) KeepLease() {
	s.lease.mu.Lock()
	defer s.lease.mu.Unlock()
	if s.lease.container != nil && time.Since(s.lease.renewed) >= leaseRenewal {
		s.lease.container.send(http.MethodPost, s.leaseMetadata(), quietly())
		s.lease.renewed = time.Now()
	}
}

// EndLease lets the next run have the account.
func (s *Session) EndLease() {
	s.lease.mu.Lock()
	defer s.lease.mu.Unlock()
	if own := s.lease.container; own != nil {
		own.scratch.Close()
		own.send(http.MethodDelete)
	}
	s.lease.container = nil
}
