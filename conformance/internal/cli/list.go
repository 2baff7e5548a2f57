package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/gate"
	"github.com/pithos-api/pithos/conformance/internal/harness"
)

// selectionFlags say which checks are meant.
type selectionFlags struct {
	profileFlags
	Only []string `placeholder:"PATTERN" help:"Only these checks: ids, starts of ids, or features."`
	Skip []string `placeholder:"PATTERN" help:"Not these checks."`
}

func (f selectionFlags) plan() (p gate.Plan, err error) {
	if p.Profile, err = f.load(); err != nil {
		return p, err
	}
	if p.All, err = harness.Load(p.Profile); err != nil {
		return p, err
	}
	p.Selected, err = harness.Select(p.All, f.Only, f.Skip)
	return p, err
}

type listCommand struct {
	selectionFlags
	IDs bool `name:"ids" help:"Print only the ids of the checks."`
}

func (c *listCommand) Run(out io.Writer) error {
	p, err := c.plan()
	if err != nil {
		return err
	}
	for _, r := range p.Profile.Requirements {
		checks := slices.DeleteFunc(slices.Clone(p.Selected), func(c harness.Check) bool { return c.Requirement.ID != r.ID })
		// A requirement without checks of its own holds for every reply.
		if !c.IDs && (len(checks) > 0 || len(p.Selected) == len(p.All)) {
			fmt.Fprintf(out, "%s\n  %s: %s\n  Source: %s\n", r.ID, r.Level, r.Text, r.Source)
		}
		for _, check := range checks {
			if c.IDs {
				fmt.Fprintln(out, check.ID)
			} else {
				fmt.Fprintln(out, strings.TrimSuffix(fmt.Sprint("    ", check.ID, " ", check.Features), " []"))
			}
		}
	}
	return nil
}
