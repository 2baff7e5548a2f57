package reports

import (
	"fmt"
	"strings"
	"text/tabwriter"
)

// curlLimit is how many requirements may fail before the terminal report leaves out its curl
// commands.
const curlLimit = 10

// failureLimit is the most failures of one requirement that a terminal shows.
const failureLimit = 4

// Text renders the report for a terminal: what failed, by requirement, then a
// table by area and the verdict.
func (r *Report) Text() string {
	var out strings.Builder
	for _, status := range []Status{Warn, Fail, Error} {
		for _, requirement := range r.byRequirement(status) {
			writeRequirement(&out, status, requirement, len(r.byRequirement(Fail)) <= curlLimit)
		}
	}
	for _, reason := range groupBy(r.with(Skip), Result.Headline) {
		fmt.Fprintf(&out, "\nSKIP  %s, such as %s\n      %s\n", plural(len(reason.Results), "check"), reason.Results[0].ID, reason.Name)
	}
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

// writeRequirement writes a requirement's first few failures, with the exchange of the first only.
// The report files have the rest.
func writeRequirement(out *strings.Builder, status Status, requirement group, withCurl bool) {
	fmt.Fprintf(out, "\n%-5s %s\n%s\n", strings.ToUpper(string(status)), requirement.Name, indent("      ", requirement.Results[0].rule()))
	shown, rest := distinctFailures(requirement.Results)
	for i, result := range shown {
		fmt.Fprintf(out, "\n  %s\n%s\n", result.ID, indent("      ", result.findings()))
		if i == 0 && status != Warn && len(result.Exchanges) > 0 {
			fmt.Fprintf(out, "%s\n%s\n", indent("        ", result.transcript()), indent("      ", result.howToReproduce(withCurl)))
		}
	}
	if len(rest) > 0 {
		fmt.Fprintf(out, "\n  and %s, such as %s\n", plural(len(rest), "more check"), rest[0].ID)
	}
}

// distinctFailures chooses at most failureLimit results to show. If there are more, it shows only
// the first of those that have the same symptom, since they probably have the same cause.
func distinctFailures(results []Result) (shown, rest []Result) {
	if len(results) <= failureLimit {
		return results, nil
	}
	seen := map[string]bool{}
	for _, result := range results {
		symptom, _, _ := strings.Cut(result.Message, "\n")
		for _, m := range result.Mismatches {
			symptom += "\n" + m.Subject
		}
		if seen[symptom] || len(shown) == failureLimit {
			rest = append(rest, result)
		} else {
			shown = append(shown, result)
		}
		seen[symptom] = true
	}
	return shown, rest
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
