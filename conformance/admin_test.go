package conformance_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/faults"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
)

// These tests are of the suite's third user, and of the quotas that they give the account.

const (
	adminUser, adminKey = "test:tester6", "testing6"
	accountQuotaHeader  = "X-Account-Meta-Quota-Bytes"

	aQuotaCheck = "quota.total.size/a-larger-upload"
)

// bothUsers names the default users, so that the run does not guess an administrator.
var bothUsers = []string{"--user2", "test2:tester2", "--key2", "testing2"}

func TestWithoutAnAdministrator(t *testing.T) {
	t.Parallel()
	args := append([]string{"run", "--url", serve(t, reference.Config{}), "--profile", "swift", "--only", aQuotaCheck + ",container.head"}, bothUsers...)

	skipped := start(t, args...).exits(0)
	start(t, append(args, "--require", "admin-user")...).exits(1)
	mistyped := start(t, append(args, "--admin-user", adminUser, "--admin-key", "typo")...).exits(2)

	skipped.Expect(skipped.output()).To(ContainSubstring("needs a reseller's administrator"))
	mistyped.Expect(mistyped.output()).To(ContainSubstring(`as "test:tester6"`))
}

func TestReportsHideTheAdministratorsSecrets(t *testing.T) {
	t.Parallel()
	profile := loadProfile(t, "swift")
	tokens := make(chan string, 1)
	proxy := plant(t, profile, faults.Fault{On: "postAccount", Do: func(c *faults.Call) {
		token := c.Header.Get("X-Auth-Token")
		c.Answer(500)
		c.Reply.Body = token + " " + adminKey
		if c.Header.Get(accountQuotaHeader) != "" {
			tokens <- token
		}
	}})

	run := start(t, append(through(proxy, profile), "--admin-user", adminUser, "--admin-key", adminKey, "--timeout", "1s", "--only", "quota.total.invalid")...).exits(1)

	report, err := os.ReadFile(filepath.Join(run.reportDir, "report.json"))
	run.Expect(string(report)+run.output(), err).To(And(
		Not(ContainSubstring(adminKey)), Not(ContainSubstring(<-tokens)),
		ContainSubstring("admin_token=$("), ContainSubstring("X-Auth-Token: $admin_token"), ContainSubstring("${PITHOS_ADMIN_KEY:?}"),
	))
}

// Swift refuses any POST of the owner's that has the quota, though it shows the quota as metadata.
func TestAnAccountKeepsItsOwnQuota(t *testing.T) {
	t.Parallel()
	g := newGateway(t, "swift")
	signInAs(t, g.upstream, adminUser, adminKey).do("POST", "", accountQuotaHeader, "1000000")
	before := g.state()

	run := start(t, "run", "--url", g.url, "--profile", "swift", "--strict", "--only", aQuotaCheck+",account.meta.merge").exits(0)

	g.Expect(run.ids(reports.Skip)).To(ConsistOf(aQuotaCheck))
	g.Expect(run.report().Leftovers).To(BeEmpty())
	g.Expect(g.state()).To(Equal(before))

	g.owners[0].do("POST", "", "X-Account-Meta-"+target.OwnKey, "left")
	start(t, "clean", "--url", g.url).exits(0)
	g.Expect(g.state()).To(Equal(before))
}

// killWithQuota leaves the account with a quota of the suite's.
func (g *gateway) killWithQuota() {
	killed := false
	g.plan(func(_ int, r relayed) outcome {
		if killed {
			return failed
		}
		killed = r.header.Get(accountQuotaHeader) != ""
		return passed
	})
	g.Expect(strings.Join(g.runSamples(loadedProfiles["swift"]()), "\n")).To(ContainSubstring("quota"))
	g.expireLeases()
	g.plan(nil)
}

func TestCleanNeedsTheAdministratorToLiftAQuota(t *testing.T) {
	t.Parallel()
	g := newGateway(t, "swift")
	before := g.state()
	g.killWithQuota()

	alone := start(t, append([]string{"clean", "--url", g.url}, bothUsers...)...).exits(2)
	g.Expect(alone.output()).To(ContainSubstring("give --admin-user"))

	start(t, "clean", "--url", g.url).exits(0)
	g.Expect(g.state()).To(Equal(before))
}

func TestCleanKeepsAQuotaThatWasSetAfterAKill(t *testing.T) {
	t.Parallel()
	g := newGateway(t, "swift")
	g.killWithQuota()
	signInAs(t, g.upstream, adminUser, adminKey).do("POST", "", accountQuotaHeader, "5000")

	g.Expect(g.clean(loadedProfiles["swift"]())).To(BeEmpty())

	g.Expect(g.state()[0]).To(And(HaveKeyWithValue(accountQuotaHeader, ConsistOf("5000")), HaveKeyWithValue("containers", BeEmpty())))
}
