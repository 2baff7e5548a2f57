package gate_test

import (
	"testing"

	. "github.com/onsi/gomega"
	"golang.org/x/text/encoding/unicode"

	"github.com/pithos-api/pithos/conformance/internal/gate"
	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

func TestABaselineReadsTheSameHoweverItIsSaved(t *testing.T) {
	const plain = "object.get/small é is lost\nhashmap.trim/* see #12\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain)
	for name, file := range map[string]string{
		"plain":    plain,
		"Windows":  "\ufeffobject.get/small é is lost\r\nhashmap.trim/* see #12",
		"old Mac":  "object.get/small é is lost\rhashmap.trim/* see #12\r",
		"UTF-16":   utf16,
		"comments": "# known\n\n  object.get/small:\té is lost  \n\t\nhashmap.trim/*\u00a0 # see #12\n",
	} {
		NewWithT(t).Expect(gate.ParseBaseline([]byte(file))).To(HaveExactElements(
			And(HaveField("ID", "object.get/small"), HaveField("Reason", "é is lost")),
			And(HaveField("ID", "hashmap.trim/*"), HaveField("Reason", "see #12")),
		), name)
	}
}

func TestABrokenBaselineIsRefusedByLine(t *testing.T) {
	for file, message := range map[string]string{
		"a.b/c why\n\na.b/d\n":      "line 3: a.b/d needs a reason",
		"a.b/c why\na.b/c again":    "line 2: a.b/c is already on line 1",
		"* everything":              `line 1: "*" is not an id`,
		"object.* everything":       `line 1: "object.*" is not an id`,
		"intermittent":              `line 1: "intermittent" is not an id`,
		"intermittent a.b/c":        "line 1: a.b/c needs a reason",
		"sometimes a.b/c why":       `line 1: "sometimes" is not an id`,
		"<<<<<<< HEAD":              "line 1",
		"\x1b[31ma.b/c\x1b[0m why":  "line 1 has a terminal's escape codes",
		"a.b/c caf\xe9":             "line 1 is not UTF-8",
		"a\x00.\x00b\x00 \x00w\x00": "line 1 is not UTF-8",
	} {
		NewWithT(t).Expect(gate.ParseBaseline([]byte(file))).Error().To(MatchError(ContainSubstring(message)))
	}
}

func TestOnlyAWordBeforeTheIDMarksAFailureAsIntermittent(t *testing.T) {
	const file = "intermittent a.b/c a race\nIntermittent:\ta.b/d a race\na.b/e intermittent, they say\n"

	NewWithT(t).Expect(gate.ParseBaseline([]byte(file))).To(Equal(gate.Baseline{
		{Line: 1, ID: "a.b/c", Reason: "a race", Intermittent: true},
		{Line: 2, ID: "a.b/d", Reason: "a race", Intermittent: true},
		{Line: 3, ID: "a.b/e", Reason: "intermittent, they say"},
	}))
}

func TestTheNextBaselineKeepsAnIntermittentFailureWhetherOrNotItShowed(t *testing.T) {
	for outcome, graded := range map[reports.Status]reports.Status{reports.Pass: reports.Pass, reports.Fail: reports.Known} {
		g := NewWithT(t)
		tally := newTally(t, gate.Baseline{{ID: "a.b/first", Reason: "a race", Intermittent: true}, {ID: "a.b/second", Reason: "fixed"}})
		first := tally.Grade(reports.Result{ID: "a.b/first", Status: outcome})

		tally.Add(harness.Event{Results: []reports.Result{first, {ID: "a.b/second", Status: reports.Pass}}})

		g.Expect(first.Status).To(Equal(graded))
		g.Expect(tally.NextBaseline()).To(HaveSuffix("fails.\nintermittent a.b/first  a race\n"))
	}
}

func TestOnlyAFailureCanBeKnown(t *testing.T) {
	policy := gate.Policy{Baseline: gate.Baseline{{ID: "a/*", Reason: "why"}}}
	for status, graded := range map[reports.Status]reports.Status{
		reports.Fail: reports.Known, reports.Error: reports.Error, reports.Skip: reports.Skip, reports.Pass: reports.Pass,
	} {
		NewWithT(t).Expect(policy.Grade(reports.Result{ID: "a/b", Level: spec.Must, Status: status}).Status).To(Equal(graded))
	}
}
