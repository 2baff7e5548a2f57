package cli

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/gate"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

func annotationsOf(t *testing.T, report *reports.Report, baseline string) []string {
	t.Helper()
	g, dir := NewWithT(t), t.TempDir()
	var out strings.Builder
	g.Expect(report.Save(dir)).To(Succeed())
	g.Expect((&annotateCommand{Report: filepath.Join(dir, "report.json"), Baseline: baseline}).Run(&out)).To(Succeed())
	return strings.FieldsFunc(out.String(), func(r rune) bool { return r == '\n' || r == '\r' })
}

func TestAnAnnotationStandsForACause(t *testing.T) {
	report := &reports.Report{Verdict: reports.Nonconforming, Results: []reports.Result{
		{ID: "a.b/one", Level: spec.Must, Text: "It works.", Status: reports.Fail, Cause: "broken", Message: "it did not", Rerun: "run it"},
		{ID: "a.b/two", Status: reports.Fail, Cause: "broken"},
		{ID: "a.c/three", Level: spec.Should, Text: "It is quick.", Status: reports.Warn, Cause: "slow", Message: "it was not"},
		{ID: "a.d/four", Status: reports.Known, Cause: "old"},
		{ID: "a.e/five", Status: reports.Pass},
	}}

	NewWithT(t).Expect(annotationsOf(t, report, "")).To(HaveExactElements(
		"::error title=broken::a.b/one, and 1 more%0AMUST: It works.%0Ait did not%0ARerun: run it",
		"::warning title=slow::a.c/three%0ASHOULD: It is quick.%0Ait was not",
	))
}

func TestAServersTextStaysInsideItsAnnotation(t *testing.T) {
	const text = "a,file=b::c%0A\r\n::notice::d"
	report := &reports.Report{Verdict: reports.NotJudged, Reason: text, Results: []reports.Result{{ID: "a.b/c", Status: reports.Fail, Cause: text}}}

	NewWithT(t).Expect(annotationsOf(t, report, "")).To(HaveExactElements(
		"::error title=The server could not be judged::a,file=b::c%250A%0D%0A::notice::d",
		HavePrefix("::error title=a%2Cfile=b%3A%3Ac%250A%0D%0A%3A%3Anotice%3A%3Ad::a.b/c"),
	))
}

func TestAStaleLineIsMarkedInTheBaseline(t *testing.T) {
	tally := gate.NewTally(gate.Plan{Profile: &spec.Profile{}, Policy: gate.Policy{Baseline: gate.Baseline{{Line: 7, ID: "no.such/check"}}}})

	NewWithT(t).Expect(annotationsOf(t, tally.Report(), "./ci/a,b")).To(HaveExactElements(
		HavePrefix("::error title=The baseline is out of date,file=ci/a%2Cb,line=7::line 7: no.such/check is not")))
}

func TestTheLastAnnotationCountsThoseThatDoNotFit(t *testing.T) {
	report := &reports.Report{Verdict: reports.Nonconforming}
	for i := range 12 {
		report.Results = append(report.Results, reports.Result{ID: fmt.Sprint("a.b/", i), Status: reports.Fail, Cause: fmt.Sprint("cause ", i)})
	}

	NewWithT(t).Expect(annotationsOf(t, report, "")).To(And(HaveLen(10), ContainElement(HaveSuffix("The reports have 3 more errors."))))
}
