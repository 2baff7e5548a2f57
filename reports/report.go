// Package reports defines the result of a conformance run, and renders it in several formats.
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

// Report is the result of one run, as saved in report.json.
type Report struct {
	Verdict Verdict `json:"verdict"`

	// Reason says why the run was not judged, or why it stopped early.
	Reason string `json:"reason,omitempty"`

	// Suite is the version of the suite, and Description the SHA-256 of the
	// OpenAPI document that it used.
	Suite       string `json:"suite"`
	Description string `json:"description"`

	// Server is the name that the user gave the server, if any.
	Server string `json:"server,omitempty"`

	Profile string    `json:"profile"`
	URL     string    `json:"url"`
	Started time.Time `json:"started"`
	Seconds float64   `json:"seconds"`
	Seed    int       `json:"seed"`

	// CustomProfile says how the profile differs from a built-in one. It is nil if the profile is built in.
	CustomProfile *spec.Custom `json:"custom_profile,omitempty"`

	Totals  Totals   `json:"totals"`
	Results []Result `json:"results"`

	// Causes groups the results that need attention, with the cause of the most failures first.
	// Saving a report works them out, so only a report that was read has them.
	Causes []Cause `json:"causes,omitempty"`

	// Coverage has a cell for each status that is documented or was seen.
	Coverage []Cell `json:"coverage,omitempty"`

	// Exercised counts the exchanges that showed each status, reply header and parameter:
	// "getObject.206", "getObject.206.content-range", "getObject.header.range".
	Exercised map[string]int `json:"exercised,omitempty"`

	// Renewals counts the requests that were sent again because the token had expired.
	Renewals int `json:"renewals,omitempty"`

	// Retried counts the checks that failed while others ran, and passed when they were run again alone.
	Retried int `json:"retried,omitempty"`

	// Throttling is how often the server told the suite to slow down.
	Throttling Throttling `json:"throttling,omitzero"`

	// Leftovers is what the suite made and could not remove.
	Leftovers []string `json:"leftovers,omitempty"`
}

// Throttling counts the replies of 429, of 498, and of 503 with Retry-After, and the time that the
// suite waited because of them.
type Throttling struct {
	Replies int     `json:"replies"`
	Seconds float64 `json:"seconds"`
}

// Add adds the counts of other.
func (t *Throttling) Add(other Throttling) {
	t.Replies, t.Seconds = t.Replies+other.Replies, t.Seconds+other.Seconds
}

// Result is the outcome of a check, or one way in which replies differed from the OpenAPI
// description during the checks.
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

	// Cause is the [Result.Symptom] as it was saved.
	Cause string `json:"cause,omitempty"`

	// Blocked marks a skip whose cause is a failed set-up.
	Blocked bool `json:"blocked,omitempty"`

	// Operation is the OpenAPI operation of the exchange that failed.
	Operation string `json:"operation,omitempty"`

	// Known is the baseline's reason for the failure.
	Known string `json:"known,omitempty"`

	// Count is how many replies differed from the description in this way, and SeenIn is the first
	// check that got such a reply.
	Count  int    `json:"count,omitempty"`
	SeenIn string `json:"seen_in,omitempty"`

	// Exchanges are the check's exchanges, ending with the exchange that failed.
	Exchanges []Exchange `json:"exchanges,omitempty"`

	// Curl is a shell script that sends the same requests, from the report's
	// directory. Files are the long bodies that it reads.
	Curl  string `json:"curl,omitempty"`
	Files []File `json:"files,omitempty"`

	// Seed is the --seed whose first random sequence is the one that failed.
	Seed *int `json:"seed,omitempty"`

	// Rerun is the command that runs this one check again.
	Rerun string `json:"rerun,omitempty"`

	Seconds float64 `json:"seconds,omitempty"`

	// SettleSeconds is how long the check waited for listings or counters to become consistent.
	SettleSeconds float64 `json:"settle_seconds,omitempty"`
}

// BaselineRequirement is the requirement under which a stale line of the baseline is reported.
// Such a failure says nothing about the server.
const BaselineRequirement = "baseline"

// BodyDir is the subdirectory of a report's directory that holds its [File]s.
const BodyDir = "bodies"

// File is a request body. Data is saved beside report.json, not in it.
type File struct {
	Name string `json:"name"`
	Data []byte `json:"data,omitempty"`
}

// Cell is how often an operation answered with a status.
type Cell struct {
	Operation  string `json:"operation"`
	Status     int    `json:"status"`
	Documented bool   `json:"documented"`
	Count      int    `json:"count"`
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

// groupBy groups results by key, in the order in which the keys first appear.
func groupBy(results []Result, key func(Result) string) (groups []group) {
	position := map[string]int{}
	for _, r := range results {
		i, seen := position[key(r)]
		if !seen {
			i = len(groups)
			position[key(r)] = i
			groups = append(groups, group{Name: key(r)})
		}
		groups[i].Results = append(groups[i].Results, r)
	}
	return groups
}
