package reports_test

import (
	"encoding/json"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reports"
)

func ended(name string, status reports.Status) reports.Result {
	result := failure(name, 404)
	result.Status = status
	if status == reports.Skip {
		result.Message, result.Mismatches = "needs symlinks", nil
	}
	return result
}

func departure(where string) reports.Result {
	result := failure("", 418)
	result.ID, result.Requirement = "description.status/"+where, "description.status"
	return result
}

func compacted(t *testing.T, r *reports.Report) *reports.Report {
	t.Helper()
	content, err := r.Compact()
	NewWithT(t).Expect(err).To(Succeed())
	var read reports.Report
	NewWithT(t).Expect(json.Unmarshal(content, &read)).To(Succeed())
	return &read
}

func TestChangesAreTheSameFromFullAndCompactReports(t *testing.T) {
	before := run(
		ended("a", reports.Pass), ended("b", reports.Pass), failure("mended", 500), failure("still", 404), failure("other", 404),
		ended("off", reports.Pass), ended("on", reports.Skip), ended("gone", reports.Pass),
	)
	after := run(
		failure("a", 404), ended("b", reports.Warn), ended("mended", reports.Pass), ended("still", reports.Known), failure("other", 500),
		ended("off", reports.Skip), ended("on", reports.Pass), ended("added", reports.Pass), failure("hard", 404), departure("getObject.418"),
		reports.Result{ID: "baseline/area.mended/check", Requirement: reports.BaselineRequirement, Status: reports.Fail},
	)
	const changes = `

Newly failing: 3
  2: object GET answered 404
    area.a (MUST): check
    area.b (MUST): check
  1: object GET answered 418
    description.status (MUST): getObject.418

New checks that fail: 1
  1: object GET answered 404
    area.hard (MUST): check

Failing in another way: 1
  1: the server answered 500
    area.other (MUST): check

Now skipped: 1
  1: needs symlinks
    area.off (MUST): check

Fixed: 1
  1: the server answered 500
    area.mended (MUST): check

Skipped before, and now passing: 1
    area.on (MUST): check

Other new checks: 1
    area.added (MUST): check

Removed, or not selected: 1
    area.gone (MUST): check
`
	g := NewWithT(t)

	g.Expect(reports.Changes(before, after)).To(HaveSuffix(changes))
	g.Expect(reports.Changes(compacted(t, before), compacted(t, after))).To(HaveSuffix(changes))
	g.Expect(reports.Changes(after, compacted(t, after))).To(HaveSuffix("\nNo check has changed.\n"))
}

func TestADepartureIsFixedOnlyIfEveryCheckRanAgain(t *testing.T) {
	before := run(ended("a", reports.Pass), ended("b", reports.Pass), departure("getObject.418"))
	g := NewWithT(t)

	g.Expect(reports.Changes(before, run(before.Results[:2]...))).To(ContainSubstring("Fixed: 1"))
	g.Expect(reports.Changes(before, run(before.Results[:1]...))).To(And(ContainSubstring("not selected: 2"), Not(ContainSubstring("Fixed"))))
}

func TestAnOldCompactReportIsGroupedByTheBaselinesReasons(t *testing.T) {
	known := reports.Result{ID: "area.a/check", Requirement: "area.a", Status: reports.Known, Known: "a \x1b[2Jrace"}

	text := reports.Changes(run(known), run(ended("a", reports.Pass)))

	NewWithT(t).Expect(strings.Split(text, "\n")).To(ContainElement("  1: a \ufffd[2Jrace"))
}
