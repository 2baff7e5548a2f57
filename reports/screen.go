package reports

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/width"
)

const (
	// margin indents the lines under a heading.
	margin = "      "

	// rerunRows is the most of a screen that the command to rerun a check may take.
	rerunRows = 4

	// screenCauses keeps a tall terminal from getting a long list.
	screenCauses = 12
)

// Screen renders the report for a terminal. It ends with a summary by cause that fits the given
// size, unless the verdict alone does not. If only a few checks failed, their details come first.
func (r *Report) Screen(columns, rows int) string {
	var details strings.Builder
	if r.hasFew(Fail, Error) {
		r.writeDetails(&details)
	}
	s := screen{columns: max(columns, 40)}
	return details.String() + "\n" + strings.Join(s.summary(r, rows-1), "\n") + "\n"
}

// screen lays out lines for a terminal of some width.
type screen struct{ columns int }

// summary fills the rows with the verdict, then the causes, the reasons for skips, and the table
// of areas, in that order of priority.
func (s screen) summary(r *Report, rows int) []string {
	verdict := s.verdict(r)
	lines := s.causes(r.causes(), rows-s.height(verdict))
	for _, reason := range r.skipReasons() {
		line := s.cut(fmt.Sprintf("SKIP  %s: %s", plural(len(reason.Results), "check"), reason.Name))
		if s.height(lines)+1+s.height(verdict) <= rows {
			lines = append(lines, line)
		}
	}
	var table strings.Builder
	r.writeTable(&table)
	withTable := slices.Concat(lines, strings.Split(strings.Trim(table.String(), "\n"), "\n"), verdict)
	if len(r.Results) > 0 && s.height(withTable) <= rows {
		return withTable
	}
	return append(lines, verdict...)
}

func (s screen) verdict(r *Report) (lines []string) {
	if t := r.Totals; len(r.Results) > 0 {
		lines = append(lines, s.cut(fmt.Sprintf("%d pass, %d fail, %d warn, %d skip, %d known, %d error", t.Pass, t.Fail, t.Warn, t.Skip, t.Known, t.Error)))
	}
	if r.CustomProfile != nil {
		lines = append(lines, s.cut(r.profileOrigin()))
	}
	for _, remark := range r.remarks()[len(r.profileNotes()):] {
		lines = append(lines, s.cut(remark))
	}
	lines = append(lines, r.conclusion())
	if r.Reason != "" { // It is never cut, because it may have the command that would work.
		lines = append(lines, strings.Split(indent("  ", r.Reason), "\n")...)
	}
	return lines
}

// causes shows as much as fits. The hints of warnings go first, and then the smallest causes.
func (s screen) causes(causes []causeGroup, rows int) []string {
	shown := min(len(causes), screenCauses)
	lines := s.listCauses(causes, shown, true)
	for ; shown >= 0 && s.height(lines) > rows; shown-- {
		lines = s.listCauses(causes, shown, false)
	}
	return lines
}

func (s screen) listCauses(causes []causeGroup, shown int, allHints bool) (lines []string) {
	for i, cause := range causes[:shown] {
		lines = append(lines, s.cut(cause.heading()))
		if allHints || i == 0 || cause.failures() > 0 {
			lines = append(lines, s.wrap(cause.advice())...)
		}
		if i == 0 {
			lines = append(lines, s.example(cause.Results[0])...)
		}
	}
	if shown < len(causes) {
		lines = append(lines, s.cut(otherCauses(causes[shown:])))
	}
	return lines
}

func (s screen) example(r Result) []string {
	lines := []string{
		s.cut(fmt.Sprintf("%s%s %s: %s", margin, r.Level, r.Requirement, r.Text)),
		s.cut(fmt.Sprintf("%s%s: %s", margin, r.ID, r.Headline())),
	}
	// A command must be whole to be of use, so the terminal is left to wrap it.
	if rerun := margin + "Rerun: " + r.Rerun; r.Rerun != "" && s.height([]string{rerun}) <= rerunRows {
		lines = append(lines, rerun)
	}
	return lines
}

// wrap breaks text between words, into indented lines.
func (s screen) wrap(text string) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && cells(lines[last]+" "+word) <= s.columns {
			lines[last] += " " + word
		} else {
			lines = append(lines, margin+word)
		}
	}
	return lines
}

// cut shortens text to one row.
func (s screen) cut(text string) string {
	text = strings.ReplaceAll(text, "\n", " ")
	if cells(text) <= s.columns {
		return text
	}
	used := 0
	for i, r := range text {
		used += cells(string(r))
		if used >= s.columns {
			return text[:i] + "…"
		}
	}
	return text
}

// height returns the rows that lines take once the terminal has wrapped them.
func (s screen) height(lines []string) (rows int) {
	for _, line := range lines {
		rows += max(1, (cells(line)+s.columns-1)/s.columns)
	}
	return rows
}

// cells returns the columns that text takes. Chinese characters and emoji take two.
func cells(text string) (n int) {
	for _, r := range text {
		n++
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			n++
		}
	}
	return n
}
