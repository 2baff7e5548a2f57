package gate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// auditBaseline fails the run for each entry of the baseline that no longer matches a failure. If
// such an entry stayed, the fault that was fixed could return unnoticed.
func (t *Tally) auditBaseline() {
	for _, entry := range t.Baseline {
		if objection := t.staleReason(entry); objection != "" {
			t.report.Results = append(t.report.Results, reports.Result{
				ID: reports.BaselineRequirement + "/" + entry.ID, Requirement: reports.BaselineRequirement, Level: spec.Must, Status: reports.Fail,
				Text: "Every line of the baseline names something that fails.", Source: "--baseline",
				Message: fmt.Sprintf("line %d: %s %s: remove or correct the line", entry.Line, entry.ID, objection),
			})
		}
	}
}

// staleReason returns why the run shows an entry to be stale, or "".
func (t *Tally) staleReason(entry Entry) string {
	const unknown, passes = "is not the id of any check", "passed unexpectedly"
	count := func(status reports.Status) (n int) {
		for _, r := range t.report.Results {
			if r.Status == status && entry.covers(r.ID) {
				n++
			}
		}
		return n
	}

	if requirement, where, _ := strings.Cut(entry.ID, "/"); strings.HasPrefix(requirement, "description.") {
		operation, _, _ := strings.Cut(where, ".")
		_, exists := t.Profile.Requirement(requirement)
		switch {
		case count(reports.Known) > 0:
			return ""
		case !exists || requirement != spec.FramingRequirement && operation != spec.AnyOperation && !slices.ContainsFunc(t.Profile.Operations, func(op *spec.Operation) bool {
			return Entry{ID: operation}.covers(op.ID)
		}):
			return unknown
		case entry.Intermittent:
			return ""
		case len(t.Selected) == len(t.All) && t.report.Reason == "": // Only a complete run can show that no reply has this fault.
			return "was not seen"
		}
		return ""
	}

	switch covered := slices.DeleteFunc(slices.Clone(t.All), func(c harness.Check) bool { return !entry.covers(c.ID) }); {
	case len(covered) == 0:
		return unknown
	case !entry.Intermittent && count(reports.Pass) == len(covered):
		return passes
	}
	return ""
}
