package harness_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/target/targettest"
	"github.com/pithos-api/pithos/reports"
)

var scratch = CurrentScratch

// asleep and awake count the sleeping checks that have begun and ended their sleep.
var asleep, awake int

// The stub server answers 201, except for the container "full".
var _ = ginkgo.Describe("a sample", Requirement("container.create"), func() {
	ginkgo.It("passes", func() { Expect(scratch.Unused().Put()).To(Reply(Success())) })
	ginkgo.It("fails", func() { Expect(scratch.Unused().Put()).To(Reply(Refusal())) })
	ginkgo.It("is blocked", func() { scratch.Named("full").Create() })
	ginkgo.It("skips", func() { scratch.Skip("no " + targettest.Token) })
	ginkgo.It("panics", func() { panic("a bug") })
	ginkgo.It("lacks a required feature", func() { scratch.Second() })
	ginkgo.It("is not selected", func() {})

	ginkgo.It("sleeps and passes", Sleeping(func() {
		stem := scratch.Stem
		asleep++
		Sleep(time.Second)
		Expect(asleep).To(Equal(2), "the other check must start meanwhile")
		Expect(scratch.Stem).To(Equal(stem))
		awake++
	}))
	ginkgo.It("sleeps and fails", Sleeping(func() {
		asleep++
		Sleep(time.Second)
		awake++
		Expect(scratch.Unused().Put()).To(Reply(Refusal()))
	}))
	ginkgo.Context("with a variable", func() {
		var stem string
		ginkgo.BeforeEach(func() { stem = scratch.Stem })
		for _, name := range []string{"first", "second"} {
			ginkgo.It(name, Sleeping(func() {
				Sleep(500 * time.Millisecond)
				Expect(stem).To(Equal(scratch.Stem))
			}))
		}
	})
	ginkgo.It("panics out of turn", AtEndOfSecond(func() { panic("a bug") }))
	ginkgo.It("skips out of turn", AtEndOfSecond(func() { scratch.Skip("no") }))
	ginkgo.It("follows the sleepers", ginkgo.Serial, func() { Expect(awake).To(Equal(asleep)) })

	ginkgo.Context("The Owner's", ginkgo.Serial, Needs(Hashmaps), func() { ginkgo.It("2nd (key)", func() {}) })
	ginkgo.It("needs a requirement of Swift's", Given("slo.get"), func() {})
	ginkgo.It("needs a feature of Swift's", Needs(Symlinks), func() {})
	ginkgo.It("is replaced", Unless("object.get"), func() {})
})

func TestSpecsBecomeChecksAndResults(t *testing.T) {
	g := NewWithT(t)
	all, err := Load(targettest.Profile(t))
	g.Expect(all, err).To(HaveLen(15), "three specs do not apply to the profile")
	g.Expect(all).To(ContainElement(And(
		HaveField("ID", "container.create/the-owners-2nd-key"), HaveField("Serial", true), HaveField("Features", ConsistOf(Hashmaps)),
	)))

	selected, err := Select(all, nil, []string{"container.create/is-not-selected", "hashmaps"})
	g.Expect(err).To(Succeed())
	stub := targettest.New(t, target.Config{Require: []string{target.SecondUserFeature}}, func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodPut && strings.HasSuffix(r.URL.Path, "full") {
			w.WriteHeader(499)
		} else {
			w.WriteHeader(http.StatusCreated)
		}
	})
	results := map[string]reports.Result{}
	run := &Run{
		Session: stub.Session, Checks: selected, Grade: func(r reports.Result) reports.Result { return r },
		Emit: func(event Event) bool {
			for _, result := range event.Results {
				results[strings.TrimPrefix(result.ID, "container.create/")] = result
			}
			return true
		},
	}

	run.Overlap()

	for id, expected := range map[string]struct {
		status  reports.Status
		message string
	}{
		"passes":                   {reports.Pass, "^$"},
		"fails":                    {reports.Fail, "^container PUT answered 201$"},
		"is-blocked":               {reports.Skip, "^blocked: container PUT answered 499$"},
		"skips":                    {reports.Skip, `^no \[hidden\]$`},
		"panics":                   {reports.Error, "a bug$"},
		"sleeps-and-passes":        {reports.Pass, "^$"},
		"sleeps-and-fails":         {reports.Fail, "^container PUT answered 201$"},
		"panics-out-of-turn":       {reports.Error, `run_test.go:\d+: a bug$`},
		"skips-out-of-turn":        {reports.Skip, "^no$"},
		"with-a-variable-first":    {reports.Pass, "^$"},
		"with-a-variable-second":   {reports.Pass, "^$"},
		"follows-the-sleepers":     {reports.Pass, "^$"},
		"lacks-a-required-feature": {reports.Fail, "^--require has second-user"},
	} {
		g.Expect(results[id]).To(And(HaveField("Status", expected.status), HaveField("Message", MatchRegexp(expected.message))), id)
	}
	g.Expect(results).NotTo(HaveKey("is-not-selected"))
	g.Expect(results["fails"].Mismatches).To(ConsistOf(reports.Mismatch{Subject: "status", Expected: "4xx", Actual: "201"}))
	g.Expect(results["is-blocked"].Blocked).To(BeTrue())
	g.Expect(results["description.status/putContainer.499"].SeenIn).To(Equal("container.create/is-blocked"))
}
