package cli

import (
	"context"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/formatter"

	"github.com/pithos-api/pithos/conformance/internal/evidence"
	"github.com/pithos-api/pithos/conformance/internal/gate"
	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/target"
)

// schedule runs the plan's checks. Ginkgo runs one spec at a time in a process, so --parallel
// starts worker processes. The serial checks run in this process, after the workers have ended.
func schedule(ctx context.Context, session *target.Session, plan gate.Plan, emit func(harness.Event) bool) {
	rest := plan.Selected
	if n := session.Config().Parallel; n > 1 {
		var shares [][]harness.Check
		shares, rest = divide(plan.Selected, n)
		if !runWorkers(ctx, session, plan, shares, emit) {
			return
		}
	}
	runHere(ctx, session, plan.Policy, rest, emit)
}

// divide deals the checks out to n workers, and sets the serial ones aside. The checks of the
// account's metadata conflict only with each other, so they share one more worker. The checks that
// sleep overlap in one process, and share another. Each of the few slow checks gets a worker to itself.
func divide(checks []harness.Check, n int) (shares [][]harness.Check, serial []harness.Check) {
	shares = make([][]harness.Check, n+2)
	for i, check := range checks {
		switch {
		case check.OnlyMetadata:
			shares[n] = append(shares[n], check)
		case check.Serial:
			serial = append(serial, check)
		case check.Sleeps():
			shares[n+1] = append(shares[n+1], check)
		case check.Has(harness.Bulk) || check.Has(harness.Exploring) || check.Has(harness.Waiting):
			shares = append(shares, []harness.Check{check})
		default:
			shares[i%n] = append(shares[i%n], check)
		}
	}
	return slices.DeleteFunc(shares, func(share []harness.Check) bool { return len(share) == 0 }), serial
}

// runWorkers starts a worker for each share, and renews the lease until all have ended. It reports
// whether the run should go on.
func runWorkers(ctx context.Context, session *target.Session, plan gate.Plan, shares [][]harness.Check, emit func(harness.Event) bool) bool {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	events := make(chan harness.Event)
	var workers sync.WaitGroup
	for _, share := range shares {
		workers.Go(func() {
			if err := runWorker(ctx, newJob(session, plan, share, len(shares)), events); err != nil {
				events <- harness.Event{Stopped: "a worker process failed: " + err.Error(), Leftovers: []string{"a worker process ended early"}}
			}
		})
	}
	go func() {
		workers.Wait()
		close(events)
	}()

	for {
		select {
		case event, open := <-events:
			if !open {
				return ctx.Err() == nil
			}
			if !emit(event) {
				stop()
			}
		case <-time.After(time.Second):
		}
		session.KeepLease()
	}
}

// runHere runs checks in this process. Ginkgo allows that only once.
func runHere(ctx context.Context, session *target.Session, policy gate.Policy, checks []harness.Check, emit func(harness.Event) bool) {
	if len(checks) == 0 {
		return
	}
	config, _ := ginkgo.GinkgoConfiguration()
	config.LabelFilter = harness.LabelFilter(checks)
	// In a random order, a check that needs time to pass finds that other checks have used up some of it.
	config.RandomizeAllSpecs, config.RandomSeed, config.Timeout = true, int64(session.Config().Seed), 24*time.Hour
	formatter.ColorableStdOut = io.Discard // The suite prints its own report instead of Ginkgo's.

	run := &harness.Run{Session: session, Checks: checks, Grade: policy.Grade, Emit: emit, Stop: ctx.Done(), Overlap: true}
	run.Start(noTest{}, config)

	// A further Ctrl-C gives up on the cleanup.
	interrupted, stopCatching := interruptible()
	defer stopCatching()
	cleanedUp := make(chan []string, 1)
	go func() { cleanedUp <- run.FinishCleanup() }()
	var leftovers []string
	select {
	case leftovers = <-cleanedUp:
	case <-interrupted.Done():
		leftovers = []string{"it was interrupted too"}
	}
	emit(harness.Event{Leftovers: leftovers, Repair: evidence.Formatter{Session: session}.Repair()})
}

// noTest stands in for the testing.T that Ginkgo requires. The verdict comes from the events.
type noTest struct{}

func (noTest) Fail() {}
