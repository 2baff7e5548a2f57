package reports

import (
	"fmt"
	"io"
	"strings"
)

// summaryLimit keeps a summary within what CI job pages accept.
const summaryLimit = 100

func (r *Report) writeSummary(w io.Writer) error {
	var out strings.Builder
	fmt.Fprintf(&out, "## %s\n\n", escapeMarkdown(r.conclusion()))
	for _, remark := range append([]string{r.Reason}, r.remarks()...) {
		if remark != "" {
			fmt.Fprintf(&out, "%s\n\n", escapeMarkdown(remark))
		}
	}
	r.writeCauseTable(&out)
	fmt.Fprint(&out, "| area | pass | fail | warn | skip | known | error |\n|---|--:|--:|--:|--:|--:|--:|\n")
	for _, area := range r.areas() {
		t := Count(area.Results)
		fmt.Fprintf(&out, "| %s | %d | %d | %d | %d | %d | %d |\n", escapeMarkdown(area.Name), t.Pass, t.Fail, t.Warn, t.Skip, t.Known, t.Error)
	}

	for _, section := range []struct {
		status Status
		title  string
	}{{Fail, "Failures"}, {Error, "Errors"}, {Warn, "Warnings"}} {
		groups := r.byRequirement(section.status)
		if len(groups) == 0 {
			continue
		}
		fmt.Fprintf(&out, "\n### %s\n\n| requirement | checks | for example |\n|---|--:|---|\n", section.title)
		for _, g := range groups[:min(len(groups), summaryLimit)] {
			first := g.Results[0]
			fmt.Fprintf(&out, "| **%s**<br>%s | %d | %s<br>%s |\n",
				escapeMarkdown(g.Name), escapeMarkdown(first.Text), len(g.Results), escapeMarkdown(first.ID), escapeMarkdown(first.Headline()))
		}
		if len(groups) > summaryLimit {
			fmt.Fprintf(&out, "\nThe other %d are in report.html.\n", len(groups)-summaryLimit)
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func (r *Report) writeCauseTable(out *strings.Builder) {
	causes := r.causes()
	if len(causes) == 0 {
		return
	}
	fmt.Fprint(out, "| cause | results | for example |\n|---|---|---|\n")
	for _, cause := range causes[:min(len(causes), causeLimit)] {
		fmt.Fprintf(out, "| **%s**<br>%s | %s | %s |\n",
			escapeMarkdown(cause.Symptom), escapeMarkdown(cause.advice()), cause.Size(), escapeMarkdown(cause.Example))
	}
	if len(causes) > causeLimit {
		fmt.Fprintf(out, "\n%s\n", otherCauses(causes[causeLimit:]))
	}
	fmt.Fprintln(out)
}

// escapeMarkdown keeps text from being read as Markdown, HTML, a link or a mention.
func escapeMarkdown(text string) string {
	var out strings.Builder
	for i, r := range text {
		switch {
		case r == '\n' || r == '\r':
			out.WriteByte(' ')
		case strings.ContainsRune("\\`*_[]<>&|!#~$", r):
			fmt.Fprintf(&out, "&#%d;", r)
		case r == '@' || strings.HasPrefix(text[i:], "://") || r == '.' && strings.HasSuffix(text[:i], "www"):
			// A zero-width space breaks the link or the mention. Escaping would not, because they
			// are detected after entities are decoded.
			fmt.Fprintf(&out, "%c&#8203;", r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
