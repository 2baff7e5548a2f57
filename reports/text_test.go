package reports_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// failure is a check of its own requirement, whose GET got this status instead of 200.
func failure(name string, status int) reports.Result {
	return reports.Result{
		ID: "area." + name + "/check", Requirement: "area." + name, Level: spec.Must, Text: "The rule of " + name + ".", Status: reports.Fail,
		Message:    fmt.Sprint("object GET answered ", status),
		Mismatches: []reports.Mismatch{{Subject: "status", Expected: "200", Actual: fmt.Sprint(status)}},
		Exchanges:  []reports.Exchange{{Request: "GET /" + name + " HTTP/1.1\n", Response: fmt.Sprintf("HTTP/1.1 %d\n", status)}},
		Curl:       "curl /" + name, Rerun: "rerun --only=" + name,
	}
}

func run(results ...reports.Result) *reports.Report {
	return &reports.Report{Verdict: reports.Nonconforming, Profile: "pithos", Results: results, Totals: reports.Count(results)}
}

// manyCauses has three failures with 404, after one for each of n other statuses.
func manyCauses(n int) *reports.Report {
	var results []reports.Result
	for i := range n {
		result := failure(fmt.Sprint("r", i), 500+i)
		result.Text = strings.Repeat("a long rule ", 30)
		results = append(results, result, reports.Result{ID: fmt.Sprint("skipped/", i), Status: reports.Skip, Message: fmt.Sprint("reason ", i)})
	}
	return run(append(results, failure("a", 404), failure("b", 404), failure("c", 404))...)
}

func TestTheSummaryFitsAScreenAndStartsWithTheLargestCause(t *testing.T) {
	for _, size := range []struct{ columns, rows int }{{100, 24}, {80, 21}, {60, 12}} {
		for _, causes := range []int{3, 400} {
			g := NewWithT(t)

			text := manyCauses(causes).Screen(size.columns, size.rows)

			rows := 0
			for line := range strings.Lines(text) {
				rows += 1 + max(0, utf8.RuneCountInString(line)-2)/size.columns
			}
			g.Expect(rows).To(BeNumerically("<=", size.rows), text)
			g.Expect(text).To(HavePrefix(`
FAIL  3 failures: object GET answered 404
      MUST area.a: The rule of a.
      area.a/check: status: expected 200, got 404
      Rerun: rerun --only=a
`))
			g.Expect(text).To(ContainSubstring(fmt.Sprintf("%d failures under", causes+3)))
		}
	}
}

func TestAScreenCountsWhatItLeavesOutAndTheWidthOfCharacters(t *testing.T) {
	r := manyCauses(400)
	r.Results[len(r.Results)-3].Text = strings.Repeat("語", 100)

	NewWithT(t).Expect(r.Screen(60, 12)).To(And(
		ContainSubstring("\nand 397 more causes in the report: 397 failures\n"), ContainSubstring("area.a: "+strings.Repeat("語", 20)+"…\n"),
	))
}

func TestALogIsBoundedAndByCause(t *testing.T) {
	g := NewWithT(t)

	text := manyCauses(400).Text()

	g.Expect(strings.Count(text, "\n")).To(Equal(strings.Count(manyCauses(100).Text(), "\n")))
	g.Expect(text).To(And(
		HavePrefix("\nFAIL  3 failures: object GET answered 404\n      such as area.a/check\n"), ContainSubstring("> GET /a "),
		ContainSubstring("Rerun: rerun --only=a\n"), Not(ContainSubstring("area.b")), ContainSubstring("and 381 more causes"),
	))
}

func TestAFewFailuresAreShownInDetail(t *testing.T) {
	r := run(failure("a", 404), failure("b", 404))

	NewWithT(t).Expect([]string{r.Text(), r.Screen(100, 24)}).To(HaveEach(And(
		ContainSubstring("MUST: The rule of b."), ContainSubstring("> GET /b "), ContainSubstring("curl /b"), ContainSubstring("rerun --only=b"),
	)))
}

func TestALogNamesEveryStaleLineOfTheBaseline(t *testing.T) {
	var results []reports.Result
	for i := range 9 {
		results = append(results, reports.Result{Requirement: reports.BaselineRequirement, Status: reports.Fail, Message: fmt.Sprint("line ", i, ": passed")})
	}

	NewWithT(t).Expect(strings.Count(run(results...).Text(), ": passed\n")).To(Equal(9))
}
