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

// schedule carries out the plan. Ginkgo runs one spec at a time in a process, so
// --parallel starts workers, and the checks that must run alone come after them.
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

// divide gives the checks of the account's metadata to one worker, since they
// clash only with each other, and a worker each to the few long ones.
func divide(checks []harness.Check, n int) (shares [][]harness.Check, alone []harness.Check) {
	shares = make([][]harness.Check, n+1)
	for i, check := range checks {
		switch {
		case check.OnlyMetadata:
			shares[n] = append(shares[n], check)
		case check.Serial:
			alone = append(alone, check)
		case check.Has(harness.Bulk) || check.Has(harness.Random) || check.Has(harness.Waiting):
			shares = append(shares, []harness.Check{check})
		default:
			shares[i%n] = append(shares[i%n], check)
		}
	}
	return slices.DeleteFunc(shares, func(share []harness.Check) bool { return len(share) == 0 }), alone
}

// runWorkers reports whether the run should go on.
func runWorkers(ctx context.Context, session *target.Session, plan gate.Plan, shares [][]harness.Check, emit func(harness.Event) bool) bool {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	events := make(chan harness.Event)
	var workers sync.WaitGroup
	for _, share := range shares {
		workers.Go(func() {
			if err := runWorker(ctx, newJob(session, plan, share), events); err != nil {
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

// runHere runs checks in this process, which Ginkgo allows once.
func runHere(ctx context.Context, session *target.Session, policy gate.Policy, checks []harness.Check, emit func(harness.Event) bool) {
	if len(checks) == 0 {
		return
	}
	config, _ := ginkgo.GinkgoConfiguration()
	config.LabelFilter = harness.LabelFilter(checks)
	// Shuffled, checks that wait for the clock find some of that time already spent.
	config.RandomizeAllSpecs, config.RandomSeed, config.Timeout = true, int64(session.Config().Seed), 24*time.Hour
	formatter.ColorableStdOut = io.Discard // the report speaks instead of Ginkgo

	run := &harness.Run{Session: session, Checks: checks, Grade: policy.Grade, Emit: emit, Stop: ctx.Done()}
	run.Start(noTest{}, config)

	impatient, stopCatching := interruptible()
	defer stopCatching()
	tidied := make(chan []string, 1)
	go func() { tidied <- run.FinishCleanup() }()
	var leftovers []string
	select {
	case leftovers = <-tidied:
	case <-impatient.Done():
		leftovers = []string{"it was interrupted too"}
	}
	emit(harness.Event{Leftovers: leftovers, Repair: evidence.Formatter{Session: session}.Repair()})
}

type noTest struct{}

func (noTest) Fail() {}
