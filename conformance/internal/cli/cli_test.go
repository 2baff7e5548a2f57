package cli

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// anyURL is never connected to.
const anyURL = "http://127.0.0.1:1"

func parseRun(t *testing.T, args ...string) *runCommand {
	t.Helper()
	var command runCommand
	parser, err := newParser(&command)
	NewWithT(t).Expect(err).To(Succeed())
	NewWithT(t).Expect(parser.Parse(append([]string{"--url", anyURL}, args...))).Error().To(Succeed())
	return &command
}

func TestOnlyTheDefaultUserBringsASecondUser(t *testing.T) {
	for args, users := range map[string][2]target.Credentials{
		"":                    {{User: "test:tester", Key: "testing"}, {User: "test2:tester2", Key: "testing2"}},
		"--key other":         {{User: "test:tester", Key: "other"}},
		"--user me --key k":   {{User: "me", Key: "k"}},
		"--token t":           {},
		"--user2 u2 --key2 k": {{User: "test:tester", Key: "testing"}, {User: "u2", Key: "k"}},
	} {
		config, err := parseRun(t, strings.Fields(args)...).config()

		NewWithT(t).Expect([2]target.Credentials{config.First, config.Second}, err).To(Equal(users), args)
	}
}

func TestOnlyTheDefaultUsersBringAnAdministrator(t *testing.T) {
	for args, admin := range map[string]target.Credentials{
		"":                             {User: "test:tester6", Key: "testing6"},
		"--key other":                  {},
		"--token t":                    {},
		"--user2 u2 --key2 k":          {},
		"--admin-user a --admin-key k": {User: "a", Key: "k"},
	} {
		config, err := parseRun(t, strings.Fields(args)...).config()

		NewWithT(t).Expect(config.Admin, err).To(Equal(admin), args)
	}
}

func TestContradictoryFlagsAreRefused(t *testing.T) {
	for message, args := range map[string][]string{
		"but not both":        {"--token", "t", "--key", "k"},
		"--user needs --key":  {"--user", "me"},
		"go together":         {"--user2", "other"},
		"--admin-key go":      {"--admin-user", "boss"},
		"or --admin-user":     {"--admin-user", "boss", "--os-cloud-admin", "c"},
		"a line break":        {"--token", "t\n"},
		"more than 0":         {"--timeout", "0s"},
		"is empty":            {"--ca-cert", os.DevNull},
		"only one of them":    {"--os-cloud", "c", "--token", "t"},
		"needs --client-cert": {"--client-key", "k"},
		"at least 0.5":        {"--rate", "NaN"},
		"from 1 to 256":       {"--parallel", "257"},
		"such as ./":          {"--profile", "my-server"},
	} {
		_, _, err := parseRun(t, args...).prepare(harness.Load)

		NewWithT(t).Expect(err).To(MatchError(ContainSubstring(message)))
	}
}

func TestARerunCommandKeepsTheSettingsAndHidesTheKey(t *testing.T) {
	command := parseRun(t, "--user", "me", "--key", "secret", "--profile", "./my server", "--seed", "7", "--strict")

	NewWithT(t).Expect(command.rerun(reports.Result{ID: "object.get/small"})).To(HaveSuffix(
		` run --url=` + anyURL + ` --user=me '--profile=./my server' --seed=7 --only=object.get/small --key="${PITHOS_KEY:?}" --strict`))
}

func TestABareNameIsNeverAFolder(t *testing.T) {
	g := NewWithT(t)
	t.Chdir(t.TempDir())
	g.Expect(os.Mkdir("swift", 0o700)).To(Succeed())
	g.Expect(os.WriteFile(filepath.Join("swift", "profile.yaml"), []byte("name: swift\nextends: pithos"), 0o600)).To(Succeed())

	g.Expect(loadProfile("swift")).To(HaveField("Name", "swift"))
	g.Expect(loadProfile("./swift")).To(HaveField("Name", "custom-swift"))
}

func TestProgressInALogNamesFailuresAndCountsOnlyChecks(t *testing.T) {
	var out strings.Builder
	p := newProgress(&out, 5)
	p.lastShown = time.Now().Add(-time.Minute)

	p.add([]reports.Result{{ID: "a/b", Status: reports.Pass}, {ID: "description.header/c", Status: reports.Fail, SeenIn: "a/b"}})
	p.show(1500 * time.Millisecond)
	p.end()

	NewWithT(t).Expect(out.String()).To(Equal("fail description.header/c\n1/5, 1 failed, about 2 s left\n"))
}

func TestEachOptionSetsTheFlagOfItsName(t *testing.T) {
	g := NewWithT(t)
	options := Options{
		URL: anyURL, User: "u", Key: "k", Token: "t", User2: "u2", Key2: "k2", CACert: "ca", Insecure: true, Profile: &spec.Profile{},
		Only: []string{"o"}, Skip: []string{"s"}, Require: []string{"r"}, Assume: []string{"a"}, Baseline: "b", Strict: true, FailFast: true,
		Timeout: 2, Settle: 3, IdleTimeout: 4, FillTime: 5, Seed: 6, Sequences: 7, Explore: 8, Keep: true,
		Cloud: "c", Cloud2: "c2", Proxy: "p", ClientCert: "cc", ClientKey: "ck", Rate: 9, RetryBudget: 10,
		AdminUser: "au", AdminKey: "ak", CloudAdmin: "ca",
	}

	command, err := options.command()

	g.Expect(err).To(Succeed())
	g.Expect(command.loaded).To(BeIdenticalTo(options.Profile))
	for field, value := range reflect.ValueOf(options).Fields() {
		g.Expect(value.IsZero()).To(BeFalse(), "the test does not set %s", field.Name)
		if field.Name != "Profile" {
			g.Expect(*command).To(HaveField(field.Name, value.Interface()))
		}
	}
}

func TestOptionsHaveTheFlagsDefaultsWhateverTheEnvironment(t *testing.T) {
	defaults := parseRun(t)
	for _, name := range []string{"PITHOS_PROFILE", "PITHOS_ONLY", "PITHOS_USER2", "PITHOS_SEED"} {
		t.Setenv(name, "2")
	}

	NewWithT(t).Expect(Options{URL: anyURL}.command()).To(Equal(defaults))
	NewWithT(t).Expect(Options{}.command()).Error().To(MatchError("the options need a URL or a Cloud"))
}
