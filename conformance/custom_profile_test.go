package conformance_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/faults"
	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
)

// writeProfile returns a new profile folder with these files. Its name needs quoting in a shell.
func writeProfile(t *testing.T, files map[string]string) string {
	t.Helper()
	g, dir := NewWithT(t), filepath.Join(t.TempDir(), "it's $mine")
	for name, content := range files {
		path := filepath.Join(dir, name)
		g.Expect(os.MkdirAll(filepath.Dir(path), 0o700)).To(Succeed())
		g.Expect(os.WriteFile(path, []byte(content), 0o600)).To(Succeed())
	}
	return dir
}

// manualBlocks returns the groups of each match of pattern in the manual's page on custom profiles.
func manualBlocks(t *testing.T, pattern string) [][]string {
	t.Helper()
	page, err := os.ReadFile("../spec/custom-profiles.md")
	NewWithT(t).Expect(err).To(Succeed())
	matches := regexp.MustCompile("(?s)"+pattern).FindAllStringSubmatch(string(page), -1)
	NewWithT(t).Expect(matches).NotTo(BeEmpty())
	return matches
}

func smallestProfile(t *testing.T) string {
	t.Helper()
	return writeProfile(t, map[string]string{"profile.yaml": manualBlocks(t, "```yaml\n(.*?)```")[0][1]})
}

func TestTheManualsSmallestProfile(t *testing.T) {
	t.Parallel()
	g, dir := NewWithT(t), smallestProfile(t)

	listed, described := start(t, "list", "--profile", dir), start(t, "openapi", "--profile", dir)
	ids := start(t, "list", "--ids", "--profile", filepath.Join(dir, "profile.yaml"))
	skipped := start(t, "list", "--ids", "--profile", "swift", "--skip", "symlinks")

	g.Expect(ids.exits(0).output()).To(Equal(skipped.exits(0).output()))
	g.Expect(listed.exits(0).output()).To(And(ContainSubstring("\ndescription.status\n"), Not(ContainSubstring("\nsymlink.get\n"))))
	g.Expect(described.exits(0).output()).To(BeEquivalentTo(loadProfile(t, "swift").Document))
}

func TestTheManualsWorkedExample(t *testing.T) {
	t.Parallel()
	g, files := NewWithT(t), map[string]string{}
	for _, block := range manualBlocks(t, "`my-server/([^`]+)`\n\n```yaml\n(.*?)```") {
		files[block[1]] = block[2]
	}
	dir, notes := writeProfile(t, files), strings.Split(manualBlocks(t, "```text\n(.*?)\n```")[0][1], "\n")
	server := plant(t, loadProfile(t, "swift"), faults.Fault{On: "*", Do: func(c *faults.Call) {
		c.Header = c.Header.Without("X-Symlink-Target")
		c.Query.Del("reverse")
		c.Forward()
		if c.Op == "deleteContainer" && c.Reply.Status == 409 {
			c.Reply.Status = 423
		}
	}})
	args := []string{"run", "--url", server.URL, "--only", "container.delete.not-empty,container.list.reverse,object.put.etag.quoted,symlink.self,dlo.head"}

	builtIn := start(t, append(args, "--profile", "swift")...).exits(1)
	g.Expect(builtIn.ids(reports.Fail)).To(ContainElements(HavePrefix("container.delete.not-empty/"), HavePrefix("container.list.reverse/")))
	g.Expect(builtIn.output()).NotTo(ContainSubstring("custom"))
	g.Expect(start(t, append(args, "--profile", dir)...).exits(2).output()).To(ContainSubstring(`no check matches "symlink.self" in the custom profile`))

	args[len(args)-1] = "container.delete.not-empty,container.list.reverse,object.put.etag.quoted"
	run := start(t, append(args, "--profile", dir)...).exits(0)

	report := run.report()
	g.Expect(run.ids(reports.Warn)).To(HaveEach(HavePrefix("container.list.reverse/")))
	g.Expect(report.Results).To(ContainElement(And(HaveField("Requirement", "object.put.etag.quoted"), HaveField("Level", BeEquivalentTo("MUST")))))
	g.Expect(report.CustomProfile.Changes).To(HaveLen(len(notes) - 1))
	shown := run.everythingShown()
	shown["matrix"] = start(t, "compare", filepath.Join(run.reportDir, "report.json")).exits(0).output()
	for _, name := range []string{"output", "report.html", "junit.xml", "summary.md", "matrix"} {
		for _, note := range notes {
			g.Expect(shown[name]).To(ContainSubstring(note), name)
		}
	}

	needTools(t, "sh")
	var warning reports.Result
	g.Expect(report.Results).To(ContainElement(HaveField("ID", run.ids(reports.Warn)[0]), &warning))
	g.Expect(run.shell(t, warning.Rerun)).To(ContainSubstring("The server conforms to the custom profile my-server, with 1 warning."))
}

