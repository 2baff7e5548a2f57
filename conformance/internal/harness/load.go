package harness

import (
	"fmt"
	"slices"
	"strings"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/pithos-api/pithos/spec"
)

// Load builds the checks for a profile, for [Run.Overlap], and returns them sorted by id. Ginkgo can no longer
// run the specs afterwards.
func Load(p *spec.Profile) ([]Check, error) {
	profile, declaring = p, root
	var found collection
	walkSpecs(found.add)
	return found.sorted()
}

// Preview is [Load] for [Run.UnderGinkgo]. Ginkgo builds its tree only once, so a process can preview only
// one profile.
func Preview(p *spec.Profile) ([]Check, error) {
	profile, declaring = p, nil
	var found collection
	for _, report := range ginkgo.PreviewSpecs("").SpecReports {
		if report.LeafNodeType == types.NodeTypeIt && report.State != types.SpecStateSkipped {
			found.add(report, place{})
		}
	}
	return found.sorted()
}

// collection gathers the checks that apply to the profile.
type collection struct {
	checks []Check
	err    error
}

func (c *collection) add(report types.SpecReport, at place) {
	check, applies := describe(report)
	if id, _, _ := strings.Cut(check.ID, "/"); !profile.Catalogued(id) {
		c.err = fmt.Errorf("the check %q names no requirement of the catalogue", check.Title)
	}
	if applies {
		check.place = at
		c.checks = append(c.checks, check)
	}
}

func (c *collection) sorted() ([]Check, error) {
	slices.SortFunc(c.checks, byID)
	for i := 1; i < len(c.checks); i++ {
		if c.checks[i].ID == c.checks[i-1].ID {
			return nil, fmt.Errorf("two checks have the id %s", c.checks[i].ID)
		}
	}
	return c.checks, c.err
}

func byID(a, b Check) int { return strings.Compare(a.ID, b.ID) }
