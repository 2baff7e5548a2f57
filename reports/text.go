package reports

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"
)

// These bound the text of a run, however much of it failed.
const (
	fewLimit       = 5  // failures, or warnings, that are each shown in detail
	exchangeCauses = 3  // causes whose example has its exchange
	causeLimit     = 20 // causes, and reasons for skips
	findingLimit   = 8  // lines of an example's findings
	staleLimit     = 50 // stale lines of the baseline
)

// Text renders the report for a log: what failed, then a table by area and the verdict. A few
// failures are each shown in detail, and more are grouped by cause.
func (r *Report) Text() string {
	var out strings.Builder
	causes := r.causes()
	if r.hasFew(Fail, Error) {
		r.writeDetails(&out)
		causes = slices.DeleteFunc(causes, func(c causeGroup) bool {
			return c.Totals.Skip == 0 && (c.Totals.Warn == 0 || r.hasFew(Warn))
		})
	}
	for i, cause := range causes[:min(len(causes), causeLimit)] {
		writeCause(&out, cause, i < exchangeCauses && !r.hasFew(Fail, Error))
	}
	if len(causes) > causeLimit {
		fmt.Fprintf(&out, "\n%s\n", otherCauses(causes[causeLimit:]))
	}
	r.writeSkips(&out)
	r.writeTable(&out)
	for _, remark := range r.remarks() {
		fmt.Fprintln(&out, remark)
	}
	fmt.Fprintln(&out, r.conclusion())
	if r.Reason != "" {
		fmt.Fprintln(&out, indent("  ", r.Reason))
	}
	return out.String()
}

// hasFew reports whether few enough results have these statuses to show each in detail.
func (r *Report) hasFew(statuses ...Status) bool {
	n := 0
	for _, status := range statuses {
		n += len(r.with(status))
	}
	return n <= fewLimit
}

// writeDetails writes every failure and error by requirement, and the warnings too if they are few.
func (r *Report) writeDetails(out *strings.Builder) {
	for _, status := range []Status{Warn, Fail, Error} {
		if !r.hasFew(status) {
			continue
		}
		for _, requirement := range r.byRequirement(status) {
			writeRequirement(out, status, requirement)
		}
	}
}

// writeRequirement writes a requirement's failures, with the exchange of the first only.
func writeRequirement(out *strings.Builder, status Status, requirement group) {
	fmt.Fprintf(out, "\n%-5s %s\n%s\n", strings.ToUpper(string(status)), requirement.Name, indent(margin, requirement.Results[0].rule()))
	for i, result := range requirement.Results {
		fmt.Fprintf(out, "\n  %s\n%s\n", result.ID, indent(margin, result.findings()))
		writeAdvice(out, groupByCause([]Result{result})[0])
		if i == 0 && status != Warn && len(result.Exchanges) > 0 {
			fmt.Fprintf(out, "%s\n%s\n", indent(margin+"  ", result.transcript()), indent(margin, result.howToReproduce(true)))
		}
	}
}

// writeCause writes a cause with one example. The report files have the other results.
func writeCause(out *strings.Builder, cause causeGroup, withExchange bool) {
	fmt.Fprintf(out, "\n%s\n", cause.heading())
	writeAdvice(out, cause)
	example := cause.Results[0]
	switch {
	case cause.Symptom == staleBaseline:
		for _, result := range cause.Results[:min(len(cause.Results), staleLimit)] {
			fmt.Fprintln(out, margin+result.Headline())
		}
	case cause.failures() == 0:
		fmt.Fprintf(out, "%ssuch as %s: %s\n", margin, example.ID, example.Headline())
	default:
		findings := strings.Split(example.findings(), "\n")
		parts := append([]string{"such as " + example.ID, example.rule()}, findings[:min(len(findings), findingLimit)]...)
		if withExchange && len(example.Exchanges) > 0 {
			parts = append(parts, indent("  ", example.transcript()))
		}
		fmt.Fprintln(out, indent(margin, strings.Join(append(parts, example.howToReproduce(false)), "\n")))
	}
}

func writeAdvice(out *strings.Builder, cause causeGroup) {
	if cause.Hint != "" {
		fmt.Fprintln(out, margin+cause.advice())
	}
}

// skipReasons groups the checks that do not apply or were not run, with the most common reason first.
func (r *Report) skipReasons() []group {
	reasons := groupBy(slices.DeleteFunc(r.with(Skip), func(r Result) bool { return r.Blocked }), Result.Headline)
	slices.SortStableFunc(reasons, func(a, b group) int { return len(b.Results) - len(a.Results) })
	return reasons
}

func (r *Report) writeSkips(out *strings.Builder) {
	reasons := r.skipReasons()
	for _, reason := range reasons[:min(len(reasons), causeLimit)] {
		fmt.Fprintf(out, "\nSKIP  %s, such as %s\n%s%s\n", plural(len(reason.Results), "check"), reason.Results[0].ID, margin, reason.Name)
	}
	if len(reasons) > causeLimit {
		fmt.Fprintf(out, "\nand %s for skips in the report\n", plural(len(reasons)-causeLimit, "more reason"))
	}
}

func (r *Report) writeTable(out *strings.Builder) {
	if len(r.Results) == 0 {
		return
	}
	fmt.Fprintln(out)
	table := tabwriter.NewWriter(out, 6, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintf(table, "%-12s\tpass\tfail\twarn\tskip\tknown\terror\t\n", "area")
	for _, area := range r.areas() {
		t := Count(area.Results)
		fmt.Fprintf(table, "%-12s\t%d\t%d\t%d\t%d\t%d\t%d\t\n", area.Name, t.Pass, t.Fail, t.Warn, t.Skip, t.Known, t.Error)
	}
	_ = table.Flush() // a Builder never fails
	fmt.Fprintln(out)
}
