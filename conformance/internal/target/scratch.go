package target

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// RunningCheck is the check that uses a scratch space. Skip, SkipFeature and Block do not return.
type RunningCheck interface {
	// ID goes into User-Agent, so that a server's log leads back to the check.
	ID() string

	// Serial reports whether the check needs the account to itself.
	Serial() bool

	// Retried reports whether the check is running again, alone, after it failed among others.
	Retried() bool

	// Skip ends a check that does not apply to this server or run.
	Skip(reason string)

	// SkipFeature is Skip for a missing feature. It fails the check instead if the user requires
	// the feature.
	SkipFeature(feature, reason string)

	// Block ends a check whose set-up failed with this reply.
	Block(reason string, cause *Response)

	Turns
}

// Scratch is the part of the account that one check may use: the containers whose names start with
// Stem, a prefix that is unique to the check and the run.
type Scratch struct {
	Stem string

	session *Session
	check   RunningCheck
	random  *rand.Rand
	named   int
	aged    *Aged

	second     *otherAccount // second is set once the second user has signed in.
	secondName string        // how an ACL names the second user
	adminToken string        // adminToken is set once the administrator has signed in.

	// quotas are the values that the check has sent for the account's quotas. It is nil until the
	// check may have left a record of them in the account.
	quotas       []string
	quotaHeaders wire.Header // quotaHeaders are the headers that carried them.

	names nameGuard

	isPart bool // see [Scratch.Part]
	stalls atomic.Bool

	// concurrent is true while other goroutines send the check's requests. They cannot skip it.
	concurrent atomic.Bool

	plan       *undoPlan // plan says how to undo POSTs to the account. It is nil until the check needs it.
	journalled bool      // journalled is set once the plan may have been stored in the account.

	underWay sync.WaitGroup

	mu          sync.Mutex
	closed      bool
	interrupted chan struct{}
	strained    bool // see [Scratch.MetOverload]
	hurried     bool // see [Scratch.MayHurry]
	uncertain   bool // a write got no answer, or a server error
	touched     map[Container]*touchedContainer
	generated   []GeneratedSecret
	log         Log
}

// NewScratch returns an empty scratch space for a check.
func (s *Session) NewScratch(check RunningCheck) *Scratch {
	stem := fmt.Sprintf("%s-%04d-", s.stem, s.scratches.Add(1))
	return &Scratch{
		Stem: stem, session: s, check: check, touched: map[Container]*touchedContainer{}, interrupted: make(chan struct{}),
		// Each check has different data, because blocks that another check stored could hide a
		// fault.
		random: rand.New(rand.NewChaCha8(sha256.Sum256([]byte(stem)))), //nolint:gosec // Test data.
	}
}

// enter makes [Scratch.Close] wait until leave is called. If the check was interrupted, enter ends
// its goroutine.
func (s *Scratch) enter() (leave func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed || s.isInterrupted() {
		runtime.Goexit()
	}
	s.underWay.Add(1)
	return s.underWay.Done
}

func (s *Scratch) isClosed() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.closed
}

// Account returns the account. A check that depends on the whole account must be Serial.
func (s *Scratch) Account() Resource { return Resource{scratch: s, Level: AccountLevel} }

// Named names the container Stem+suffix, without making it.
func (s *Scratch) Named(suffix string) Container { return s.Account().containerNamed(s.Stem + suffix) }

// Unused names a container that does not exist.
func (s *Scratch) Unused() Container {
	s.named++
	return s.Named("c" + strconv.Itoa(s.named))
}

// Container makes a new container, as set-up.
func (s *Scratch) Container(options ...Option) Container { return s.Unused().Create(options...) }

// defaultObject is the name that [Scratch.Object] gives.
const defaultObject = "object"

// Object stores an object in a new container, as set-up.
func (s *Scratch) Object(data string, options ...Option) Object {
	return s.Container().Object(defaultObject, data, options...)
}

// Require blocks the check unless a step of its set-up succeeded.
func (s *Scratch) Require(r *Response) *Response {
	if !r.Succeeded() {
		s.Block(r, r.Summary())
	}
	return r
}

// Block ends a check whose set-up went wrong with this reply.
func (s *Scratch) Block(cause *Response, reason string) { s.check.Block(reason, cause) }

// Skip ends a check that does not apply.
func (s *Scratch) Skip(reason string) { s.check.Skip(reason) }

// Random returns n letters that no other check sends.
func (s *Scratch) Random(n int) string {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEF"
	var data strings.Builder
	data.Grow(n + 12)
	for data.Len() < n {
		for bits, left := s.random.Uint64(), 12; left > 0; bits, left = bits>>5, left-1 {
			data.WriteByte(letters[bits&31])
		}
	}
	return data.String()[:n]
}

// RandomSettings returns the run's seed, and how many random sequences to try.
func (s *Scratch) RandomSettings() (seed, sequences int) {
	return s.session.config.Seed, s.session.config.Sequences
}

// ExploreTime returns how long to try further random sequences.
func (s *Scratch) ExploreTime() time.Duration { return s.session.config.Explore }

// IdleTimeout returns how long the server lets an upload stall, or skips the check.
func (s *Scratch) IdleTimeout() time.Duration {
	if s.session.config.IdleTimeout == 0 {
		s.Skip("needs --idle-timeout, to know how long the server waits")
	}
	s.stalls.Store(true)
	return s.session.config.IdleTimeout
}

// Stalls reports whether the check waits for the server to give up on an upload, which may take minutes.
func (s *Scratch) Stalls() bool { return s.stalls.Load() }
