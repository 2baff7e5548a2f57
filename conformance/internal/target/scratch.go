package target

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"time"
)

// Ender is the check that a scratch space serves. Skip, Lack and Block do not return.
type Ender interface {
	// ID goes into User-Agent, so that a server's log leads back to the check.
	ID() string

	// Alone says that the check watches the account, which must not change under it.
	Alone() bool

	// Skip is for a check that does not apply to this server or run.
	Skip(reason string)

	// Lack is Skip for want of a feature, which fails instead if the user requires it.
	Lack(feature, reason string)

	// Block is for a check whose set-up failed with this reply.
	Block(reason string, cause *Response)
}

// Scratch is the part of the account that one check may use: the containers
// whose names start with Stem.
type Scratch struct {
	Stem string

	session *Session
	check   Ender
	random  *rand.Rand
	named   int
	aged    *Aged

	second *home // once the second user has signed in

	plan       *undoPlan // once the check has read the account's own metadata
	journalled bool      // once it is about to POST to the account

	underWay sync.WaitGroup

	mu        sync.Mutex
	closed    bool
	uncertain bool // a write got no answer, or a server error
	written   map[Container]*written
	minted    []Minted
	log       Log
}

// NewScratch returns an empty scratch space for a check.
func (s *Session) NewScratch(check Ender) *Scratch {
	stem := fmt.Sprintf("%s-%04d-", s.stem, s.scratches.Add(1))
	return &Scratch{
		Stem: stem, session: s, check: check, written: map[Container]*written{},
		// Data is unique to the check, or blocks that others stored could hide a fault.
		random: rand.New(rand.NewChaCha8(sha256.Sum256([]byte(stem)))), //nolint:gosec // Test data.
	}
}

// enter holds up [Scratch.Close] until leave is called. It ends the goroutine of a
// check that was interrupted, and is being cleaned up.
func (s *Scratch) enter() (leave func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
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

// Account returns the account. A check that counts on all of it must run alone.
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

// usualObject is the name that [Scratch.Object] gives.
const usualObject = "object"

// Object stores an object in a new container, as set-up.
func (s *Scratch) Object(data string, options ...Option) Object {
	return s.Container().Object(usualObject, data, options...)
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

// Exploration returns the seed and the number of random sequences that the run asks for.
func (s *Scratch) Exploration() (seed, sequences int) {
	return s.session.config.Seed, s.session.config.Sequences
}

// IdleTimeout returns how long the server lets an upload stall, or skips the check.
func (s *Scratch) IdleTimeout() time.Duration {
	if s.session.config.IdleTimeout == 0 {
		s.Skip("needs --idle-timeout, to know how long the server waits")
	}
	return s.session.config.IdleTimeout
}
