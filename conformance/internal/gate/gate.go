// Package gate decides what a run's results mean: each failure's status, and
// the verdict.
package gate

import (
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// Policy is how strictly to judge.
type Policy struct {
	FailFast bool

	// Strict makes a failed SHOULD a failure instead of a warning.
	Strict bool

	Baseline Baseline
}

// Grade gives a result its final status.
func (p Policy) Grade(r reports.Result) reports.Result {
	if r.Status != reports.Fail {
		return r
	}
	if entry, known := p.Baseline.find(r.ID); known {
		r.Status, r.Known = reports.Known, entry.Reason
	} else if r.Level == spec.Should && !p.Strict {
		r.Status = reports.Warn
	}
	return r
}
