package harness

import (
	"slices"
	"time"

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

	// Retried is 1 if the check passed only when it was run again alone.
	Retried int

	// Repair holds shell commands that restore the account's metadata, if the run failed to.
	Repair string

	// Stopped says why no more checks will run. The server cannot be judged, unless ServerAtFault
	// is true.
	Stopped       string
	ServerAtFault bool
}

// Run is a set of checks to run.
type Run struct {
	Session *target.Session
	Checks  []Check // Checks must be sorted by id.

	// Grade turns a failure into its final status.
	Grade func(reports.Result) reports.Result

	// Emit gets each event, and returns false to stop the run.
	Emit func(Event) bool

	// FailFast says that Emit stops the run at the first failure.
	FailFast bool

	// Stop, once closed, interrupts [Run.Overlap].
	Stop <-chan struct{}

	// Tick, if set, is called often with the time that the run may still take, or with 0 if that is not known.
	Tick func(left time.Duration)
}

// makeCurrent makes the run the one that checks report to.
func (r *Run) makeCurrent() {
	currentRun = r
	gomega.RegisterFailHandler(func(message string, _ ...int) { currentCheck.fail(message) })
}

func (r *Run) prepare() {
	if slices.ContainsFunc(r.Checks, Check.needsIdleAccount) {
		r.Session.NoteOtherContainers()
	}
	r.Session.Age(len(slices.DeleteFunc(slices.Clone(r.Checks), func(c Check) bool { return !c.Has(aging) })))
}

// open gives a check its scratch space.
func (r *Run) open(check Check) *runningCheck {
	a := &runningCheck{Turns: target.NoTurns{}, sleep: time.Sleep, run: r, check: check, began: time.Now(), refusalsBefore: r.Session.Refusals()}
	if check.Has(aging) {
		a.scratch = r.Session.TakeAged(a)
	} else {
		a.scratch = r.Session.NewScratch(a)
	}
	return a
}

// closeSession makes the last attempt to undo, and returns the run's last event.
func (r *Run) closeSession() Event {
	format, leftovers := evidence.Formatter{Session: r.Session}, r.Session.Close()
	for i, message := range leftovers {
		leftovers[i] = format.Text(message)
	}
	return Event{Leftovers: leftovers, Repair: format.Repair(), Throttling: r.Session.TakeThrottling()}
}
