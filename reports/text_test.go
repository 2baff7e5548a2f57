package reports_test

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reports"
)

func TestOneCauseDoesNotFillTheTerminal(t *testing.T) {
	failure := func(name, message string) reports.Result {
		return reports.Result{ID: "cross.range/" + name, Requirement: "cross.range", Status: reports.Fail, Message: message}
	}
	var report reports.Report
	for i := range 20 {
		report.Results = append(report.Results, failure(fmt.Sprint("row-", i), "object GET answered 200"))
	}
	report.Results = append(report.Results, failure("other", "object GET answered 500"))

	text := report.Text()

	g := NewWithT(t)
	g.Expect(strings.Count(text, "answered 200")).To(Equal(1))
	g.Expect(text).To(And(ContainSubstring("cross.range/other"), ContainSubstring("and 19 more checks, such as cross.range/row-1\n")))
}
