package reports_test

import (
	"encoding/xml"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

type badge struct {
	Title  string   `xml:"title"`
	Texts  []string `xml:"g>text"`
	Halves []struct {
		Fill string `xml:"fill,attr"`
	} `xml:"g>rect"`
}

func badgeOf(t *testing.T, r *reports.Report) (b badge) {
	t.Helper()
	r.Totals = reports.Count(r.Results)
	NewWithT(t).Expect(xml.Unmarshal(saved(t, r, "badge.svg"), &b)).To(Succeed())
	return b
}

func TestTheBadgeHasTheProfileTheScoreAndAColourForEachOutcome(t *testing.T) {
	g := NewWithT(t)
	pass, skip := reports.Result{Status: reports.Pass}, reports.Result{Status: reports.Skip}
	colours := map[string]bool{}

	for score, r := range map[string]*reports.Report{
		"2/2":        {Verdict: reports.Conforms, Results: []reports.Result{pass, pass, skip}},
		"2/3":        {Verdict: reports.Conforms, Results: []reports.Result{pass, pass, {Status: reports.Known}}},
		"1/2":        {Verdict: reports.Nonconforming, Results: []reports.Result{pass, {Status: reports.Fail}}},
		"not judged": {Verdict: reports.NotJudged, Results: []reports.Result{pass}},
	} {
		r.Profile = "swift"
		b := badgeOf(t, r)

		g.Expect(b.Texts).To(HaveExactElements("swift conformance", score))
		g.Expect(r.Text()).To(ContainSubstring("\n" + b.Title + "\n"))
		colours[b.Halves[1].Fill] = true
	}
	g.Expect(colours).To(HaveLen(4))
}

func TestTheBadgeKeepsACustomProfilesNameAsShortText(t *testing.T) {
	for name, label := range map[string]string{
		"</text><script>&\x00":  "</text><script>&\uFFFD",
		strings.Repeat("é", 99): strings.Repeat("é", 39) + "…",
	} {
		b := badgeOf(t, &reports.Report{Verdict: reports.Conforms, Profile: name, CustomProfile: &spec.Custom{}})

		NewWithT(t).Expect(b.Texts).To(HaveExactElements(label+" (custom) conformance", "–"))
	}
}
