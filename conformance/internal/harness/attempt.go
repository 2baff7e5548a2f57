package harness

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/pithos-api/pithos/conformance/internal/evidence"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// attempt is a check while it runs.
type attempt struct {
	run     *Run
	check   Check
	scratch *target.Scratch
	began   time.Time

	mu     sync.Mutex
	ending ending
}

// ending is how a check stopped short of passing.
type ending struct {
	status  reports.Status
	message string
	blocker *target.Response
}

// end returns the ending's message, made safe to show.
func (a *attempt) end(e ending) string {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.ending = e
	return a.witness().Text(e.message)
}

func (a *attempt) witness() evidence.Witness {
	return evidence.Witness{Session: a.run.Session}
}

// ID implements [target.Ender].
func (a *attempt) ID() string { return a.check.ID }

// Alone implements [target.Ender].
func (a *attempt) Alone() bool { return a.check.Alone }

// Skip implements [target.Ender].
func (a *attempt) Skip(reason string) {
	ginkgo.Skip(a.end(ending{status: reports.Skip, message: reason}))
}

// Lack implements [target.Ender].
func (a *attempt) Lack(feature, reason string) {
	if slices.Contains(a.run.Session.Config().Require, feature) {
		a.fail("--require has " + feature + ", but the check " + reason)
	}
	a.Skip(reason)
}

// Block implements [target.Ender].
func (a *attempt) Block(reason string, cause *target.Response) {
	ginkgo.Skip(a.end(ending{reports.Skip, "blocked: " + reason, cause}))
}

// fail tells Ginkgo of a warning or a known failure as a skip, so that under
// `go test` too only what fails the gate fails the test.
func (a *attempt) fail(message string) {
	message = a.end(ending{status: reports.Fail, message: message})
	result := a.run.Grade(a.check.Result(reports.Fail))
	text := fmt.Sprintf("%s: %s %s\n%s", result.ID, result.Level, result.Text, message)
	if result.Status != reports.Fail {
		ginkgo.Skip(string(result.Status) + ": " + text)
	}
	ginkgo.Fail(text, 3)
}

func (a *attempt) result(log target.Log, report types.SpecReport, lost error) reports.Result {
	a.mu.Lock()
	defer a.mu.Unlock()
	witness := a.witness()
	result := a.check.Result(a.ending.status)
	result.Message = witness.Text(a.ending.message)
	result.Seconds = time.Since(a.began).Round(time.Millisecond).Seconds()

	result.SettleSeconds = log.Settling.Round(time.Millisecond).Seconds()

	switch blame := log.Blame; {
	case report.State == types.SpecStatePanicked:
		result.Status = reports.Error
		result.Message = witness.Text(fmt.Sprintf("the suite panicked at %s: %s", report.Failure.Location, report.Failure.ForwardedPanic))
	case result.Status == "":
		result.Status = reports.Pass
	case lost != nil && !errors.Is(lost, target.ErrUnresponsive):
		result.Status, result.Message = reports.Error, witness.Text(lost.Error())
	case a.ending.blocker != nil:
		result.Blocked = true
		witness.Attach(&result, log.Exchanges, a.ending.blocker, nil)
	case result.Status == reports.Fail && blame.Response != nil:
		result.Message, _, _ = strings.Cut(result.Message, "\n") // the rest is the mismatches
		result.Message = strings.TrimSpace(result.Message + "\n" + witness.Text(log.Note))
		witness.Attach(&result, log.Exchanges, blame.Response, blame.Mismatches)
	case result.Status == reports.Fail && len(log.Exchanges) > 0:
		witness.Attach(&result, log.Exchanges, log.Exchanges[len(log.Exchanges)-1], nil)
	}
	return a.run.Grade(result)
}

func (a *attempt) departure(log target.Log, seen target.Sighting) reports.Result {
	requirement, _ := profile.Requirement(seen.Requirement)
	witness := a.witness()
	result := Check{ID: seen.ID(), Title: a.check.Title, Requirement: requirement}.Result(reports.Fail)
	result.SeenIn, result.Count, result.Message = a.check.ID, seen.Count, witness.Text(seen.Example.Summary())
	witness.Attach(&result, log.Exchanges, seen.Example, []reports.Mismatch{{Subject: seen.Subject, Expected: seen.Expected, Actual: seen.Actual}})
	return result
}
