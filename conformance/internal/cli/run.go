package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/formatter"

	"github.com/pithos-api/pithos/conformance/internal/gate"
	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// selectionFlags say which checks are meant.
type selectionFlags struct {
	profileFlags
	Only []string `placeholder:"PATTERN" help:"Only these checks: ids, starts of ids, or features."`
	Skip []string `placeholder:"PATTERN" help:"Not these checks."`
}

func (f selectionFlags) checks() (*spec.Profile, []harness.Check, error) {
	profile, err := f.load()
	if err != nil {
		return nil, nil, err
	}
	all, err := harness.Load(profile)
	if err != nil {
		return nil, nil, err
	}
	selected, err := harness.Select(all, f.Only, f.Skip)
	return profile, selected, err
}

type runCommand struct {
	serverFlags
	selectionFlags

	FillTime  time.Duration `default:"1m" help:"Skip a check of the 10,000 limit if making its entries would take longer."`
	Strict    bool          `help:"Fail a broken SHOULD too."`
	FailFast  bool          `help:"Stop at the first failure."`
	ReportDir string        `default:"reports/latest" placeholder:"DIR" help:"Where to write the reports (default: reports/latest)."`
}

// plan is a run that has been checked for mistakes, and has not yet touched the server.
type plan struct {
	profile *spec.Profile
	checks  []harness.Check
	config  target.Config
	policy  gate.Policy
}

func (c *runCommand) plan() (p plan, err error) {
	if p.config, err = c.config(); err != nil {
		return p, err
	}
	p.config.FillTime = c.FillTime
	p.policy = gate.Policy{FailFast: c.FailFast, Strict: c.Strict}
	p.profile, p.checks, err = c.checks()
	return p, err
}

func (c *runCommand) Run(out io.Writer) error {
	p, err := c.plan()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(c.ReportDir, 0o755); err != nil {
		return fmt.Errorf("--report-dir: %w", err)
	}

	report := p.carryOut(out)
	fmt.Fprint(out, report.Text())
	if err := report.Save(c.ReportDir); err != nil {
		return err
	}
	fmt.Fprintf(out, "%.1f s. The reports are in %s.\n", report.Seconds, c.ReportDir)

	switch report.Verdict {
	case reports.Conforms:
		return nil
	case reports.Nonconforming:
		return exit(exitNonconforming)
	default:
		return exit(exitNotJudged)
	}
}

// carryOut returns a report even if the server cannot be reached, so that an
// older one is never taken for this run's.
func (p plan) carryOut(out io.Writer) *reports.Report {
	session, err := target.Connect(p.config, p.profile)
	if err != nil {
		tally := gate.NewTally(p.policy, p.profile.Name, nil)
		tally.Add(harness.Event{Stopped: err.Error()})
		return tally.Report("")
	}
	fmt.Fprintf(out, "Running %d checks of the %s profile against %s\n", len(p.checks), p.profile.Name, session.StorageURL())

	tally := gate.NewTally(p.policy, p.profile.Name, p.checks)
	run := &harness.Run{Session: session, Checks: p.checks, Grade: p.policy.Grade, Emit: func(event harness.Event) bool {
		_, goOn := tally.Add(event)
		return goOn
	}}
	suiteConfig, _ := ginkgo.GinkgoConfiguration()
	// Shuffled, checks that wait for the clock find some of that time already spent.
	suiteConfig.RandomizeAllSpecs, suiteConfig.RandomSeed, suiteConfig.Timeout = true, 1, 24*time.Hour
	formatter.ColorableStdOut = io.Discard // the report speaks instead of Ginkgo
	run.Start(noTest{}, suiteConfig)
	return tally.Report(session.StorageURL())
}

type noTest struct{}

func (noTest) Fail() {}
