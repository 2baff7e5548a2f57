package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/evidence"
	"github.com/pithos-api/pithos/conformance/internal/gate"
	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

const (
	parallelLimit = 256
	exploreLimit  = 12 * time.Hour
)

type runCommand struct {
	serverFlags
	selectionFlags

	Strict        bool   `help:"Fail a broken SHOULD too."`
	FailFast      bool   `help:"Stop at the first failure."`
	Baseline      string `placeholder:"FILE" help:"Known failures, one \"[intermittent] ID REASON\" to a line."`
	WriteBaseline string `placeholder:"FILE" help:"Write the baseline under which this run would pass."`

	Require     []string      `placeholder:"FEATURE" help:"Fail, not skip, the checks of these features if the server or the run lacks them."`
	Assume      []string      `placeholder:"FEATURE" help:"Check these features even if /info does not claim them."`
	IdleTimeout time.Duration `placeholder:"DURATION" help:"How long the server lets an upload stall. Without it, the check of 408 is skipped."`

	Parallel  int           `default:"128" placeholder:"N" help:"Run at most N checks at once (default: 128). The suite runs fewer if more would make the server slow."`
	Seed      int           `default:"1" help:"Sets the order of the checks, and the random sequences."`
	Sequences int           `default:"8" help:"How many random sequences each random check tries."`
	Explore   time.Duration `placeholder:"DURATION" help:"Also try new random sequences for this long, such as 10m."`
	FillTime  time.Duration `default:"1m" help:"Skip a check of the 10,000 limit if making its entries would take longer."`
	Keep      bool          `help:"Leave the checks' containers in place."`

	ReportDir string `default:"reports/latest" placeholder:"DIR" help:"Where to write the reports (default: reports/latest)."`
	Compact   string `placeholder:"FILE" help:"Also write report.json here, with statuses only."`
	Name      string `help:"The server's name, for the reports."`
}

// prepare validates the flags and loads the files that they name, before any request is sent.
func (c *runCommand) prepare(load loader) (p gate.Plan, config target.Config, err error) {
	config, err = c.config()
	if err != nil {
		return p, config, err
	}
	config.FillTime, config.Keep, config.Parallel, config.Seed, config.Sequences = c.FillTime, c.Keep, c.Parallel, c.Seed, c.Sequences
	if c.Parallel < 1 || c.Parallel > parallelLimit || c.Sequences < 1 || c.IdleTimeout < 0 {
		return p, config, fmt.Errorf("--parallel must be from 1 to %d, --sequences 1 or more, and --idle-timeout not negative", parallelLimit)
	}
	p, err = c.plan(load)
	if err != nil {
		return p, config, err
	}
	config.Require, config.Assume, config.IdleTimeout = c.Require, c.Assume, c.IdleTimeout
	config.Explore, config.Skip = c.Explore, c.Skip
	if err := cmp.Or(c.checkExplore(p), c.checkFeatures(p.Profile)); err != nil {
		return p, config, err
	}
	p.Policy = gate.Policy{FailFast: c.FailFast, Strict: c.Strict}
	if c.Baseline != "" {
		file, err := os.ReadFile(c.Baseline)
		if err == nil {
			p.Baseline, err = gate.ParseBaseline(file)
		} else if errors.Is(err, os.ErrNotExist) {
			err = fmt.Errorf("%w; a run with --write-baseline, and without --baseline, makes one", err)
		}
		if err != nil {
			return p, config, fmt.Errorf("baseline %s: %w", c.Baseline, err)
		}
	}
	return p, config, nil
}

// checkExplore refuses an --explore that would do nothing, or that would outlast the run.
func (c *runCommand) checkExplore(p gate.Plan) error {
	if c.Explore < 0 || c.Explore > exploreLimit {
		return fmt.Errorf("--explore must be from 0 to %v", exploreLimit)
	}
	if c.Explore > 0 && !slices.ContainsFunc(p.Selected, func(check harness.Check) bool { return check.Has(harness.Exploring) }) {
		return fmt.Errorf("--explore needs the check that `--only %s` selects, and this run leaves it out", harness.Exploring)
	}
	return nil
}

// checkFeatures refuses an --assume or --require that names no optional feature, which is likely a typo.
func (c *runCommand) checkFeatures(profile *spec.Profile) error {
	var optional []string
	for _, feature := range profile.Optional() {
		optional = append(optional, feature.Name)
	}
	requireKnown := func(flag string, given, known []string) error {
		for _, name := range given {
			if !slices.Contains(known, name) {
				return fmt.Errorf("--%s %q: the %s profile has no such optional feature (it has: %s)", flag, name, profile.Name, cmp.Or(strings.Join(known, ", "), "none"))
			}
		}
		return nil
	}
	return cmp.Or(requireKnown("assume", c.Assume, optional), requireKnown("require", c.Require, append(optional, target.SecondUserFeature, target.AdminUserFeature)))
}

