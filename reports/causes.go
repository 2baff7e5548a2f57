package reports

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Cause is a symptom that failures, warnings, errors or blocked checks share, whatever their
// requirements. Each of those results has the symptom in [Result.Cause].
type Cause struct {
	Symptom string `json:"symptom"`

	// Hint is the well-known reason for the symptom, if the exchanges point to one. Nginx is what
	// to change in nginx, if the replies came through it.
	Hint  string `json:"hint,omitempty"`
	Nginx string `json:"nginx,omitempty"`

	// Totals counts the results. Its skips are blocked checks.
	Totals Totals `json:"totals"`

	// Example is the id of the result that shows the symptom best.
	Example string `json:"example"`
}

// causeGroup is a cause with its results, of which the first is the example.
type causeGroup struct {
	Cause
	Results []Result
}

const staleBaseline = "the baseline is out of date"

// Symptom says what went wrong, in words that leave out whatever is particular to the check or the
// run. It returns "" if nothing went wrong, or if a compact report did not record it.
func (r Result) Symptom() string {
	switch {
	case r.Cause != "":
		return r.Cause
	case r.Status == Pass || r.Status == Skip && !r.Blocked:
		return ""
	case r.Requirement == BaselineRequirement:
		return staleBaseline
	}
	if known, found := diagnose(r); found {
		return known.symptom
	}
	return r.plainSymptom()
}

var (
	answered   = regexp.MustCompile(`^\w+ \w+ answered (\d{3})$`)
	headerName = regexp.MustCompile(`^[A-Z][-\w]*$`)

	// particulars matches quoted values, the names of a run's containers, and numbers other than statuses.
	particulars = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|pithos-conformance-[-\w]+|answered \d{3}\b|\b\d[\d.:]*`)
)

// plainSymptom describes a symptom that has no well-known cause.
func (r Result) plainSymptom() string {
	line, _, _ := strings.Cut(strings.TrimPrefix(r.Message, "blocked: "), "\n")
	var first Mismatch
	if len(r.Mismatches) > 0 {
		first = r.Mismatches[0]
	}
	status := answered.FindStringSubmatch(line)
	request, _, _ := strings.Cut(line, " answered ")

	switch {
	case status != nil && status[1] >= "500" && (r.Blocked || first.Subject == "status"):
		return "the server answered " + status[1]
	case status != nil && status[1] < "400" && first.Subject == "status" && r.SeenIn == "":
		return line + " instead of " + first.Expected
	case first.Subject == "reply":
		return "no whole reply: " + generalize(first.Actual)
	case headerName.MatchString(first.Subject) && first.Actual == "absent":
		return "a reply lacks " + first.Subject
	case headerName.MatchString(first.Subject):
		return "a reply has a wrong " + first.Subject
	case first.Subject != "" && first.Subject != "status":
		return generalize(request + " differs in " + first.Subject)
	case line == "" || first.Subject == "status" || r.Blocked || r.Status == Error:
		return generalize(line)
	default: // A bare message may be as vague as "Expected", so it is no reason to join requirements.
		return r.Requirement + ": " + generalize(line)
	}
}

func generalize(text string) string {
	return particulars.ReplaceAllStringFunc(text, func(match string) string {
		if strings.HasPrefix(match, "answered") {
			return match
		}
		return "…"
	})
}

// causes groups the results that need attention. Known failures do not.
func (r *Report) causes() []causeGroup {
	return groupByCause(slices.DeleteFunc(slices.Clone(r.Results), func(result Result) bool {
		return result.Status == Pass || result.Status == Known || result.Status == Skip && !result.Blocked
	}))
}

// groupByCause puts the cause of the most failures first. If an old compact report has no symptom
// for a result, the baseline's reason stands in for it.
func groupByCause(results []Result) (causes []causeGroup) {
	for _, g := range groupBy(results, func(r Result) string { return cmp.Or(r.Symptom(), r.Known, "no cause was recorded") }) {
		slices.SortStableFunc(g.Results, betterExample)
		cause := Cause{Symptom: g.Name, Totals: Count(g.Results), Example: g.Results[0].ID}
		if i := slices.IndexFunc(knownCauses, func(k knownCause) bool { return k.symptom == g.Name }); i >= 0 {
			cause.Hint = knownCauses[i].hint
			if slices.ContainsFunc(g.Results, cameThroughNginx) {
				cause.Nginx = knownCauses[i].nginx
			}
		}
		causes = append(causes, causeGroup{cause, g.Results})
	}
	slices.SortStableFunc(causes, func(a, b causeGroup) int {
		return cmp.Or(b.failures()-a.failures(), len(b.Results)-len(a.Results))
	})
	return causes
}

// betterExample prefers the worse status, then a check to a departure from the description, and
// then the shorter transcript.
func betterExample(a, b Result) int {
	return cmp.Or(severity(a.Status, b.Status), min(len(a.SeenIn), 1)-min(len(b.SeenIn), 1), len(a.Exchanges)-len(b.Exchanges))
}

// withCauses returns a copy of the report that has its causes filled in, for saving.
func (r *Report) withCauses() *Report {
	filled := *r
	filled.Results, filled.Causes = slices.Clone(r.Results), nil
	for i, result := range filled.Results {
		filled.Results[i].Cause = result.Symptom()
	}
	for _, cause := range filled.causes() {
		filled.Causes = append(filled.Causes, cause.Cause)
	}
	return &filled
}

func (c causeGroup) failures() int { return c.Totals.Fail + c.Totals.Error }

// Size counts the results in words, such as "3 failures, 1 blocked check".
func (c causeGroup) Size() string { return countProblems(c.Totals) }

func countProblems(t Totals) string {
	var parts []string
	for _, count := range []struct {
		n    int
		noun string
	}{{t.Fail, "failure"}, {t.Error, "error"}, {t.Warn, "warning"}, {t.Skip, "blocked check"}} {
		if count.n > 0 {
			parts = append(parts, plural(count.n, count.noun))
		}
	}
	return strings.Join(parts, ", ")
}

// heading is the line that introduces a cause.
func (c causeGroup) heading() string {
	return fmt.Sprintf("%-5s %s: %s", strings.ToUpper(string(c.Results[0].Status)), c.Size(), c.Symptom)
}

// advice is the hint and the change to nginx, or "".
func (c Cause) advice() string {
	switch {
	case c.Hint == "":
		return ""
	case c.Nginx == "":
		return "Hint: " + c.Hint
	default:
		return "Hint: " + c.Hint + " In nginx: " + c.Nginx
	}
}

// otherCauses sums up the causes that there is no room for.
func otherCauses(causes []causeGroup) string {
	var results []Result
	for _, cause := range causes {
		results = append(results, cause.Results...)
	}
	return fmt.Sprintf("and %s in the report: %s", plural(len(causes), "more cause"), countProblems(Count(results)))
}
