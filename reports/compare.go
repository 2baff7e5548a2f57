package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Compare returns a Markdown matrix of servers: by area, and then by each
// requirement that any of them breaks.
func Compare(runs []*Report) string {
	var out strings.Builder
	row := func(label string, cell func(*Report) string) {
		fmt.Fprintf(&out, "| %s |", label)
		for _, run := range runs {
			fmt.Fprintf(&out, " %s |", cell(run))
		}
		fmt.Fprintln(&out)
	}
	table := func(corner string, key func(Result) string, shown func(Result) bool) {
		row(corner, func(r *Report) string {
			heading := escapeMarkdown(cmp.Or(r.Server, r.URL)) + "<br>" + escapeMarkdown(r.Profile)
			if r.CustomProfile != nil {
				heading += " (custom)"
			}
			return heading
		})
		fmt.Fprintln(&out, strings.Repeat("|---", len(runs)+1)+"|")
		var names []string
		for _, run := range runs {
			for _, result := range run.Results {
				if shown(result) {
					names = append(names, key(result))
				}
			}
		}
		slices.Sort(names)
		for _, name := range slices.Compact(names) {
			row(escapeMarkdown(name), func(r *Report) string {
				return score(slices.DeleteFunc(slices.Clone(r.Results), func(result Result) bool { return key(result) != name }))
			})
		}
	}

	table("area", Result.area, func(Result) bool { return true })
	row("**all**", func(r *Report) string { return "**" + score(r.Results) + "**" })
	fmt.Fprint(&out, "\nEach column is a server under a profile. Each cell gives the checks passed, of those judged.\n")
	for _, run := range runs {
		if notes := run.profileNotes(); len(notes) > 0 {
			fmt.Fprintf(&out, "\nFor %s, %s\n", escapeMarkdown(cmp.Or(run.Server, run.URL)), escapeMarkdown(notes[0]))
			for _, change := range notes[1:] {
				fmt.Fprintf(&out, "- %s\n", escapeMarkdown(change))
			}
		}
	}

	if slices.ContainsFunc(runs, func(r *Report) bool { return slices.ContainsFunc(r.Results, Result.isBroken) }) {
		fmt.Fprintln(&out)
		table("requirement", func(r Result) string { return fmt.Sprintf("%s (%s)", r.Requirement, r.Level) }, Result.isBroken)
	}
	return out.String()
}

func score(results []Result) string {
	t := Count(results)
	judged := len(results) - t.Skip
	switch {
	case len(results) == 0:
		return "–"
	case judged == 0:
		return "skipped"
	default:
		return fmt.Sprintf("%d/%d", t.Pass, judged)
	}
}
