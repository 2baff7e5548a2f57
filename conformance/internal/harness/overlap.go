package harness

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"
)

// Ginkgo runs one spec at a time in a fixed order, so a spec that waits holds up the run. The body
// of such a spec therefore runs as a coroutine, in the gaps between other checks. Only one check
// sends requests at any time. The spec itself comes last, and only completes what is left.

// timing says when the body of a spec runs.
type timing int

const (
	inTurn timing = iota
	sleeping
	atEndOfSecond
)

// movableBody is the body of a spec that may run before its turn.
type movableBody struct {
	timing timing
	run    func()
}

// movableBodies is indexed by the number in a spec's bodyLabel.
var movableBodies []movableBody

// Sleeping wraps the body of a spec that calls [Sleep]. It starts with the run, and other checks
// run while it sleeps. The spec cannot use BeforeEach or DeferCleanup.
func Sleeping(body func()) []any { return append(movable(sleeping, body), Needs(Waiting)) }

// AtEndOfSecond wraps the body of a Serial spec that calls [target.Scratch.AwaitNextSecond]. It
// starts when that wait will be short. The spec cannot use BeforeEach or DeferCleanup.
func AtEndOfSecond(body func()) []any { return append(movable(atEndOfSecond, body), ginkgo.Serial) }

func movable(when timing, body func()) []any {
	movableBodies = append(movableBodies, movableBody{when, body})
	return []any{ginkgo.Label(bodyLabel + strconv.Itoa(len(movableBodies)-1)), ginkgo.SpecPriority(last), body}
}

// Sleep pauses the current check for at least this long.
func Sleep(d time.Duration) {
	c := currentRun.current.coroutine
	if c == nil {
		time.Sleep(d)
		return
	}
	c.wakeAt = time.Now().Add(d)
	c.paused <- struct{}{}
	<-c.resumed
}

// coroutine is a check that runs outside its spec.
type coroutine struct {
	running      *runningCheck
	closeScratch func()

	resumed chan struct{}
	paused  chan struct{} // paused is closed when the body has ended.
	wakeAt  time.Time

	// report tells how the body ended. A body that neither returns, panics nor leaves was interrupted.
	report types.SpecReport
}

// overlap is the state of a run's movable checks.
type overlap struct {
	unstarted []Check
	asleep    []*coroutine
}

// useGap starts or resumes the movable checks that are due before the next check.
func (r *Run) useGap(next Check) {
	for !r.stopping() {
		if i := slices.IndexFunc(r.unstarted, func(c Check) bool { return r.mayStart(c, next) }); i >= 0 {
			check := r.unstarted[i]
			r.unstarted = slices.Delete(r.unstarted, i, i+1)
			r.resume(r.newCoroutine(check))
			continue
		}
		if len(r.asleep) == 0 {
			return
		}
		first := slices.MinFunc(r.asleep, func(a, b *coroutine) int { return a.wakeAt.Compare(b.wakeAt) })
		if time.Now().Before(first.wakeAt) && !next.awaitsSleepers() {
			return
		}
		time.Sleep(time.Until(first.wakeAt))
		r.resume(first)
	}
}

func (r *Run) mayStart(check, next Check) bool {
	if check.body.timing == sleeping {
		return true
	}
	return len(r.asleep) == 0 && (check.ID == next.ID || r.Session.SecondIsEnding())
}

// Sleeps reports whether the check lets others run while it waits.
func (c Check) Sleeps() bool { return c.body.timing == sleeping }

// awaitsSleepers reports whether sleeping checks must end before this check starts. An object that
// expires would change the account during a Serial check, and a long check would make them oversleep.
func (c Check) awaitsSleepers() bool { return c.Serial || slices.ContainsFunc(longFeatures, c.Has) }

func (r *Run) newCoroutine(check Check) *coroutine {
	c := &coroutine{resumed: make(chan struct{}), paused: make(chan struct{})}
	c.running, c.closeScratch = r.open(check)
	c.running.coroutine, c.report.State = c, types.SpecStateInterrupted
	go func() {
		defer close(c.paused)
		defer func() {
			if cause := recover(); cause != nil {
				c.report.State = types.SpecStatePanicked
				c.report.Failure = types.Failure{Location: types.NewCodeLocation(2), ForwardedPanic: fmt.Sprint(cause)}
			}
		}()
		<-c.resumed
		c.running.skipUnlessOffered()
		check.body.run()
		c.report.State = types.SpecStatePassed
	}()
	return c
}

// resume runs a coroutine until it sleeps or ends.
func (r *Run) resume(c *coroutine) {
	r.asleep = slices.DeleteFunc(r.asleep, func(other *coroutine) bool { return other == c })
	r.Session.KeepLease()
	r.switchTo(c.running)
	c.resumed <- struct{}{}
	if _, sleeps := <-c.paused; sleeps {
		r.asleep = append(r.asleep, c)
		return
	}
	c.closeScratch()
	r.finish(c.running, c.report)
}
