package conformance_test

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/types"

	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

var update = flag.Bool("update", false, "add new check ids to testdata/")

// ownMetadata are the checks that would have to remove or outnumber an account's
// own metadata, and so skip if it has any.
var ownMetadata = MatchRegexp(`^account\.meta\.(replace/with-nothing|limit\.within/|limit\.beyond/post-keys-once)|^request\.metadata\.merge/account-at-the-limit`)

// needsOtherSetUp are the checks that need a sign-in at the identity service, or a server that
// refuses names. They have tests of their own.
var needsOtherSetUp = Or(HavePrefix("signin.catalogue/"), HavePrefix("namecheck."))

// containerKeys matches the checks that are about a container's keys or signature, which radosgw's profile skips.
func containerKeys(profile string) types.GomegaMatcher {
	if profile != "radosgw" {
		return Or()
	}
	return MatchRegexp(`^(tempurl|form)\..*(/container-temp-url-key|another-containers-key)|^tempurl\.scope/by-a-(dlo|slo|symlink)$|^tempurl\.challenge/for-a-container$`)
}

// idleTimeout is short, for the check of 408, but not so short that an ordinary upload on a busy machine times out.
const idleTimeout = 5 * time.Second

const pithos016 = "pithos-0.16"

// leavesOutBulk reports whether to skip a profile's slow bulk checks, because they are the same
// as its parent's. `make mutants` and -update run them under every profile.
func leavesOutBulk(profile string) bool {
	return (profile == pithos016 || profile == "radosgw") && !*update
}

func isBulk(id string) bool { return strings.Contains(id, ".default-limit") }

// accountQuota is more than any check stores, and little enough for the check of quotas to exceed it.
func accountQuota(profile string) int64 {
	if profile == pithos016 {
		return 64 << 20
	}
	return 0
}

func serveProfile(t *testing.T, name string, config reference.Config) (origin string, run []string) {
	t.Helper()
	config.Profile, config.ListEndpoints, config.IdleTimeout, config.AccountQuota = name, true, idleTimeout, accountQuota(name)
	origin = serve(t, config)
	return origin, []string{"run", "--url", origin, "--profile", name, "--idle-timeout", idleTimeout.String(), "--fill-time", "1h"}
}

func TestTheReferenceConformsInMemory(t *testing.T) {
	t.Parallel()
	for _, name := range spec.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			origin, args := serveProfile(t, name, reference.Config{BlockSize: 4096})
			intact := signIn(t, origin).populate()
			if leavesOutBulk(name) {
				args = append(args, "--skip=bulk")
			}

			run := start(t, args...).exits(0)

			report, skipped := run.report(), run.ids(reports.Skip)
			run.Expect(report.Totals).To(Equal(reports.Totals{Pass: len(report.Results) - len(skipped), Skip: len(skipped)}))
			run.Expect(skipped).To(HaveEach(Or(ownMetadata, containerKeys(name), needsOtherSetUp)))
			intact()
			run.Expect(signInAs(t, origin, "test2:tester2", "testing2").containers()).To(BeEmpty())
			profile := loadProfile(t, name)
			t.Run("and shows all that is described", func(t *testing.T) { everythingIsExercised(t, profile, report) })
			t.Run("under every requirement", func(t *testing.T) { everyRequirementIsChecked(t, profile, report) })
			t.Run("with the released ids", func(t *testing.T) { idsAreKept(t, name, append(run.ids(reports.Pass), skipped...)) })
		})
	}
}

