package expect

import (
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// Deletes expects a report with these counts.
func Deletes(deleted, notFound int) Expectation {
	return withReport(func(r model.Report) []reports.Mismatch {
		return slices.Concat(equal("number deleted", deleted, r.Deleted), equal("number not found", notFound, r.NotFound))
	})
}

// Creates expects a report of this many files.
func Creates(files int) Expectation {
	return withReport(func(r model.Report) []reports.Mismatch { return equal("number of files created", files, r.Created) })
}

// ReportsSuccess expects a report with no failure.
func ReportsSuccess() Expectation {
	return withReport(func(r model.Report) []reports.Mismatch {
		if len(r.Failures) > 0 || r.Status != 0 && r.Status/100 != 2 {
			return mismatch("report", "a 2xx and no errors", fmt.Sprintf("%d and %q", r.Status, r.Failures))
		}
		return nil
	})
}

// ReportsFailure expects a report in which exactly one item failed, with this status. Only the end
// of the item's path is compared, because servers report different amounts of it.
func ReportsFailure(name string, status int) Expectation {
	return withReport(func(r model.Report) []reports.Mismatch {
		if len(r.Failures) == 1 && strings.HasPrefix(r.Failures[0].Status, strconv.Itoa(status)) {
			if reported, _ := url.PathUnescape(r.Failures[0].Name); strings.HasSuffix(strings.TrimSuffix(reported, "/"), name) {
				return nil
			}
		}
		return mismatch("errors", fmt.Sprintf("%d for %q", status, name), fmt.Sprintf("%q", r.Failures))
	})
}

// RefusesBatch expects a 4xx, either as the status of the reply or in its report.
func RefusesBatch() Expectation {
	return Either(Refusal(), withReport(func(r model.Report) []reports.Mismatch {
		if r.Status/100 == 4 {
			return nil
		}
		return mismatch("status in the report", "4xx", strconv.Itoa(r.Status))
	}))
}

func withReport(judge func(model.Report) []reports.Mismatch) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		if found := Outcome(spec.Reported)(r); len(found) > 0 {
			return found
		}
		report, err := model.ParseReport(r.Format, r.Body)
		if err != nil {
			return mismatch("body", "a report in "+string(r.Format), err.Error())
		}
		return judge(report)
	}
}
