// Package gate decides what a run's results mean: each failure's status, and
// the verdict.
package gate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// Policy is how strictly to judge.
type Policy struct {
	FailFast bool

	// Strict fails a SHOULD.
	Strict bool
}

// Grade gives a result its final status.
func (p Policy) Grade(r reports.Result) reports.Result {
	if r.Status == reports.Fail && r.Level == spec.Should && !p.Strict {
		r.Status = reports.Warn
	}
	return r
}

// Tally gathers a run's events into a report.
type Tally struct {
	policy Policy
	checks []harness.Check
	report reports.Report

	position map[string]int // in report.Results, by id
	failed   bool
	unjudged bool
}

// NewTally starts the report of a run of checks.
func NewTally(policy Policy, profile string, checks []harness.Check) *Tally {
	return &Tally{
		policy: policy, checks: checks, position: map[string]int{},
		report: reports.Report{Profile: profile, Started: time.Now().UTC(), Results: []reports.Result{}, Exercised: map[string]int{}},
	}
}

// Add takes in an event. It returns the results that are new, which a departure
// is only the first time, and whether the run should go on.
func (t *Tally) Add(event harness.Event) (added []reports.Result, goOn bool) {
	for _, result := range event.Results {
		if i, seen := t.position[result.ID]; seen {
			t.report.Results[i].Count += result.Count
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
	t.report.Leftovers = append(t.report.Leftovers, event.Leftovers...)

	if event.Stopped != "" {
		t.report.Reason, t.unjudged = event.Stopped, t.unjudged || !event.Faulty
	} else if t.failed && t.policy.FailFast {
		t.report.Reason = cmp.Or(t.report.Reason, "the run stopped at its first failure")
	}
	return added, t.report.Reason == ""
}

// Report ends the run, and judges it.
func (t *Tally) Report(url string) *reports.Report {
	r := &t.report
	for _, check := range t.checks {
		if _, ran := t.position[check.ID]; ran {
			continue
		}
		if r.Reason == "" { // Ginkgo stops without a word when it is interrupted between checks
			r.Reason, t.unjudged = "the run was interrupted", true
		}
		result := check.Result(reports.Skip)
		result.Message = "not run"
		r.Results = append(r.Results, result)
	}
	slices.SortFunc(r.Results, func(a, b reports.Result) int {
		return cmp.Or(strings.Compare(a.Requirement, b.Requirement), strings.Compare(a.ID, b.ID))
	})
	r.URL, r.Totals = url, reports.Count(r.Results)
	r.Seconds = time.Since(r.Started).Round(time.Millisecond).Seconds()
	r.Verdict, r.Reason = t.verdict()
	return r
}

// verdict says "conforms" only if every check that applies was carried out, or
// is blocked by a failure that the report shows.
func (t *Tally) verdict() (reports.Verdict, string) {
	r := &t.report
	blocked := slices.IndexFunc(r.Results, func(r reports.Result) bool { return r.Blocked })
	switch {
	case t.unjudged:
		return reports.NotJudged, r.Reason
	case r.Totals.Fail > 0:
		return reports.Nonconforming, r.Reason
	case r.Reason != "":
		return reports.NotJudged, r.Reason
	case r.Totals.Error > 0:
		return reports.NotJudged, "some checks could not be carried out"
	case blocked >= 0 && r.Totals.Known == 0:
		return reports.NotJudged, fmt.Sprintf("%s is %s", r.Results[blocked].ID, r.Results[blocked].Message)
	case r.Totals.Skip == len(r.Results):
		return reports.NotJudged, "every check was skipped"
	}
	return reports.Conforms, ""
}
