package reports_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

const hostile = "<script>x</script> ]]> | [a](http://b) `c` @d"

func sample() *reports.Report {
	r := &reports.Report{
		Verdict: reports.Nonconforming, Reason: hostile, Server: hostile, URL: hostile, Profile: "pithos",
		Description: "sha256:" + strings.Repeat("0", 64), Leftovers: []string{hostile},
		Coverage: []reports.Cell{{Operation: "getObject", Status: 200, Documented: true, Count: 3}},
	}
	for _, status := range []reports.Status{reports.Pass, reports.Fail, reports.Warn, reports.Skip, reports.Known, reports.Error} {
		result := reports.Result{ID: "area.rule/" + string(status), Requirement: "area.rule", Level: spec.Must, Status: status}
		if status != reports.Pass {
			result.Message, result.Known, result.Curl, result.Rerun = hostile, hostile, hostile, hostile
			result.Mismatches = []reports.Mismatch{{Subject: hostile, Expected: hostile, Actual: hostile}}
			result.Exchanges = []reports.Exchange{{Request: hostile, Response: hostile}, {Request: hostile, Response: hostile}}
			result.Files = []reports.File{{Name: "0123456789abcdef", Data: []byte("body")}}
		}
		r.Results = append(r.Results, result)
	}
	r.Totals = reports.Count(r.Results)
	return r
}

func saved(t *testing.T, r *reports.Report, name string) []byte {
	t.Helper()
	dir := t.TempDir()
	NewWithT(t).Expect(r.Save(dir)).To(Succeed())
	content, err := os.ReadFile(filepath.Join(dir, name))
	NewWithT(t).Expect(err).To(Succeed())
	return content
}

func TestReportsMatchTheSchema(t *testing.T) {
	g := NewWithT(t)
	schema, err := jsonschema.NewCompiler().Compile("report.schema.json")
	g.Expect(err).To(Succeed())
	compact, err := sample().Compact()
	g.Expect(err).To(Succeed())

	for _, content := range [][]byte{saved(t, sample(), "report.json"), compact} {
		value, err := jsonschema.UnmarshalJSON(bytes.NewReader(content))
		g.Expect(err).To(Succeed())
		g.Expect(schema.Validate(value)).To(Succeed())
	}
	for described, goType := range map[*jsonschema.Schema]reflect.Type{
		schema: reflect.TypeFor[reports.Report](), schema.Properties["results"].Items2020.Ref: reflect.TypeFor[reports.Result](),
		schema.Properties["causes"].Items2020: reflect.TypeFor[reports.Cause](),
	} {
		g.Expect(described.Properties).To(HaveLen(goType.NumField()))
		for field := range goType.Fields() {
			name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			g.Expect(described.Properties).To(HaveKey(name))
		}
	}
}

func TestTextFromAServerIsEscaped(t *testing.T) {
	g := NewWithT(t)

	g.Expect(string(saved(t, sample(), "report.html"))).To(And(ContainSubstring("&lt;script&gt;x"), Not(ContainSubstring("<script>x"))))
	for _, markdown := range []string{string(saved(t, sample(), "summary.md")), reports.Compare([]*reports.Report{sample()})} {
		g.Expect(markdown).To(ContainSubstring("&#60;script&#62;x"))
		g.Expect(markdown).NotTo(MatchRegexp("<script|\\| \\[|`c|@d|://"))
	}
}

func TestJUnitCountsWhatFailsTheGate(t *testing.T) {
	type counts struct {
		Tests    int      `xml:"tests,attr"`
		Failures int      `xml:"failures,attr"`
		Errors   int      `xml:"errors,attr"`
		Skipped  int      `xml:"skipped,attr"`
		Details  []string `xml:"testsuite>testcase>failure"`
	}
	g := NewWithT(t)
	var judged, unjudged counts

	g.Expect(xml.Unmarshal(saved(t, sample(), "junit.xml"), &judged)).To(Succeed())
	g.Expect(xml.Unmarshal(saved(t, &reports.Report{Verdict: reports.NotJudged}, "junit.xml"), &unjudged)).To(Succeed())

	g.Expect([]int{judged.Tests, judged.Failures, judged.Errors, judged.Skipped}).To(Equal([]int{6, 1, 1, 2}))
	g.Expect(judged.Details).To(ConsistOf(ContainSubstring(hostile)))
	g.Expect(unjudged).To(Equal(counts{Tests: 1, Errors: 1}))
}

func TestBodiesAreSavedBesideTheReport(t *testing.T) {
	g := NewWithT(t)
	var read reports.Report

	g.Expect(json.Unmarshal(saved(t, sample(), "report.json"), &read)).To(Succeed())

	g.Expect(read.Results[1].Files).To(ConsistOf(reports.File{Name: "0123456789abcdef"}))
	g.Expect(saved(t, sample(), "bodies/0123456789abcdef")).To(BeEquivalentTo("body"))
}

func TestCompare(t *testing.T) {
	good := &reports.Report{Server: "good", Profile: "pithos", Results: sample().Results[:1]}
	bad, other := sample(), &reports.Report{Server: "other", Profile: "swift"}
	bad.Server, bad.Profile = "bad", "pithos"

	NewWithT(t).Expect(reports.Compare([]*reports.Report{good, bad, other})).To(And(
		HavePrefix("| area | good<br>pithos | bad<br>pithos | other<br>swift |\n"), HaveSuffix("| area.rule (MUST) | 1/1 | 1/5 | – |\n"),
	))
}

func TestEveryFormatNamesACustomProfileAndKeepsItsReasonsAsText(t *testing.T) {
	g := NewWithT(t)
	r := &reports.Report{Verdict: reports.Conforms, Profile: "mine", Description: sample().Description, CustomProfile: &spec.Custom{
		Extends: "swift", Changes: []spec.Change{{Kind: spec.Dropped, ID: "acl", Why: hostile, Covers: []string{"acl.read", "acl.write"}}},
	}}
	matrix := reports.Compare([]*reports.Report{r})
	var compact reports.Report

	g.Expect(r.Text()).To(HaveSuffix("It dropped acl (2 ids): " + hostile + "\nThe server conforms to the custom profile mine.\n"))
	g.Expect(matrix).To(HavePrefix("| area | <br>mine (custom) |"))
	for _, text := range []string{matrix, string(saved(t, r, "report.html")), string(saved(t, r, "summary.md")), string(saved(t, r, "junit.xml"))} {
		g.Expect(text).To(And(
			ContainSubstring("mine is a custom profile: it extends swift with 1 change."), ContainSubstring("It dropped acl (2 ids): &"),
			Not(ContainSubstring("<script>x")),
		))
	}
	content, err := r.Compact()
	g.Expect(err).To(Succeed())
	g.Expect(json.Unmarshal(content, &compact)).To(Succeed())
	g.Expect(compact.CustomProfile).To(Equal(r.CustomProfile))
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(content))
	g.Expect(err).To(Succeed())
	g.Expect(jsonschema.NewCompiler().MustCompile("report.schema.json").Validate(value)).To(Succeed())
}
