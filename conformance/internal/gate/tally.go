package gate

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// Plan is what a run is to do.
type Plan struct {
	Policy
	Profile *spec.Profile

	// All holds the profile's checks, and Selected the checks to run.
	All, Selected []harness.Check
}

// Tally gathers a run's events into a report.
type Tally struct {
	Plan
	report reports.Report

	// Repair holds the shell commands that restore the account's metadata, from the latest event
	// that had any.
	Repair string

	position map[string]int // position maps an id to its index in report.Results.
	failed   bool
	unjudged bool
}

// NewTally starts the report of a run.
func NewTally(plan Plan) *Tally {
	return &Tally{Plan: plan, position: map[string]int{}, report: reports.Report{
		Suite: Version(), Description: fmt.Sprintf("sha256:%x", sha256.Sum256(plan.Profile.Document)), Profile: plan.Profile.Name,
		CustomProfile: plan.Profile.Custom,
		Started:       time.Now().UTC(), Results: []reports.Result{}, Exercised: map[string]int{},
	}}
}

// Add records an event. It returns the new results, and whether the run should go on. A result that
// was seen before, as when many replies lack the same header, only adds to its count.
func (t *Tally) Add(event harness.Event) (added []reports.Result, goOn bool) {
	for _, result := range event.Results {
		if i, seen := t.position[result.ID]; seen {
			result.Count += t.report.Results[i].Count
			// The example does not depend on the order in which checks end.
			if result.SeenIn < t.report.Results[i].SeenIn {
				t.report.Results[i] = result
			}
			t.report.Results[i].Count = result.Count
			continue
		}
		t.position[result.ID] = len(t.report.Results)
		t.report.Results = append(t.report.Results, result)
		t.failed = t.failed || result.Status == reports.Fail
		added = append(added, result)
	}
	for point, n := range event.Exercised {
		t.report.Exercised[point] += n
	}
	t.report.Retried += event.Retried
	t.report.Renewals += event.Renewals
	t.report.Throttling.Add(event.Throttling)
	t.report.Leftovers = append(t.report.Leftovers, event.Leftovers...)
	t.Repair = cmp.Or(event.Repair, t.Repair)

	if event.Stopped != "" {
		t.report.Reason, t.unjudged = event.Stopped, t.unjudged || !event.ServerAtFault
	} else if t.failed && t.FailFast {
		t.report.Reason = cmp.Or(t.report.Reason, "the run stopped at its first failure")
	}
	return added, t.report.Reason == ""
}

// Report ends the run, and judges it.
func (t *Tally) Report() *reports.Report {
	r := &t.report
	for _, check := range t.Selected {
		if _, ran := t.position[check.ID]; ran {
			continue
		}
		if r.Reason == "" {
			r.Reason, t.unjudged = "the run was interrupted", true
		}
		result := check.Result(reports.Skip)
		result.Message = "not run"
		r.Results = append(r.Results, result)
	}
	t.auditBaseline()
	slices.SortFunc(r.Results, func(a, b reports.Result) int {
		return cmp.Or(strings.Compare(a.Requirement, b.Requirement), strings.Compare(a.ID, b.ID))
	})
	r.Totals, r.Coverage = reports.Count(r.Results), t.coverage()
	r.Seconds = time.Since(r.Started).Round(time.Millisecond).Seconds()
	r.Verdict, r.Reason = t.verdict()
	return r
}

// verdict returns Conforms only if every selected check ran, or was blocked by a known failure.
func (t *Tally) verdict() (reports.Verdict, string) {
	r := &t.report
	blocked := slices.IndexFunc(r.Results, t.unexplained)
	switch {
	case t.unjudged:
		return reports.NotJudged, r.Reason
	case r.Totals.Fail > 0:
		return reports.Nonconforming, r.Reason
	case r.Reason != "":
		return reports.NotJudged, r.Reason
	case r.Totals.Error > 0:
		return reports.NotJudged, "some checks could not be carried out"
	case blocked >= 0:
		return reports.NotJudged, fmt.Sprintf("%s is %s", r.Results[blocked].ID, r.Results[blocked].Message)
	case r.Totals.Skip == len(r.Results):
		return reports.NotJudged, "every check was skipped"
	}
	return reports.Conforms, ""
}

// unexplained reports whether a check's set-up failed in an operation for which the baseline has no
// known failure.
func (t *Tally) unexplained(blocked reports.Result) bool {
	return blocked.Blocked && !slices.ContainsFunc(t.report.Results, func(r reports.Result) bool {
		return r.Status == reports.Known && r.Operation == blocked.Operation
	})
}

func (t *Tally) coverage() (cells []reports.Cell) {
	for _, op := range t.Profile.Operations {
		for status := 100; status < 600; status++ {
			_, documented := op.Response(status)
			if count := t.report.Exercised[op.StatusPoint(status)]; documented || count > 0 {
				cells = append(cells, reports.Cell{Operation: op.ID, Status: status, Documented: documented, Count: count})
			}
		}
	}
	return cells
}