// Each profile runs the checks of what only it stores, and two of them the random sequences,
// which use every feature. `make interop` runs all the checks on disk.
func TestTheReferenceConformsOnDisk(t *testing.T) {
	t.Parallel()
	for name, selection := range map[string]string{
		"pithos":  "hashmaps,updates,moves,container.list",
		pithos016: "model,concurrency,versions,purge,until,policy,quota,group,public",
		"swift":   "model,concurrency,object.put,object.range,slo,objectversion,expiry,containersync,storagepolicy",
		"radosgw": "container.taken,version",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			// Blocks of this size go to pack files, and objects' short last blocks to the catalogue.
			_, args := serveProfile(t, name, reference.Config{DataDir: t.TempDir(), BlockSize: 20000, BlockHash: "sha1"})

			run := start(t, append(args, "--only", selection, "--skip=bulk")...).exits(0)

			run.Expect(run.report().Totals).To(Equal(reports.Totals{Pass: len(run.report().Results)}))
		})
	}
}

func TestAnAccountKeepsItsOwnGroupsAndNoneOfTheSuites(t *testing.T) {
	t.Parallel()
	origin, args := serveProfile(t, pithos016, reference.Config{})
	owner := signIn(t, origin)
	owner.do("POST", "", "X-Account-Group-Family", "test2", "X-Account-Meta-Colour", "blue")
	intact := func() {
		header, _ := owner.do("HEAD", "")
		owner.Expect(header).To(And(
			HaveKeyWithValue("X-Account-Group-Family", ConsistOf("test2")), HaveKeyWithValue("X-Account-Meta-Colour", ConsistOf("blue")),
			Not(HaveKey(ContainSubstring("onformance"))),
		))
	}

	start(t, append(args, "--only", "group")...).exits(0)
	intact()

	owner.do("POST", "?update", "X-Account-Group-Pithosconformancekilled", "test2")
	start(t, "clean", "--url", origin).exits(0)
	intact()
}

func TestTheSuiteHasNoRaces(t *testing.T) {
	t.Parallel()
	startInstrumented(t, "run", "--url", serve(t, reference.Config{BlockSize: 4096}), "--only", "concurrency,object.put.cut-short,object.modified").exits(0)
}

func TestTheReferenceConformsWithOtherBlocks(t *testing.T) {
	t.Parallel()
	for _, config := range []reference.Config{{}, {DataDir: t.TempDir()}, {BlockSize: 16, BlockHash: "sha1"}} {
		start(t, "run", "--url", serve(t, config), "--only", "hashmap.blocks,hashmap.trim,update.blocks,update.grow,object.range.blocks").exits(0)
	}
}

func everythingIsExercised(t *testing.T, profile *spec.Profile, report *reports.Report) {
	g := NewWithT(t)
	unexercised := slices.DeleteFunc(profile.Points(), func(point string) bool { return report.Exercised[point] > 0 })
	for _, exemption := range profile.Exemptions {
		before := len(unexercised)
		unexercised = slices.DeleteFunc(unexercised, exemption.Covers)
		g.Expect(len(unexercised)).To(BeNumerically("<", before), "nothing needs the exemption %q", exemption.Points)
		g.Expect(exemption.Reason).NotTo(BeEmpty())
	}
	g.Expect(unexercised).To(BeEmpty())
}

func everyRequirementIsChecked(t *testing.T, profile *spec.Profile, report *reports.Report) {
	for _, requirement := range profile.Requirements {
		checked := slices.ContainsFunc(report.Results, func(r reports.Result) bool { return r.Requirement == requirement.ID })
		judgedOnEveryReply, leftOut := strings.HasPrefix(requirement.ID, "description."), leavesOutBulk(report.Profile) && isBulk(requirement.ID)
		if !checked && !judgedOnEveryReply && !leftOut {
			t.Errorf("%s has no check", requirement.ID)
		}
	}
}

// idsAreKept guards users' baselines and --only patterns against a reworded spec.
func idsAreKept(t *testing.T, profile string, ids []string) {
	path := "testdata/" + profile + ".ids"
	g := NewWithT(t)
	content, err := os.ReadFile(path)
	g.Expect(err).To(Succeed())
	recorded := strings.Fields(string(content))
	if leavesOutBulk(profile) {
		recorded = slices.DeleteFunc(recorded, isBulk)
	}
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
