package gate_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/gate"
	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/target/targettest"
	"github.com/pithos-api/pithos/reports"
)

func TestTheVerdict(t *testing.T) {
	first := func(r reports.Result) reports.Result {
		r.ID = "a.b/first"
		return r
	}
	pass, fail := reports.Result{Status: reports.Pass}, reports.Result{Status: reports.Fail}
	known := reports.Result{Status: reports.Known, Operation: "putObject"}
	skip := reports.Result{Status: reports.Skip}
	blockedBy := func(op string) reports.Result {
		return reports.Result{Status: reports.Skip, Blocked: true, Operation: op}
	}

	for name, c := range map[string]struct {
		first, second reports.Result
		baseline      gate.Baseline
		verdict       reports.Verdict
	}{
		"a pass and a skip":            {pass, skip, nil, reports.Conforms},
		"a failure":                    {pass, fail, nil, reports.Nonconforming},
		"only skips":                   {skip, skip, nil, reports.NotJudged},
		"an error":                     {pass, reports.Result{Status: reports.Error}, nil, reports.NotJudged},
		"blocked by a known failure":   {known, blockedBy("putObject"), nil, reports.Conforms},
		"blocked by something else":    {known, blockedBy("putContainer"), nil, reports.NotJudged},
		"a baseline entry that passes": {pass, pass, gate.Baseline{{ID: "a.b/*"}}, reports.Nonconforming},
		"an intermittent pass":         {pass, pass, gate.Baseline{{ID: "a.b/*", Intermittent: true}}, reports.Conforms},
		"an intermittent departure":    {pass, pass, gate.Baseline{{ID: "description.status/getObject.500", Intermittent: true}}, reports.Conforms},
		"a departure that is not seen": {pass, pass, gate.Baseline{{ID: "description.status/getObject.500"}}, reports.Nonconforming},
		"an intermittent unknown id":   {pass, pass, gate.Baseline{{ID: "x.y/z", Intermittent: true}}, reports.Nonconforming},
		"a baseline entry for nothing": {pass, pass, gate.Baseline{{ID: "x.y/z"}}, reports.Nonconforming},
	} {
		tally := newTally(t, c.baseline)
		c.second.ID = "a.b/second"

		tally.Add(harness.Event{Results: []reports.Result{first(c.first), c.second}})

		NewWithT(t).Expect(tally.Report().Verdict).To(Equal(c.verdict), name)
	}
}

func TestARunThatLeavesACheckOutIsNotJudged(t *testing.T) {
	tally := newTally(t, nil)

	tally.Add(harness.Event{Results: []reports.Result{{ID: "a.b/first", Status: reports.Pass}}})

	NewWithT(t).Expect(tally.Report()).To(And(HaveField("Verdict", reports.NotJudged), HaveField("Reason", "the run was interrupted")))
}

func newTally(t *testing.T, baseline gate.Baseline) *gate.Tally {
	t.Helper()
	checks := []harness.Check{{ID: "a.b/first"}, {ID: "a.b/second"}}
	return gate.NewTally(gate.Plan{Policy: gate.Policy{Baseline: baseline}, Profile: targettest.Profile(t), All: checks, Selected: checks})
}
