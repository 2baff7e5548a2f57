package expect

import (
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// Outcome expects a status that the description gives for any of the outcomes.
func Outcome(outcomes ...spec.Outcome) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		var statuses []int
		for _, outcome := range outcomes {
			statuses = append(statuses, r.Statuses(outcome)...)
		}
		if len(statuses) == 0 {
			return mismatch("status", fmt.Sprintf("one for %v, of which the description has none", outcomes), strconv.Itoa(r.Status))
		}
		return Status(statuses...)(r)
	}
}

// Status expects one of these statuses. Use it only if the requirement names them.
func Status(statuses ...int) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		if slices.Contains(statuses, r.Status) {
			return nil
		}
		var expected []string
		for _, status := range slices.Compact(slices.Sorted(slices.Values(statuses))) {
			expected = append(expected, strconv.Itoa(status))
		}
		return mismatch("status", strings.Join(expected, " or "), strconv.Itoa(r.Status))
	}
}

// Success expects any 2xx. It is for checks that are not about the status, so
// that one wrong status does not fail them all.
func Success() Expectation { return statusClass(2) }

// Refusal expects any 4xx.
func Refusal() Expectation { return statusClass(4) }

// Failure expects any 4xx or 5xx.
func Failure() Expectation { return Either(Refusal(), statusClass(5)) }

func statusClass(class int) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		if r.Status/100 == class {
			return nil
		}
		return mismatch("status", fmt.Sprintf("%dxx", class), strconv.Itoa(r.Status))
	}
}

// Absent expects that the resource does not exist.
func Absent() Expectation { return Outcome(spec.NotFound) }

// AnswersBeforeBody expects a 100 or a final reply before the client has sent its body.
func AnswersBeforeBody() Expectation {
	return func(r *target.Response) []reports.Mismatch {
		if r.Prompt {
			return nil
		}
		return mismatch("before the body", "100 Continue or a refusal", "silence")
	}
}

// RefusesBeforeBody expects the final reply before the client has sent its body.
func RefusesBeforeBody() Expectation {
	return func(r *target.Response) []reports.Mismatch {
		if r.Early {
			return nil
		}
		return mismatch("before the body", "a refusal", "none")
	}
}

// ServesNext expects the next request on the connection to succeed, unless the server closes it.
func ServesNext() Expectation {
	return func(r *target.Response) []reports.Mismatch {
		subject, expected := "a "+r.Request.Next.Method+" that followed on the same connection", "2xx or a close"
		switch next := r.Next; {
		case next.Err != nil:
			return mismatch(subject, expected, next.Err.Error())
		case !next.Closed && next.Status/100 != 2:
			return mismatch(subject, expected, strconv.Itoa(next.Status))
		}
		return nil
	}
}

// NoServerError expects any status below 500.
func NoServerError() Expectation {
	return func(r *target.Response) []reports.Mismatch {
		if r.Status < http.StatusInternalServerError {
			return nil
		}
		return mismatch("status", "below 500", strconv.Itoa(r.Status))
	}
}
