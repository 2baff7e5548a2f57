package cli

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/pithos-api/pithos/conformance/internal/gate"
	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

const eventEntry = "conformance event"

// Test runs the `run` command under Ginkgo's own reporter, in one process or in each process of
// `ginkgo -p`. It writes no report files.
func Test(t ginkgo.GinkgoTestingT, args []string) error {
	var command runCommand
	parser, err := newParser(&command)
	if err != nil {
		return err
	}
	if _, err := parser.Parse(args); err != nil {
		return err
	}
	return command.runAsTest(t)
}

// TestWith is [Test] with typed options in place of flags and environment variables.
func TestWith(t ginkgo.GinkgoTestingT, options Options) error {
	command, err := options.command()
	if err != nil {
		return err
	}
	return command.runAsTest(t)
}

func (c *runCommand) runAsTest(t ginkgo.GinkgoTestingT) error {
	var plan gate.Plan
	// The verdict is reached here, because only ReportAfterSuite sees the results of all parallel processes.
	ginkgo.ReportAfterSuite("verdict", func(report types.Report) {
		if !report.SuiteConfig.DryRun {
			c.judge(plan, report)
		}
	})
	plan, config, err := c.prepare(harness.Preview)
	if err != nil {
		return err
	}
	session, err := target.Connect(config, plan.Profile)
	if err != nil {
		return err
	}
	run := &harness.Run{Session: session, Checks: plan.Selected, Grade: plan.Grade, Emit: func(event harness.Event) bool {
		encoded, _ := json.Marshal(event) // An event has no field that can fail to encode.
		ginkgo.AddReportEntry(eventEntry, string(encoded), ginkgo.ReportEntryVisibilityNever)
		return !plan.FailFast || !slices.ContainsFunc(event.Results, func(r reports.Result) bool { return r.Status == reports.Fail })
	}}
	run.UnderGinkgo(t)
	return nil
}

// judge fails the suite for faults that belong to no single spec, such as a departure from the
// description, or account metadata that could not be restored.
func (c *runCommand) judge(plan gate.Plan, suite types.Report) {
	tally := gate.NewTally(plan)
	for _, spec := range suite.SpecReports {
		for _, entry := range spec.ReportEntries {
			var event harness.Event
			if entry.Name == eventEntry && json.Unmarshal([]byte(entry.StringRepresentation()), &event) == nil {
				tally.Add(event)
			}
		}
	}
	report := tally.Report()
	text := report.Text()
	if len(report.Leftovers) > 0 {
		text += c.cleanupAdvice("pithos-conformance", tally.Repair)
	}
	if report.Verdict != reports.Conforms || tally.Repair != "" {
		ginkgo.Fail(strings.TrimSpace(text))
	} else if len(report.Leftovers) > 0 || report.CustomProfile != nil {
		fmt.Print(text)
	}
}
