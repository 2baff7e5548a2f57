package conformance_test

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

var update = flag.Bool("update", false, "add new check ids to testdata/ids.txt")

func TestTheReferenceConformsInMemory(t *testing.T) {
	t.Parallel()
	origin := serve(t, reference.Config{BlockSize: 4096})
	intact := signIn(t, origin).furnish()

	run := start(t, "run", "--url", origin, "--fill-time", "1h").exits(0)

	report := run.report()
	run.Expect(report.Totals).To(Equal(reports.Totals{Pass: len(report.Results) - 1, Skip: 1}))
	run.Expect(run.ids(reports.Skip)).To(ConsistOf("account.meta.replace/with-nothing"), "it would remove the account's own metadata")
	intact()
	t.Run("and shows all that is described", func(t *testing.T) { everythingIsExercised(t, report) })
	t.Run("under every requirement", func(t *testing.T) { everyRequirementIsChecked(t, report) })
	t.Run("with the released ids", func(t *testing.T) { idsAreKept(t, append(run.ids(reports.Pass), run.ids(reports.Skip)...)) })
}

func TestTheReferenceConformsOnDisk(t *testing.T) {
	t.Parallel()
	// Blocks of this size go to pack files, and the ends of objects to the catalogue.
	origin := serve(t, reference.Config{DataDir: t.TempDir(), BlockSize: 20000, BlockHash: "sha1"})

	run := startInstrumented(t, "run", "--url", origin, "--skip", "bulk").exits(0)

	run.Expect(run.report().Totals).To(Equal(reports.Totals{Pass: len(run.report().Results)}))
}

func TestTheReferenceConformsWithOtherBlocks(t *testing.T) {
	t.Parallel()
	for _, config := range []reference.Config{{}, {DataDir: t.TempDir()}, {BlockSize: 16, BlockHash: "sha1"}} {
		start(t, "run", "--url", serve(t, config), "--only", "hashmap.blocks,hashmap.trim,update.blocks,update.grow,object.range.blocks").exits(0)
	}
}

func everythingIsExercised(t *testing.T, report *reports.Report) {
	g := NewWithT(t)
	profile, err := spec.Load(report.Profile)
	g.Expect(err).To(Succeed())

	unexercised := slices.DeleteFunc(profile.Points(), func(point string) bool { return report.Exercised[point] > 0 })
	for _, exemption := range profile.Exemptions {
		before := len(unexercised)
		unexercised = slices.DeleteFunc(unexercised, exemption.Covers)
		g.Expect(len(unexercised)).To(BeNumerically("<", before), "nothing needs the exemption %q", exemption.Points)
		g.Expect(exemption.Reason).NotTo(BeEmpty())
	}
	g.Expect(unexercised).To(BeEmpty())
}

func everyRequirementIsChecked(t *testing.T, report *reports.Report) {
	profile, err := spec.Load(report.Profile)
	NewWithT(t).Expect(err).To(Succeed())

	for _, requirement := range profile.Requirements {
		checked := slices.ContainsFunc(report.Results, func(r reports.Result) bool { return r.Requirement == requirement.ID })
		if judgedInPassing := strings.HasPrefix(requirement.ID, "description."); !checked && !judgedInPassing {
			t.Errorf("%s has no check", requirement.ID)
		}
	}
}

// idsAreKept guards users' baselines and --only patterns against a reworded spec.
func idsAreKept(t *testing.T, ids []string) {
	const path = "testdata/ids.txt"
	g := NewWithT(t)
	content, err := os.ReadFile(path)
	g.Expect(err).To(Succeed())
	recorded := strings.Fields(string(content))
	without := func(list, others []string) []string {
		return slices.DeleteFunc(slices.Clone(list), func(id string) bool { return slices.Contains(others, id) })
	}

	g.Expect(without(recorded, ids)).To(BeEmpty(), "a released check id must stay")
	if *update {
		g.Expect(os.WriteFile(path, []byte(strings.Join(slices.Sorted(slices.Values(ids)), "\n")+"\n"), 0o644)).To(Succeed())
		return
	}
	g.Expect(without(ids, recorded)).To(BeEmpty(), "record new ids with: go test ./conformance -run InMemory -update")
}
