package harness

import (
	"errors"
	"slices"
	"time"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"
	"github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/evidence"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// Event reports the outcome of one check, or the end of a run.
type Event struct {
	// Results holds the check's result, and a result for each way in which its replies differed
	// from the OpenAPI description.
	Results    []reports.Result
	Exercised  map[string]int
	Leftovers  []string
	Renewals   int
	Throttling reports.Throttling

	// Repair holds shell commands that restore the account's metadata, if the run failed to.
	Repair string

	// Stopped says why no more checks will run. The server cannot be judged, unless ServerAtFault
	// is true.
	Stopped       string
	ServerAtFault bool
}

// Run is a set of checks to run in this process.
type Run struct {
	Session *target.Session
	Checks  []Check // Checks must be sorted by id.

	// Grade turns a failure into its final status.
	Grade func(reports.Result) reports.Result

	// Emit gets each event, and returns false to stop the run.
	Emit func(Event) bool

	// Stop, once closed, keeps further checks from starting.
	Stop <-chan struct{}

	// Overlap lets checks that wait run outside their specs. Ginkgo then reports those specs as
	// skipped, and must neither focus nor run in parallel.
	Overlap bool

	overlap
	stopped  bool
	current  *runningCheck
	cleanups cleanups
}

// CurrentScratch is the scratch space of the check that is running. Its address never changes, so
// a package of checks can keep it in a variable.
var CurrentScratch = &struct{ *target.Scratch }{}

// Start runs the checks under Ginkgo, which a process can do only once. It passes args to
// [ginkgo.RunSpecs].
func (r *Run) Start(t ginkgo.GinkgoTestingT, args ...any) {
	currentRun = r
	ginkgo.BeforeSuite(r.prepare)
	ginkgo.BeforeEach(r.begin)
	gomega.RegisterFailHandler(func(message string, _ ...int) { r.current.fail(message) })
	ginkgo.RunSpecs(t, "Conformance to the "+profile.Name+" profile", args...)
}

// FinishCleanup must be called after Start. It completes the clean-up that an interrupt made
// Ginkgo abandon, and returns what could not be removed. No event is emitted after it is called.
func (r *Run) FinishCleanup() (leftovers []string) { return r.cleanups.finish() }

func (r *Run) prepare() {
	aged := slices.DeleteFunc(slices.Clone(r.Checks), func(c Check) bool { return !c.Has(aging) })
	ready := make(chan struct{})
	defer close(ready)
	// The task is registered before Session.Age creates its objects, and waits until they exist, so
	// that a Ctrl-C in between leaves nothing behind.
	r.cleanups.add(func() []string {
		<-ready
		return r.redact(r.Session.Close())
	})
	ginkgo.DeferCleanup(func() {
		r.cleanups.runAll() // A run that was stopped may have checks that are still asleep.
		r.cleanups.report(Event{Repair: evidence.Formatter{Session: r.Session}.Repair()}, r.Emit)
	})
	if slices.ContainsFunc(r.Checks, Check.needsIdleAccount) {
		r.Session.NoteOtherContainers()
	}
	r.Session.Age(len(aged))
	if r.Overlap {
		r.unstarted = slices.DeleteFunc(slices.Clone(r.Checks), func(c Check) bool { return c.body.timing == inTurn })
	}
}

// stopping reports whether no further check may start.
func (r *Run) stopping() bool { return r.stopped || Stopping() }

// begin starts the current spec as a check.
func (r *Run) begin() {
	// The id is not enough to select a spec, because a check of another profile may have the same
	// id.
	check, applies := describe(ginkgo.CurrentSpecReport())
	if _, selected := slices.BinarySearchFunc(r.Checks, check, byID); r.stopping() || !selected || !applies {
		ginkgo.Skip("not selected")
	}
	r.useGap(check)
	if r.stopping() || r.Overlap && check.body.timing != inTurn {
		ginkgo.Skip("the run has stopped, or the check has run already")
	}

	r.Session.KeepLease()
	a, closeScratch := r.open(check)
	r.switchTo(a)
	ginkgo.DeferCleanup(func() {
		report := ginkgo.CurrentSpecReport() // This must be read before Ginkgo moves on.
		closeScratch()
		r.finish(a, report)
	})
	a.skipUnlessOffered()
}

// open gives a check its scratch space.
func (r *Run) open(check Check) (_ *runningCheck, closeScratch func()) {
	a := &runningCheck{run: r, check: check, began: time.Now()}
	if check.Has(aging) {
		a.scratch = r.Session.TakeAged(a)
	} else {
		a.scratch = r.Session.NewScratch(a)
	}
	return a, r.cleanups.add(func() []string {
		a.scratch.Close()
		return nil // Closing the session reports what is left.
	})
}

// switchTo makes a check the one that expectations and [CurrentScratch] refer to.
func (r *Run) switchTo(a *runningCheck) { r.current, CurrentScratch.Scratch = a, a.scratch }

func (r *Run) finish(a *runningCheck, report types.SpecReport) {
	log := a.scratch.Log()
	a.noteThrottling()
	event := Event{Exercised: log.Exercised, Renewals: log.Renewals, Throttling: a.throttling}

	abandoned := r.Session.Abandoned()
	if abandoned != nil {
		event.Stopped, event.ServerAtFault = a.formatter().Text(abandoned.Error()), errors.Is(abandoned, target.ErrUnresponsive)
	}
	if report.State == types.SpecStateInterrupted {
		event.Stopped, event.ServerAtFault = "the run was interrupted", false
	} else {
		event.Results = append(event.Results, a.result(log, report, abandoned))
	}
	for _, seen := range log.Departures {
		event.Results = append(event.Results, r.Grade(a.departure(log, seen)))
	}
	r.stopped = !r.cleanups.report(event, r.Emit) || event.Stopped != ""
}

// redact removes secrets and control codes from messages.
func (r *Run) redact(messages []string) []string {
	for i, message := range messages {
		messages[i] = evidence.Formatter{Session: r.Session}.Text(message)
	}
	return messages
}
