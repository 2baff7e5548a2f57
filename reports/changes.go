package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// change is how a check differs between two runs.
type change string

const (
	unchanged    change = ""
	newlyFailing change = "Newly failing"
	newAndBroken change = "New checks that fail"
	otherSymptom change = "Failing in another way"
	nowSkipped   change = "Now skipped"
	fixed        change = "Fixed"
	nowPassing   change = "Skipped before, and now passing"
	newCheck     change = "Other new checks"
	removed      change = "Removed, or not selected"
)

// variantLimit is how many checks of one requirement a list of changes names.
const variantLimit = 3

// Changes tells, as plain text, what differs between two runs of one server. A warning and a known
// failure count as failing, so that neither --strict nor a baseline shows as a change.
func Changes(before, after *Report) string {
	var out strings.Builder
	fmt.Fprintf(&out, "Before: %s\nAfter:  %s\n", before.describeRun(), after.describeRun())
	changes := findChanges(before, after)
	if len(changes) == 0 {
		fmt.Fprint(&out, "\nNo check has changed.\n")
	}
	for _, kind := range []change{newlyFailing, newAndBroken, otherSymptom, nowSkipped, fixed, nowPassing, newCheck, removed} {
		results := changes[kind]
		if len(results) == 0 {
			continue
		}
		fmt.Fprintf(&out, "\n%s: %d\n", kind, len(results))
		switch kind {
		case newlyFailing, newAndBroken, otherSymptom, fixed:
			for _, cause := range groupByCause(results) {
				fmt.Fprintf(&out, "  %d: %s\n", len(cause.Results), cause.Symptom)
				if cause.Hint != "" && kind != fixed {
					fmt.Fprintln(&out, "    "+cause.advice())
				}
				writeIDs(&out, cause.Results)
			}
		case nowSkipped:
			for _, reason := range groupBy(results, func(r Result) string { return generalize(r.Headline()) }) {
				fmt.Fprintf(&out, "  %d: %s\n", len(reason.Results), reason.Results[0].Headline())
				writeIDs(&out, reason.Results)
			}
		default:
			writeIDs(&out, results)
		}
	}
	return strings.Map(func(r rune) rune { // A report may have been edited, and this goes to a terminal.
		if r != '\n' && unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, out.String())
}

func (r *Report) describeRun() string {
	return fmt.Sprintf("%s, %s, under %s: %s passed", cmp.Or(r.Server, r.URL), r.Started.Format("2 Jan 2006"), r.profileTitle(), score(r.Results))
}

// findChanges returns the results of after by their change. For a check that is fixed or removed,
// it returns the result of before.
func findChanges(before, after *Report) map[change][]Result {
	earlier, later := before.byID(), after.byID()
	changes := map[change][]Result{}
	for _, now := range after.Results {
		if now.Requirement == BaselineRequirement {
			continue
		}
		was, existed := earlier[now.ID]
		switch kind := classify(was, now, existed); kind {
		case unchanged:
		case fixed:
			changes[kind] = append(changes[kind], was)
		default:
			changes[kind] = append(changes[kind], now)
		}
	}

	var unseen []Result
	for _, was := range before.Results {
		switch _, exists := later[was.ID]; {
		case exists || was.Requirement == BaselineRequirement:
		case was.isDeparture():
			unseen = append(unseen, was)
		default:
			changes[removed] = append(changes[removed], was)
		}
	}
	// A departure has a result only while it is seen, so it is fixed only if every check ran again.
	kind := fixed
	if len(changes[removed]) > 0 || after.Reason != "" {
		kind = removed
	}
	if len(unseen) > 0 {
		changes[kind] = append(changes[kind], unseen...)
	}
	return changes
}

func classify(was, now Result, existed bool) change {
	switch {
	case !existed && !now.isBroken():
		return newCheck
	case !existed && !now.isDeparture():
		return newAndBroken
	case now.isBroken() && (!existed || !was.isBroken()):
		return newlyFailing
	case now.isBroken() && was.Symptom() != "" && now.Symptom() != "" && was.Symptom() != now.Symptom():
		return otherSymptom
	case now.Status == Skip && was.Status != Skip:
		return nowSkipped
	case now.Status == Pass && was.isBroken():
		return fixed
	case now.Status == Pass && was.Status == Skip:
		return nowPassing
	default:
		return unchanged
	}
}

// byID returns the results by id.
func (r *Report) byID() map[string]Result {
	results := map[string]Result{}
	for _, result := range r.Results {
		results[result.ID] = result
	}
	return results
}

func (r Result) isBroken() bool { return r.Status != Pass && r.Status != Skip }

func (r Result) isDeparture() bool { return r.area() == "description" }

// writeIDs writes a line for each requirement, with the first few of its checks.
func writeIDs(out *strings.Builder, results []Result) {
	sorted := slices.SortedFunc(slices.Values(results), func(a, b Result) int { return strings.Compare(a.ID, b.ID) })
	for _, requirement := range groupBy(sorted, func(r Result) string { return r.Requirement }) {
		var variants []string
		for _, result := range requirement.Results[:min(len(requirement.Results), variantLimit)] {
			variants = append(variants, strings.TrimPrefix(result.ID, requirement.Name+"/"))
		}
		if more := len(requirement.Results) - len(variants); more > 0 {
			variants = append(variants, fmt.Sprintf("and %d more", more))
		}
		fmt.Fprintf(out, "    %s (%s): %s\n", requirement.Name, requirement.Results[0].Level, strings.Join(variants, ", "))
	}
}