func TestRelaxingAFeatureRelaxesEachCheckThatNeedsIt(t *testing.T) {
	t.Parallel()
	dir := writeProfile(t, map[string]string{"profile.yaml": "name: mine\nextends: pithos\nrelaxes: [{id: moves, why: They are new.}]"})
	url := altering(t, "moveObject copyObject", func(c *faults.Call) { c.Answer(503) })

	run := start(t, "run", "--url", url, "--profile", dir, "--only", "auth.token.missing/moveobject,auth.token.missing/copyobject").exits(1)

	run.Expect(run.ids(reports.Warn)).To(ConsistOf("auth.token.missing/moveobject"))
	run.Expect(run.ids(reports.Fail)).To(ConsistOf("auth.token.missing/copyobject"))
}

func TestAnAddedRequirementNeedsACheck(t *testing.T) {
	t.Parallel()
	dir := writeProfile(t, map[string]string{
		"profile.yaml":        "name: mine\nextends: swift\n",
		"requirements/a.yaml": "groups:\n  - operations: [postObject]\n    adopts: [update.append]\n",
	})

	list := start(t, "list", "--profile", dir).exits(2)

	list.Expect(list.output()).To(ContainSubstring("a.yaml:3: every check of update.append needs a feature"))
}

func TestDroppingACLsAndExpiryDropsTheChecksThatUseThem(t *testing.T) {
	t.Parallel()
	dir := writeProfile(t, map[string]string{"profile.yaml": "name: mine\nextends: swift\ndrops: [{id: acl, why: None.}, {id: expiry, why: None.}]"})
	url := plant(t, loadProfile(t, "swift"), faults.Fault{On: "putContainer postContainer", Do: func(c *faults.Call) {
		c.Header = c.Header.Without("X-Container-Read").Without("X-Container-Write")
		c.Forward()
	}}).URL

	start(t, "run", "--url", url, "--profile", dir, "--strict", "--only", "second-user").exits(0)

	list := start(t, "list", "--ids", "--profile", dir).exits(0)
	list.Expect(list.output()).NotTo(ContainSubstring("form.fields/an-expiry"))
}

func TestRelaxingARequirementRelaxesItsCellsOfTheTable(t *testing.T) {
	t.Parallel()
	dir := writeProfile(t, map[string]string{"profile.yaml": "name: mine\nextends: pithos\nrelaxes: [{id: move.data, why: Moves are new.}]"})
	url := altering(t, "moveObject copyObject", func(c *faults.Call) { c.Answer(503) })

	run := start(t, "run", "--url", url, "--profile", dir, "--only", "cross.read/a-moved-object,cross.read/a-copy").exits(1)

	run.Expect(run.ids(reports.Warn)).To(ConsistOf("cross.read/a-moved-object"))
	run.Expect(run.ids(reports.Fail)).To(ConsistOf("cross.read/a-copy"))
}

// Some checks apply only where another requirement is absent.
func TestADropNeverAddsChecks(t *testing.T) {
	t.Parallel()
	const dropped = "header.encoding,update.length.chunked,container.list.text-xml,sharing.list.account"
	profile := "name: mine\nextends: pithos-0.16\ndrops:\n"
	for id := range strings.SplitSeq(dropped, ",") {
		profile += "- {id: " + id + ", why: A test.}\n"
	}

	custom := start(t, "list", "--ids", "--profile", writeProfile(t, map[string]string{"profile.yaml": profile})).exits(0)
	builtIn := start(t, "list", "--ids", "--profile", "pithos-0.16").exits(0).output()

	for id := range strings.Lines(custom.output()) {
		custom.Expect(strings.Contains(builtIn, id)).To(BeTrue(), "the drops added %s", id)
	}
}

func TestTheReferenceServesTheDialectThatAProfileExtends(t *testing.T) {
	t.Parallel()
	needTools(t, "sh", "mkfifo")
	g := NewWithT(t)
	// This stands in for pithosd, and announces a running server only if it is asked for swift.
	pithosd := filepath.Join(t.TempDir(), "pithosd")
	script := "#!/bin/sh\n[ \"$PITHOS_PROFILE\" = swift ] && echo listening on " + serve(t, reference.Config{Profile: "swift"})
	g.Expect(os.WriteFile(pithosd, []byte(script), 0o700)).To(Succeed())
	sh := exec.Command("sh", "with-reference.sh", pithosd, binary, "run", "--only", "container.head", "--report-dir", t.TempDir())
	sh.Env = []string{"PATH=" + os.Getenv("PATH"), "PITHOS_PROFILE=" + smallestProfile(t)}

	g.Expect(sh.CombinedOutput()).To(ContainSubstring("The server conforms to the custom profile my-server."))
}
