package reports

import (
	"encoding/xml"
	"io"
)

type junitCounts struct {
	Name     string  `xml:"name,attr"`
	Tests    int     `xml:"tests,attr"`
	Failures int     `xml:"failures,attr"`
	Errors   int     `xml:"errors,attr"`
	Skipped  int     `xml:"skipped,attr"`
	Time     float64 `xml:"time,attr"`
}

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	junitCounts
	Cases []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name      string     `xml:"name,attr"`
	ClassName string     `xml:"classname,attr"`
	Time      float64    `xml:"time,attr"`
	Failure   *junitNote `xml:"failure"`
	Error     *junitNote `xml:"error"`
	Skipped   *junitNote `xml:"skipped"`
	Output    string     `xml:"system-out,omitempty"`
}

type junitNote struct {
	Message string `xml:"message,attr"`
	Detail  string `xml:",chardata"`
}

func (r *Report) writeJUnit(w io.Writer) error {
	results := append(r.profileResults(), r.Results...)
	if r.Verdict == NotJudged { // without an error, a CI page would show green
		results = append([]Result{{ID: "run", Requirement: "run", Status: Error, Message: r.Reason}}, results...)
	}
	root := junitSuites{junitCounts: countJUnit("pithos-conformance", results)}
	root.Time = r.Seconds
	for _, area := range groupBy(results, Result.area) {
		suite := junitSuite{junitCounts: countJUnit(area.Name, area.Results)}
		for _, result := range area.Results {
			suite.Cases = append(suite.Cases, result.junit())
		}
		root.Suites = append(root.Suites, suite)
	}

	document, err := xml.MarshalIndent(root, "", "  ")
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, xml.Header+string(document)+"\n")
	return err
}

func countJUnit(name string, results []Result) junitCounts {
	t := Count(results)
	counts := junitCounts{Name: name, Tests: len(results), Failures: t.Fail, Errors: t.Error, Skipped: t.Skip + t.Known}
	for _, r := range results {
		counts.Time += r.Seconds
	}
	counts.Time = float64(int(counts.Time*1000)) / 1000
	return counts
}

// junit converts a result to a test case. JUnit has no warnings, so a failed SHOULD passes with
// its details as output.
func (r Result) junit() junitCase {
	c := junitCase{Name: r.ID, ClassName: r.Requirement, Time: r.Seconds}
	note := &junitNote{Message: r.Headline(), Detail: r.explanation()}
	switch r.Status {
	case Fail:
		c.Failure = note
	case Error:
		c.Error = note
	case Skip, Known:
		c.Skipped = &junitNote{Message: note.Message}
	case Warn:
		c.Output = note.Detail
	case Pass:
	}
	return c
}
