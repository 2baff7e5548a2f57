package harness

import (
	"slices"
	"time"
)

const (
	// fewChecks are not worth the requests that test whether the server takes several at once.
	fewChecks = 8

	// beat is how often the scheduler looks at the limit and the clock when no check ends.
	beat = 10 * time.Millisecond
)

// scheduler starts checks as the server's load and their lanes allow. Only the goroutine of [Run.Overlap] uses
// its fields. Other goroutines send it functions to run.
type scheduler struct {
	*Run
	queues
	turns    turns
	overlaps bool // The long checks and those of the metadata may run beyond the limit.
	inbox    chan func()

	running []*runningCheck
	asleep  int             // how many of them are in [Sleep]
	waking  []chan struct{} // the checks whose sleep is over, and that wait for room

	asksClock  bool
	pauseTried time.Time

	retries  retries
	estimate estimate
	stopped  bool
}

// Overlap runs the checks, as many at once as the server takes, and cleans up. The checks must come from [Load].
func (r *Run) Overlap() {
	r.makeCurrent()
	s := &scheduler{Run: r, queues: newQueues(r.Checks, r.Session.Config().Seed), inbox: make(chan func(), 256), retries: retries{}}
	if len(r.Checks) > fewChecks {
		r.Session.AllowOverlap()
	}
	r.prepare()

	beats, stop := time.NewTicker(beat), r.Stop
	defer beats.Stop()
	for s.startDue(); len(s.running) > 0 || s.asksClock; s.startDue() {
		select {
		case do := <-s.inbox:
			do()
		case <-stop:
			stop = nil
			r.Emit(Event{Stopped: "the run was interrupted"})
			s.stop()
		case now := <-beats.C:
			if r.Tick != nil {
				r.Tick(s.estimate.timeLeft(&s.queues, now))
			}
		}
	}
	r.Emit(r.closeSession())
}

// startDue lets every check go on that may.
func (s *scheduler) startDue() {
	for s.hasRoom() && len(s.waking) > 0 {
		close(s.waking[0])
		s.waking, s.asleep = s.waking[1:], s.asleep-1
	}
	for !s.stopped && !Stopping() {
		next, found := s.nextLane()
		if !found {
			return
		}
		s.start(s.pop(next))
	}
}

// hasRoom reports whether the server can take another check. While checks overlap, the few long checks take no
// room, or they could keep a sleeping check from waking in time.
func (s *scheduler) hasRoom() bool {
	awake := len(s.running) - s.asleep
	limit := s.limit()
	if s.overlaps {
		awake -= s.count(func(a *runningCheck) bool { return a.lane == long || a.lane == metadata || a.scratch.Stalls() })
	}
	return s.stopped || awake < limit && (s.overlaps || !s.asksClock)
}

func (s *scheduler) limit() int {
	limit, isStrict := s.Session.Limit(len(s.running) - s.asleep)
	s.overlaps = !isStrict
	return limit
}

func (s *scheduler) count(matches func(*runningCheck) bool) (n int) {
	for _, a := range s.running {
		if matches(a) {
			n++
		}
	}
	return n
}

func (s *scheduler) runs(in lane) int {
	return s.count(func(a *runningCheck) bool { return a.lane == in })
}

// nextLane returns the lane of the next check to start.
func (s *scheduler) nextLane() (_ lane, found bool) {
	if s.runs(alone)+s.runs(clock) > 0 {
		return 0, false
	}
	idle, limit := len(s.running) == 0, s.limit()
	if s.FailFast && s.has(alone) && s.queues[alone][0].first != nil {
		return alone, idle // The retry may end the run.
	}
	if s.has(clock) && s.clockIsDue() {
		return clock, true
	}
	if s.overlaps {
		if s.has(metadata) && s.runs(metadata) == 0 {
			return metadata, true
		}
		if s.has(long) && s.runs(long) < (limit+1)/2 {
			return long, true
		}
	}
	switch {
	case s.has(shared):
		return shared, s.hasRoom()
	case !idle || s.asksClock && !s.overlaps:
		return 0, false
	}
	i := slices.IndexFunc(s.queues[:], func(jobs []job) bool { return len(jobs) > 0 })
	return lane(i), i >= 0
}

// clockIsDue reports whether a check of the clock lane would now wait only briefly, and can have the account.
// It needs no idle account, since the other checks are paused. But a pause would upset a check whose objects
// expire, and would leave the account's metadata half changed.
func (s *scheduler) clockIsDue() bool {
	if s.queues[clock][0].Has(AccountMetadata) && s.runs(metadata) > 0 {
		s.queues[clock] = append(s.queues[clock][1:], s.queues[clock][0])
		return false
	}
	expiring := Specifies("expiry.gone") && slices.ContainsFunc(s.running, func(a *runningCheck) bool { return a.check.Has(Waiting) })
	if expiring || time.Since(s.pauseTried) < time.Second/2 || !s.overlaps && len(s.running) > 0 {
		return false
	}
	ending := s.Session.SecondIsEnding()
	if !ending && !s.asksClock && s.Session.ClockIsStale() {
		s.asksClock = true
		go func() {
			s.Session.ReadClock()
			s.inbox <- func() { s.asksClock = false }
		}()
	}
	return ending
}

// sleep gives up a check's room while it sleeps.
func (s *scheduler) sleep(a *runningCheck, d time.Duration) {
	a.scratch.Wait(func() { s.inbox <- func() { s.asleep++ } })
	a.scratch.Sleep(d)
	awake := make(chan struct{})
	a.scratch.Wait(func() {
		s.inbox <- func() { s.waking = append(s.waking, awake) }
		<-awake
	})
}

// stop starts no more checks, and ends those that are running.
func (s *scheduler) stop() {
	if s.stopped {
		return
	}
	s.stopped = true
	for _, a := range s.running {
		a.scratch.Interrupt()
	}
}
