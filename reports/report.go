// Package reports is the result of a conformance run, and its renderings.
package reports

import (
	"fmt"
	"strings"
	"time"

	"github.com/pithos-api/pithos/spec"
)

// Status is how a check ended.
type Status string

// The statuses.
const (
	Pass  Status = "pass"
	Fail  Status = "fail"
	Warn  Status = "warn"  // a SHOULD failed
	Skip  Status = "skip"  // it does not apply, or it is blocked
	Known Status = "known" // it failed, and the baseline says why
	Error Status = "error" // the suite could not carry it out
)

// Verdict is what a run says of a server.
type Verdict string

// The verdicts, which are exit statuses 0, 1 and 2.
const (
	Conforms      Verdict = "conforms"
	Nonconforming Verdict = "does-not-conform"
	NotJudged     Verdict = "not-judged"
)

// Report is one run. It is report.json.
type Report struct {
	Verdict Verdict `json:"verdict"`

	// Reason says why the run was not judged, or why it stopped early.
	Reason string `json:"reason,omitempty"`

	Profile string    `json:"profile"`
	URL     string    `json:"url"`
	Started time.Time `json:"started"`
	Seconds float64   `json:"seconds"`

	Totals  Totals   `json:"totals"`
	Results []Result `json:"results"`

	// Exercised counts the exchanges that showed each point of the description:
	// "getObject.206", "getObject.206.content-range", "getObject.header.range".
	Exercised map[string]int `json:"exercised,omitempty"`

	// Leftovers is what the suite made and could not remove.
	Leftovers []string `json:"leftovers,omitempty"`
}

// Result is a check, or a departure from the description that checks saw in passing.
type Result struct {
	ID          string     `json:"id"`
	Requirement string     `json:"requirement"`
	Level       spec.Level `json:"level"`
	Status      Status     `json:"status"`

	Title  string `json:"title,omitempty"`
	Text   string `json:"text,omitempty"` // of the requirement
	Source string `json:"source,omitempty"`

	// Message says what went wrong, or why the check was skipped.
	Message    string     `json:"message,omitempty"`
	Mismatches []Mismatch `json:"mismatches,omitempty"`

	// Blocked marks a skip whose cause is a failed set-up.
	Blocked bool `json:"blocked,omitempty"`

	// Count is how many replies showed a departure.
	Count int `json:"count,omitempty"`

	// Exchanges lead up to the one at fault, which is the last.
	Exchanges []Exchange `json:"exchanges,omitempty"`

	Seconds float64 `json:"seconds"`
}

// area returns the first word of the requirement's id.
func (r Result) area() string {
	area, _, _ := strings.Cut(r.Requirement, ".")
	return area
}

// Mismatch is one difference between a reply and what it should be.
type Mismatch struct {
	Subject  string `json:"subject"`
	Expected string `json:"expected"`
	Actual   string `json:"actual"`
}

func (m Mismatch) String() string {
	return fmt.Sprintf("%s: expected %s, got %s", m.Subject, m.Expected, m.Actual)
}

// Exchange is a request and its reply as they went over the wire, with secrets
// hidden, long bodies cut, and unprintable bytes escaped.
type Exchange struct {
	Request  string `json:"request"`
	Response string `json:"response"`
}

// Totals counts results by status.
type Totals struct {
	Pass  int `json:"pass"`
	Fail  int `json:"fail"`
	Warn  int `json:"warn"`
	Skip  int `json:"skip"`
	Known int `json:"known"`
	Error int `json:"error"`
}

// Count returns the totals of results.
func Count(results []Result) (t Totals) {
	counters := map[Status]*int{Pass: &t.Pass, Fail: &t.Fail, Warn: &t.Warn, Skip: &t.Skip, Known: &t.Known, Error: &t.Error}
	for _, r := range results {
		if counter := counters[r.Status]; counter != nil {
			*counter++
		}
	}
	return t
}

// group is results that share an area or a requirement.
type group struct {
	Name    string
	Results []Result
}

// groupBy keeps the order in which the groups first appear.
func groupBy(results []Result, key func(Result) string) (groups []group) {
	position := map[string]int{}
	for _, r := range results {
		i, seen := position[key(r)]
		if !seen {
			i, position[key(r)] = len(groups), len(groups)
			groups = append(groups, group{Name: key(r)})
		}
		groups[i].Results = append(groups[i].Results, r)
	}
	return groups
}
