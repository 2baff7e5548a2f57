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
	_, failed := event.failure()
	return failed && event.Stopped == "" && a.overlapped && (a.check.Has(Waiting) || a.lane == metadata || a.scratch.MayHaveSufferedFromOverlap())
}

// failure returns the first result that is neither a pass, a known failure nor a plain skip.
func (e Event) failure() (_ reports.Result, found bool) {
	i := slices.IndexFunc(e.Results, func(r reports.Result) bool {
		return r.Blocked || r.Status == reports.Fail || r.Status == reports.Warn
	})
	if i < 0 {
		return reports.Result{}, false
	}
	return e.Results[i], true
}

func (r retries) areNeedless(first Event) bool {
	failure, _ := first.failure()
	return r[failure.Symptom()] >= enoughRetries
}

// conclude returns the event to report for a check that ran twice.
func (r retries) conclude(first, second Event) Event {
	second.Renewals += first.Renewals
	second.Throttling.Add(first.Throttling)
	failure, _ := first.failure()
	if _, again := second.failure(); again {
		r[failure.Symptom()]++
	} else if len(second.Results) > 0 {
		note := "among other checks it failed (" + failure.Symptom() + "), so it was run again alone"
		second.Results[0].Message = strings.TrimPrefix(second.Results[0].Message+"; "+note, "; ")
		second.Retried = 1
	}
	return second
}
