package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/gate"
	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/spec"
)

// selectionFlags say which checks to list or run.
type selectionFlags struct {
	profileFlags
	Only []string `placeholder:"PATTERN" help:"Only these checks: ids, starts of ids, or features."`
	Skip []string `placeholder:"PATTERN" help:"Not these checks."`

	// loaded, if set, is used instead of the profile that the flags name.
	loaded *spec.Profile
}

// loader builds the checks of a profile.
type loader func(*spec.Profile) ([]harness.Check, error)

func (f selectionFlags) plan(load loader) (p gate.Plan, err error) {
	p.Profile = f.loaded
	if p.Profile == nil {
		p.Profile, err = f.load()
		if err != nil {
			return p, err
		}
	}
	p.All, err = load(p.Profile)
	if err != nil {
		return p, err
	}
	if err := refuseUncheckedAdditions(p.Profile, p.All); err != nil {
		return p, err
	}
	p.Selected, err = harness.Select(p.All, f.Only, f.Skip)
	return p, err
}

// refuseUncheckedAdditions keeps a report from naming an added requirement that nothing has tested.
func refuseUncheckedAdditions(profile *spec.Profile, checks []harness.Check) error {
	if profile.Custom == nil {
		return nil
	}
	var mistakes []error
	for _, change := range profile.Custom.Changes {
		_, stillThere := profile.Requirement(change.ID)
		isChecked := slices.ContainsFunc(checks, func(c harness.Check) bool { return c.Requirement.ID == change.ID })
		if change.Where != "" && stillThere && !isChecked && !holdsForEveryReply(change.ID) {
			mistakes = append(mistakes, fmt.Errorf("%s: every check of %s needs a feature or a requirement that this profile lacks: add that too", change.Where, change.ID))
		}
	}
	return errors.Join(mistakes...)
}

// holdsForEveryReply reports whether a requirement has no checks, because every reply is judged by it.
func holdsForEveryReply(id string) bool { return strings.HasPrefix(id, "description.") }

type listCommand struct {
	selectionFlags
	IDs bool `name:"ids" help:"Print only the ids of the checks."`
}

func (c *listCommand) Run(out io.Writer) error {
	p, err := c.plan(harness.Load)
	if err != nil {
		return err
	}
	if custom := p.Profile.Custom; custom != nil && !c.IDs {
		fmt.Fprintf(out, "%s is a custom profile, which extends %s.\n\n", p.Profile.Name, custom.Extends)
	}
	for _, r := range p.Profile.Requirements {
		checks := slices.DeleteFunc(slices.Clone(p.Selected), func(c harness.Check) bool { return c.Requirement.ID != r.ID })
		switch {
		case c.IDs:
			for _, check := range checks {
				fmt.Fprintln(out, check.ID)
			}
		case len(checks) > 0 || holdsForEveryReply(r.ID) && len(p.Selected) == len(p.All):
			printRequirement(out, r, checks)
		}
	}
	return nil
}

func printRequirement(out io.Writer, r spec.Requirement, checks []harness.Check) {
	fmt.Fprintf(out, "%s\n  %s: %s\n  Source: %s\n", r.ID, r.Level, r.Text, r.Source)
	for _, check := range checks {
		fmt.Fprint(out, "    ", check.ID)
		if len(check.Features) > 0 {
			fmt.Fprint(out, " ", check.Features)
		}
		if check.Requirement.Level != r.Level {
			fmt.Fprintf(out, " (relaxed to %s)", check.Requirement.Level)
		}
		fmt.Fprintln(out)
	}
}
