package harness

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"
	"github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/evidence"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// Event is what came of one check, or of the end of a run.
type Event struct {
	// Results are the check's own, and the departures that it saw.
	Results   []reports.Result
	Exercised map[string]int
	Leftovers []string
	Renewals  int

	// Repair is shell commands that put back the account's metadata, if the run could not.
	Repair string

	// Stopped is why no more checks will run. Unless Faulty, it means that the
	// server cannot be judged.
	Stopped string
	Faulty  bool
}

// Run is some checks to carry out in this process.
type Run struct {
	Session *target.Session
	Checks  []Check // by id

	// Grade turns a failure into its final status.
	Grade func(reports.Result) reports.Result

	// Emit gets each event, and returns false to stop the run.
	Emit func(Event) bool

	// Stop, once closed, keeps further checks from starting.
	Stop <-chan struct{}

	stopped bool
	current *attempt
	chores  chores
}

// CurrentScratch is the scratch space of the check that is running. Its address never changes, so
// a package of checks can keep it in a variable.
var CurrentScratch = &struct{ *target.Scratch }{}

// Start hands the checks to Ginkgo, which a process can do once. The args are
// those of [ginkgo.RunSpecs].
func (r *Run) Start(t ginkgo.GinkgoTestingT, args ...any) {
	ginkgo.BeforeSuite(r.prepare)
	ginkgo.BeforeEach(func() { CurrentScratch.Scratch = r.begin() })
	gomega.RegisterFailHandler(func(message string, _ ...int) { r.current.fail(message) })
	ginkgo.RunSpecs(t, "Conformance to the "+profile.Name+" profile", args...)
}

// Tidy follows Start. It finishes any cleaning up that an interrupt made Ginkgo give
// up or leave out, and returns what is left. Nothing is emitted once it is called.
func (r *Run) Tidy() (leftovers []string) { return r.chores.finish() }

func (r *Run) prepare() {
	aged := slices.DeleteFunc(slices.Clone(r.Checks), func(c Check) bool { return !c.Has(aging) })
	ready := make(chan struct{})
	defer close(ready)
	// Registered first, and waits, so that Ctrl-C during the ageing leaves nothing.
	closeSession := r.chores.add(func() []string {
		<-ready
		return r.safe(r.Session.Close())
	})
	ginkgo.DeferCleanup(func() {
		closeSession()
		r.chores.report(Event{Repair: evidence.Witness{Session: r.Session}.Repair()}, r.Emit)
	})
	r.Session.Age(len(aged))
}

// begin starts the current spec as a check, and returns its scratch space.
func (r *Run) begin() *target.Scratch {
	select {
	case <-r.Stop:
		r.stopped = true
	default:
	}
	check, applies := describe(ginkgo.CurrentSpecReport()) // a check of another profile may have the same id
	if _, selected := slices.BinarySearchFunc(r.Checks, check, byID); r.stopped || !selected || !applies {
		ginkgo.Skip("not selected")
	}

	r.Session.KeepLease()
	a := &attempt{run: r, check: check, began: time.Now()}
	if check.Has(aging) {
		a.scratch = r.Session.TakeAged(a)
	} else {
		a.scratch = r.Session.NewScratch(a)
	}
	r.current = a
	closeScratch := r.chores.add(func() []string {
		a.scratch.Close()
		return nil // The session's own chore reports what is left.
	})
	ginkgo.DeferCleanup(func() {
		report := ginkgo.CurrentSpecReport() // while it is still this check's
		closeScratch()
		r.finish(a, report)
	})
	for _, feature := range profile.Optional() {
		if check.Has(Feature(feature.Name)) && !r.Session.Offers(feature) {
			a.Lack(feature.Name, fmt.Sprintf("needs %s, which the server's /info does not claim", feature.Name))
		}
	}
	return a.scratch
}

func (r *Run) finish(a *attempt, report types.SpecReport) {
	log := a.scratch.Log()
	event := Event{Exercised: log.Exercised, Renewals: log.Renewals}

	lost := r.Session.Lost()
	if lost != nil {
		event.Stopped, event.Faulty = a.witness().Text(lost.Error()), errors.Is(lost, target.ErrUnresponsive)
	}
	if report.State == types.SpecStateInterrupted {
		event.Stopped, event.Faulty = "the run was interrupted", false
	} else {
		event.Results = append(event.Results, a.result(log, report, lost))
	}
	for _, sighting := range log.Sightings {
		event.Results = append(event.Results, r.Grade(a.departure(log, sighting)))
	}
	r.stopped = !r.chores.report(event, r.Emit) || event.Stopped != ""
}

// safe makes messages fit to show.
func (r *Run) safe(messages []string) []string {
	for i, message := range messages {
		messages[i] = evidence.Witness{Session: r.Session}.Text(message)
	}
	return messages
}
