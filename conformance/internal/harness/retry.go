package harness

import (
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reports"
)

// enoughRetries is how many checks must fail alone as they did among others, for their symptom to be believed.
const enoughRetries = 3

// retries keeps overlap from changing a verdict. A check whose failure the load may explain runs again, alone.
// It counts, by symptom, the checks that then failed again.
type retries map[string]int

// deservesRetry reports whether the other checks may be the cause of a failure. Their requests can make Swift
// cache an account's metadata just as it changes.
func (a *runningCheck) deservesRetry(event Event) bool {
	failed := slices.ContainsFunc(event.Results, isFailure)
	mayHaveSuffered := a.overlapped && (a.check.Has(Waiting) || a.lane == metadata || a.scratch.MetOverload())
	return failed && event.Stopped == "" && (mayHaveSuffered || a.scratch.HasHurried())
}

// isFailure reports whether a result is neither a pass, a known failure nor a plain skip.
func isFailure(r reports.Result) bool {
	return r.Blocked || r.Status == reports.Fail || r.Status == reports.Warn
}

func (r retries) areNeedless(first Event) bool {
	return !slices.ContainsFunc(first.Results, func(result reports.Result) bool { return isFailure(result) && r[result.Symptom()] < enoughRetries })
}

// conclude returns the event to report for a check that ran twice.
func (r retries) conclude(first, second Event) Event {
	second.Renewals += first.Renewals
	second.Throttling.Add(first.Throttling)
	var gone string // a symptom that did not come back
	for _, failure := range first.Results {
		symptom := failure.Symptom()
		switch {
		case !isFailure(failure):
		case slices.ContainsFunc(second.Results, func(again reports.Result) bool { return again.Symptom() == symptom }):
			r[symptom]++
		case gone == "":
			gone = symptom
		}
	}
	if gone != "" && len(second.Results) > 0 && second.Results[0].Status == reports.Pass {
		note := "among other checks it failed (" + gone + "), so it was run again alone"
		second.Results[0].Message = strings.TrimPrefix(second.Results[0].Message+"; "+note, "; ")
		second.Retried = 1
	}
	return second
}
