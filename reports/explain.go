package reports

import (
	"fmt"
	"strings"
)

// Headline says in one line what went wrong, or why the check was skipped.
func (r Result) Headline() string {
	if len(r.Mismatches) > 0 && r.Status != Known {
		return r.Mismatches[0].String()
	}
	line, _, _ := strings.Cut(r.Message, "\n")
	return line
}

// explanation is all that is known of a failure, as plain text.
func (r Result) explanation() string {
	return strings.Join([]string{r.rule(), r.findings(), r.transcript()}, "\n")
}

func (r Result) rule() string {
	return fmt.Sprintf("%s: %s\nSource: %s", r.Level, r.Text, r.Source)
}

func (r Result) findings() string {
	lines := []string{r.Message}
	if r.Count > 1 {
		lines[0] += fmt.Sprintf(" (seen %d times)", r.Count)
	}
	for _, m := range r.Mismatches {
		lines = append(lines, m.String())
	}
	return strings.Join(lines, "\n")
}

// transcript shows the exchange at fault.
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
	broken := len(groupBy(r.with(Fail), func(r Result) string { return r.Requirement }))
	switch r.Verdict {
	case Conforms:
		text := "The server conforms to the " + r.Profile + " profile"
		if r.Totals.Known > 0 {
			text += ", apart from " + plural(r.Totals.Known, "known failure")
		}
		if r.Totals.Warn > 0 {
			text += ", with " + plural(r.Totals.Warn, "warning")
		}
		return text + "."
	case Nonconforming:
		return fmt.Sprintf("The server does not conform to the %s profile: %s under %s.",
			r.Profile, plural(r.Totals.Fail, "failure"), plural(broken, "requirement"))
	default:
		return "The server could not be judged."
	}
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
