package reports

import (
	"fmt"
	"strings"
)

// Headline says in one line what went wrong, or why the check was skipped.
func (r Result) Headline() string {
	if r.Status == Known {
		return "known: " + r.Known
	}
	if len(r.Mismatches) > 0 {
		return r.Mismatches[0].String()
	}
	line, _, _ := strings.Cut(r.Message, "\n")
	return line
}

// explanation returns all the details of a failure, as plain text.
func (r Result) explanation() string {
	return strings.TrimSpace(strings.Join([]string{r.rule(), r.findings(), r.transcript(), r.howToReproduce(true)}, "\n\n"))
}

// howToReproduce returns the commands that reproduce the failure.
func (r Result) howToReproduce(withCurl bool) (text string) {
	if withCurl && r.Curl != "" {
		text = "With curl, in the reports' directory:\n" + indent("  ", r.Curl) + "\n"
	}
	if r.Rerun != "" {
		text += "Rerun: " + r.Rerun
	}
	return text
}

func (r Result) rule() string {
	return fmt.Sprintf("%s: %s\nSource: %s", r.Level, r.Text, r.Source)
}

func (r Result) findings() string {
	lines := []string{r.Message}
	if r.SeenIn != "" {
		lines[0] += fmt.Sprintf(" (seen %s, first in %s)", plural(r.Count, "time"), r.SeenIn)
	}
	for _, m := range r.Mismatches {
		lines = append(lines, m.String())
	}
	return strings.Join(lines, "\n")
}

// transcript returns the exchange that failed.
func (r Result) transcript() string {
	if len(r.Exchanges) == 0 {
		return ""
	}
	last := r.Exchanges[len(r.Exchanges)-1]
	return indent("> ", last.Request) + "\n" + indent("< ", last.Response)
}

func indent(prefix, text string) string {
	var lines []string
	for line := range strings.Lines(strings.TrimRight(text, "\n")) {
		lines = append(lines, strings.TrimRight(prefix+line, " \n"))
	}
	return strings.Join(lines, "\n")
}

// conclusion is the verdict as a sentence.
func (r *Report) conclusion() string {
	switch r.Verdict {
	case Conforms:
		text := "The server conforms to " + r.profileTitle()
		if r.Totals.Known > 0 {
			text += ", apart from " + plural(r.Totals.Known, "known failure")
		}
		if r.Totals.Warn > 0 {
			text += ", with " + plural(r.Totals.Warn, "warning")
		}
		return text + "."
	case Nonconforming:
		broken := r.byRequirement(Fail)
		if len(broken) == 1 && broken[0].Name == BaselineRequirement {
			return fmt.Sprintf("The baseline is out of date in %s.", plural(r.Totals.Fail, "line"))
		}
		return fmt.Sprintf("The server does not conform to %s: %s under %s.",
			r.profileTitle(), plural(r.Totals.Fail, "failure"), plural(len(broken), "requirement"))
	default:
		return "The server could not be judged."
	}
}

// remarks returns notes on the run: a custom profile's changes, waits, token renewals and failed clean-ups.
func (r *Report) remarks() []string {
	remarks := r.profileNotes()
	var settled []Result
	var longest float64
	for _, result := range r.Results {
		if result.SettleSeconds > 0 {
			settled = append(settled, result)
			longest = max(longest, result.SettleSeconds)
		}
	}
	if len(settled) > 0 {
		remarks = append(remarks, fmt.Sprintf("%s had to wait for the server to settle, for up to %.1f s, such as %s.",
			plural(len(settled), "check"), longest, settled[0].ID))
	}
	if r.Renewals > 0 {
		remarks = append(remarks, fmt.Sprintf("The token expired, so %s had to be sent again with a new one.", plural(r.Renewals, "request")))
	}
	if r.Retried > 0 {
		remarks = append(remarks, fmt.Sprintf("%s failed among others, and passed alone. The server may fail under load; report.json has the symptoms.", plural(r.Retried, "check")))
	}
	if t := r.Throttling; t.Replies > 0 {
		remarks = append(remarks, fmt.Sprintf("The server told the suite to slow down %s, and it waited %.1f s in all. A lower --rate avoids that.",
			plural(t.Replies, "time"), t.Seconds))
	}
	if len(r.Leftovers) > 0 {
		remarks = append(remarks, fmt.Sprintf("Cleaning up failed %s, first because %s. Try `pithos-conformance clean`.",
			plural(len(r.Leftovers), "time"), r.Leftovers[0]))
	}
	return remarks
}

func (r *Report) byRequirement(status Status) []group {
	return groupBy(r.with(status), func(r Result) string { return r.Requirement })
}

// areas groups the results by area, and adds a last group of all the results.
func (r *Report) areas() []group {
	return append(groupBy(r.Results, Result.area), group{"all", r.Results})
}

func (r *Report) with(status Status) (results []Result) {
	for _, result := range r.Results {
		if result.Status == status {
			results = append(results, result)
		}
	}
	return results
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
