package harness

import (
	"errors"
	"fmt"
	"runtime"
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

// runningCheck is the state of a check while it runs.
type runningCheck struct {
	run     *Run
	check   Check
	scratch *target.Scratch
	began   time.Time

	target.Turns
	sleep func(time.Duration)

	inSpec     bool // Ginkgo is running the check.
	lane       lane
	overlapped bool // Other checks have run meanwhile.
	retried    bool

	// refusalsBefore is how often the server had told the run to slow down when the check began.
	refusalsBefore int

	interrupted bool

	mu       sync.Mutex
	earlyEnd earlyEnd
}

// earlyEnd records why a check stopped without passing.
type earlyEnd struct {
	status  reports.Status
	message string
	blocker *target.Response
}

// end records why the check stopped, and returns the message without secrets.
func (a *runningCheck) end(e earlyEnd) string {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.earlyEnd = e
	return a.formatter().Text(e.message)
}

func (a *runningCheck) formatter() evidence.Formatter {
	return evidence.Formatter{Session: a.run.Session}
}

// ID implements [target.RunningCheck].
func (a *runningCheck) ID() string { return a.check.ID }

// Serial implements [target.RunningCheck].
func (a *runningCheck) Serial() bool { return a.check.Serial && !a.check.OnlyMetadata }

// Retried implements [target.RunningCheck].
func (a *runningCheck) Retried() bool { return a.retried }

// Skip implements [target.RunningCheck].
func (a *runningCheck) Skip(reason string) {
	a.leave(a.end(earlyEnd{status: reports.Skip, message: reason}))
}

// SkipFeature implements [target.RunningCheck].
func (a *runningCheck) SkipFeature(feature, reason string) {
	if slices.Contains(a.run.Session.Config().Require, feature) {
		a.fail("--require has " + feature + ", but the check " + reason)
	}
	a.Skip(reason)
}

// Block implements [target.RunningCheck].
func (a *runningCheck) Block(reason string, cause *target.Response) {
	a.leave(a.end(earlyEnd{reports.Skip, "blocked: " + reason, cause}))
}

// fail ends the check as a failure. A warning or a known failure goes to Ginkgo as a skip, so that
// `go test` fails only for what fails the verdict.
func (a *runningCheck) fail(message string) {
	if excuse := a.excuse(); excuse != "" {
		a.Skip(excuse)
	}
	message = a.end(earlyEnd{status: reports.Fail, message: message})
	result := a.run.Grade(a.check.Result(reports.Fail))
	text := fmt.Sprintf("%s: %s %s\n%s", result.ID, result.Level, result.Text, message)
	if result.Status != reports.Fail || !a.inSpec {
		a.leave(string(result.Status) + ": " + text)
	}
	ginkgo.Fail(text, 3)
}

// leave ends the check's body without failing the current spec.
func (a *runningCheck) leave(message string) {
	if !a.inSpec {
		runtime.Goexit()
	}
	ginkgo.Skip(message)
}

// skipUnlessOffered skips the check if it needs a feature that the server does not claim.
func (a *runningCheck) skipUnlessOffered() {
	for _, feature := range profile.Optional() {
		if a.check.Has(Feature(feature.Name)) && !a.run.Session.Offers(feature) {
			a.SkipFeature(feature.Name, fmt.Sprintf("needs %s, which the server's /info does not claim", feature.Name))
		}
	}
}

func (a *runningCheck) notePanic(at types.CodeLocation, cause string) {
	a.end(earlyEnd{status: reports.Error, message: fmt.Sprintf("the suite panicked at %s: %s", at, cause)})
}

// event returns the outcome of a check whose scratch space is closed.
func (a *runningCheck) event() Event {
	log, session := a.scratch.Log(), a.run.Session
	event := Event{Exercised: log.Exercised, Renewals: log.Renewals, Throttling: session.TakeThrottling()}

	abandoned := session.Abandoned()
	if abandoned != nil {
		event.Stopped, event.ServerAtFault = a.formatter().Text(abandoned.Error()), errors.Is(abandoned, target.ErrUnresponsive)
	}
	if a.interrupted {
		event.Stopped, event.ServerAtFault = "the run was interrupted", false
	} else {
		event.Results = append(event.Results, a.result(log, abandoned))
	}
	for _, seen := range log.Departures {
		event.Results = append(event.Results, a.run.Grade(a.departure(log, seen)))
	}
	return event
}

func (a *runningCheck) result(log target.Log, abandoned error) reports.Result {
	a.mu.Lock()
	defer a.mu.Unlock()
	format := a.formatter()
	result := a.check.Result(a.earlyEnd.status)
	result.Message = format.Text(a.earlyEnd.message)
	result.Seconds = time.Since(a.began).Round(time.Millisecond).Seconds()

	result.Seed = log.Seed
	result.SettleSeconds = log.Settling.Round(time.Millisecond).Seconds()

	switch failed := log.Failed; {
	case result.Status == reports.Error:
	case result.Status == "":
		result.Status, result.Message = reports.Pass, format.Text(log.Note)
	case abandoned != nil && !errors.Is(abandoned, target.ErrUnresponsive):
		result.Status, result.Message = reports.Error, format.Text(abandoned.Error())
	case a.earlyEnd.blocker != nil:
		result.Blocked = true
		format.Attach(&result, log.Exchanges, a.earlyEnd.blocker, nil)
	case result.Status == reports.Fail && failed.Response != nil:
		result.Message, _, _ = strings.Cut(result.Message, "\n") // The other lines repeat the mismatches.
		result.Message = strings.TrimSpace(result.Message + "\n" + format.Text(log.Note))
		format.Attach(&result, log.Exchanges, failed.Response, failed.Mismatches)
	case result.Status == reports.Fail && len(log.Exchanges) > 0:
		format.Attach(&result, log.Exchanges, log.Exchanges[len(log.Exchanges)-1], nil)
	}
	return a.run.Grade(result)
}

func (a *runningCheck) departure(log target.Log, seen target.SeenDeparture) reports.Result {
	requirement, _ := profile.Requirement(seen.Requirement)
	format := a.formatter()
	result := Check{ID: seen.ID(), Title: a.check.Title, Requirement: requirement}.Result(reports.Fail)
	result.SeenIn, result.Count, result.Message = a.check.ID, seen.Count, format.Text(seen.Example.Summary())
	format.Attach(&result, log.Exchanges, seen.Example, []reports.Mismatch{{Subject: seen.Subject, Expected: seen.Expected, Actual: seen.Actual}})
	return result
}
