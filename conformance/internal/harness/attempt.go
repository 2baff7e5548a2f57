package harness

import (
	"slices"
	"time"
)

// start runs a check in a goroutine of its own.
func (s *scheduler) start(j job) {
	if j.first != nil && s.retries.areNeedless(*j.first) {
		s.report(*j.first)
		return
	}
	a := s.open(j.Check)
	a.Turns, a.lane, a.retried = turn{&s.turns, a}, j.lane(), j.first != nil
	a.sleep = func(d time.Duration) { s.sleep(a, d) }
	if a.retried {
		a.lane = alone
	}
	if a.lane != clock {
		for _, other := range s.running {
			other.overlapped, a.overlapped = true, true
		}
	}
	s.running = append(s.running, a)

	go func() {
		isQuiet, resume := true, func() {}
		if a.lane == clock {
			isQuiet, resume = s.turns.pauseFor(a)
		}
		if !isQuiet {
			resume()
			s.inbox <- func() { s.putOff(a, j) }
			return
		}
		if a.Serial() {
			s.Session.KeepLease() // Its requests will not.
		}
		a.play(a.runBodies)
		resume() // The next pause may begin as soon as the scheduler hears of the end.
		event := a.event()
		s.inbox <- func() { s.end(a, j, event) }
	}()
}

func (a *runningCheck) runBodies() {
	a.skipUnlessOffered()
	at := a.check.place
	top := at.top.take()
	defer at.top.give(top)
	for _, body := range at.bodies(top) {
		body()
	}
}

func (s *scheduler) forget(a *runningCheck) {
	s.running = slices.DeleteFunc(s.running, func(other *runningCheck) bool { return other == a })
}

// putOff returns a check to its queue, because the other checks could not be paused.
func (s *scheduler) putOff(a *runningCheck, j job) {
	s.forget(a)
	s.queues[clock], s.pauseTried = append(s.queues[clock], j), time.Now()
}

// end reports a check's event, or queues the check to run again alone.
func (s *scheduler) end(a *runningCheck, j job, event Event) {
	s.forget(a)
	s.estimate.add(a.lane, a.began)
	switch {
	case s.stopped: // The check may have been interrupted.
	case j.first != nil:
		s.report(s.retries.conclude(*j.first, event))
	case a.deservesRetry(event):
		s.queues[alone] = slices.Insert(s.queues[alone], 0, job{j.Check, &event})
	default:
		s.report(event)
	}
}

func (s *scheduler) report(event Event) {
	if !s.Emit(event) || event.Stopped != "" {
		s.stop()
	}
}
