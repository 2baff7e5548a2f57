// Package expect is the Gomega matcher for replies, and what it can expect of
// them. It reports every mismatch, not only the first.
package expect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/onsi/gomega/types"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// Expectation returns the mismatches between a reply and what is expected, or none.
type Expectation func(*target.Response) []reports.Mismatch

func mismatch(subject, expected, actual string) []reports.Mismatch {
	return []reports.Mismatch{{Subject: subject, Expected: expected, Actual: actual}}
}

func equal[T comparable](subject string, expected, actual T) []reports.Mismatch {
	if expected == actual {
		return nil
	}
	return mismatch(subject, fmt.Sprintf("%#v", expected), fmt.Sprintf("%#v", actual))
}

// Both holds if all the expectations hold.
func Both(expectations ...Expectation) Expectation {
	return func(r *target.Response) (mismatches []reports.Mismatch) {
		for _, expectation := range expectations {
			mismatches = append(mismatches, expectation(r)...)
		}
		return mismatches
	}
}

// Either holds if any of the expectations does.
func Either(expectations ...Expectation) Expectation {
	return func(r *target.Response) (mismatches []reports.Mismatch) {
		for i, expectation := range expectations {
			found := expectation(r)
			if len(found) == 0 {
				return nil
			}
			for _, m := range found {
				m.Subject = fmt.Sprintf("%s (choice %d of %d)", m.Subject, i+1, len(expectations))
				mismatches = append(mismatches, m)
			}
		}
		return mismatches
	}
}

// onSuccess reports only the status of a failed request, since its other mismatches would follow
// from that.
func onSuccess(expectations ...Expectation) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		if found := Success()(r); len(found) > 0 {
			return found
		}
		return Both(expectations...)(r)
	}
}

// Reply matches a [target.Response] that meets all the expectations.
func Reply(expectations ...Expectation) types.GomegaMatcher {
	return &matcher{want: Both(expectations...)}
}

type matcher struct {
	want       Expectation
	response   *target.Response
	mismatches []reports.Mismatch
}

func (m *matcher) Match(actual any) (bool, error) {
	response, ok := actual.(*target.Response)
	if !ok {
		return false, fmt.Errorf("the Reply matcher needs a response, not %T", actual)
	}
	m.response = response.Until(func(r *target.Response) bool {
		if r.Err != nil {
			m.mismatches = mismatch("reply", "a whole HTTP reply", r.Err.Error())
		} else {
			m.mismatches = slices.Compact(m.want(r))
		}
		return len(m.mismatches) == 0
	})
	return len(m.mismatches) == 0, nil
}

// FailureMessage also records the mismatches in the check's log, for the report.
func (m *matcher) FailureMessage(any) string {
	m.response.RecordFailure(m.mismatches)
	lines := []string{m.response.Summary()}
	for _, mismatch := range m.mismatches {
		lines = append(lines, mismatch.String())
	}
	return strings.Join(lines, "\n")
}

func (*matcher) NegatedFailureMessage(any) string {
	return "a check must say what a reply is, not what it is not"
}
