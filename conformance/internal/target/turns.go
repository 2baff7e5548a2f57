package target

import "time"

// Turns lets checks overlap although they share global variables. The code of only one check runs at a
// time, and a check gives up its turn whenever it waits.
type Turns interface {
	// Exchange gives up the turn while send talks to the server.
	Exchange(send func())

	// Wait gives up the turn while wait blocks. wait must not run a check's code.
	Wait(wait func())

	// Take runs a check's code in a goroutine that does not have the turn.
	Take(run func())
}

// NoTurns is the [Turns] of a check that is the only one running.
type NoTurns struct{}

// Exchange implements [Turns].
func (NoTurns) Exchange(send func()) { send() }

// Wait implements [Turns].
func (NoTurns) Wait(wait func()) { wait() }

// Take implements [Turns].
func (NoTurns) Take(run func()) { run() }

// turns returns the check's turns. The suite's own requests need none.
func (s *Scratch) turns() Turns {
	if s.check == nil {
		return NoTurns{}
	}
	return s.check
}

// Wait lets other checks run while wait blocks. A check must not block in any other way.
func (s *Scratch) Wait(wait func()) { s.turns().Wait(wait) }

// Go runs more of the check in a new goroutine.
func (s *Scratch) Go(run func()) { go s.turns().Take(run) }

// Sleep pauses the check, unless it is interrupted.
func (s *Scratch) Sleep(d time.Duration) {
	switch {
	case d <= 0:
	case s.isClosed(): // Undoing goes on after an interrupt.
		s.Wait(func() { time.Sleep(d) })
	default:
		s.Wait(func() {
			select {
			case <-time.After(d):
			case <-s.interrupted:
			}
		})
	}
}

// Interrupt ends the check at its next request. It may be called only once.
func (s *Scratch) Interrupt() { close(s.interrupted) }

func (s *Scratch) isInterrupted() bool {
	select {
	case <-s.interrupted:
		return true
	default:
		return false
	}
}

// MetOverload reports whether a request of the check got what an overloaded server answers, or no reply.
func (s *Scratch) MetOverload() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.strained
}

// HasHurried reports whether [Scratch.MayHurry] has returned true.
func (s *Scratch) HasHurried() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.hurried
}