func (c *runCommand) Run(out io.Writer) error {
	// The old reports go first, so that a run that is refused or killed leaves no stale verdict.
	if err := reports.Clear(c.ReportDir); err != nil {
		return fmt.Errorf("--report-dir: %w", err)
	}
	plan, config, err := c.prepare(harness.Load)
	if err != nil {
		return err
	}
	if err := c.prepareOutputs(); err != nil {
		return err
	}

	tally, url := c.execute(plan, config, out)
	report := tally.Report()
	report.URL, report.Server, report.Seed = url, c.Name, c.Seed
	for i, result := range report.Results {
		if len(result.Exchanges) > 0 {
			report.Results[i].Rerun = c.rerun(result)
		}
	}
	advice := ""
	if len(report.Leftovers) > 0 {
		advice = c.cleanupAdvice(os.Args[0], tally.Repair)
	}
	fmt.Fprint(out, render(report, out, strings.Count(advice, "\n")), advice)
	if err := c.save(tally, report); err != nil {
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

// prepareOutputs finds a mistyped path before the run, which may be long.
func (c *runCommand) prepareOutputs() error {
	if err := os.MkdirAll(c.ReportDir, 0o755); err != nil {
		return fmt.Errorf("--report-dir: %w", err)
	}
	for flag, path := range map[string]string{"write-baseline": c.WriteBaseline, "compact": c.Compact} {
		if file, err := os.Stat(path); err == nil && file.IsDir() {
			return fmt.Errorf("--%s: %s is a directory", flag, path)
		}
		if dir, err := os.Stat(filepath.Dir(path)); err != nil || !dir.IsDir() {
			return fmt.Errorf("--%s: there is no directory %s", flag, filepath.Dir(path))
		}
	}
	return nil
}

// execute runs the checks. It returns a tally even if the server cannot be reached, so that the
// reports can say why.
func (c *runCommand) execute(plan gate.Plan, config target.Config, out io.Writer) (_ *gate.Tally, url string) {
	ctx, stopCatching := interruptible()
	defer stopCatching()
	session, err := target.Connect(config, plan.Profile)
	err = c.withAdvice(err, "run", flagValue{"profile", c.Profile, spec.DefaultProfile})
	if err == nil {
		err = session.TakeLease(c.Wait, ctx.Done(), sayWaiting(out))
	}
	if err != nil {
		tally := gate.NewTally(gate.Plan{Profile: plan.Profile})
		tally.Add(harness.Event{Stopped: evidence.Printable(err.Error())})
		return tally, ""
	}
	formatter := evidence.Formatter{Session: session}
	url = formatter.Text(session.StorageURL())
	fmt.Fprintf(out, "Checking %s against %s (%d of %d checks)\n", url, profileTitle(plan.Profile), len(plan.Selected), len(plan.All))

	tally, progress := gate.NewTally(plan), newProgress(out, len(plan.Selected))
	defer progress.end()
	emit := func(event harness.Event) bool {
		added, keepGoing := tally.Add(event)
		progress.add(added)
		return keepGoing
	}
	overlap(&harness.Run{Session: session, Checks: plan.Selected, Grade: plan.Grade, Emit: emit, FailFast: plan.FailFast, Stop: ctx.Done(), Tick: progress.show})
	for _, leftover := range session.EndLease() {
		tally.Add(harness.Event{Leftovers: []string{formatter.Text(leftover)}})
	}
	return tally, url
}

func (c *runCommand) save(tally *gate.Tally, report *reports.Report) error {
	err := report.Save(c.ReportDir)
	if c.Compact != "" {
		err = errors.Join(err, saveCompact(report, c.Compact))
	}
	if c.WriteBaseline != "" {
		if report.Reason != "" {
			return errors.Join(err, errors.New("the baseline is not written, since the run was not judged in full"))
		}
		err = errors.Join(err, os.WriteFile(c.WriteBaseline, []byte(tally.NextBaseline()), 0o644))
	}
	return err
}

// saveCompact saves the short form of a report, which suits version control.
func saveCompact(report *reports.Report, path string) error {
	content, err := report.Compact()
	if err != nil {
		return err
	}
	return os.WriteFile(path, content, 0o644)
}
