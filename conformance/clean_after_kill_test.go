package conformance_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// These tests check that `clean` leaves both accounts as they were, wherever a run was killed.

// A kill is simulated by failing every request after a given one: the account sees no difference.
func TestCleanUndoesARunThatEndsAnywhere(t *testing.T) {
	t.Parallel()
	inEachProfile(t, func(g *gateway, profile *spec.Profile, requests int) {
		before := g.state()
		lockoutRequest := 0 // the number of the request that makes the account unreadable
		g.plan(func(n int, r relayed) outcome {
			if r.header.Get("X-Account-Meta-Temp-URL-Key") != "" {
				lockoutRequest = n
			}
			return passed
		})
		g.runSamples(profile)
		for last := 1; last < requests; last++ {
			if last != lockoutRequest && !sample(profile, last, 4) {
				continue
			}
			g.plan(func(n int, _ relayed) outcome {
				if n > last {
					return failed
				}
				return passed
			})
			if len(g.runSamples(profile)) == 0 {
				g.Expect(g.state()).To(Equal(before), "the run said nothing, and ended after request %d", last)
			}

			// The first clean is killed too, and some requests of the second fail.
			g.expireLeases()
			g.plan(func(n int, _ relayed) outcome {
				if n > 6+last%20 {
					return failed
				}
				return passed
			})
			g.clean(profile)
			g.expireLeases()
			g.plan(unreliable(uint64(last)))

			g.Expect(g.clean(profile)).To(BeEmpty(), "the run ended after request %d", last)

			g.Expect(g.state()).To(Equal(before), "the run ended after request %d", last)
		}
		g.Expect(g.refusals).To(BeNumerically(">", 0), "the account was never unreadable")
	})
}

// This kills real checks. It records the writes of one run, and replays each prefix of them.
func TestCleanUndoesRealChecksKilledAnywhere(t *testing.T) {
	t.Parallel()
	const twenty = "account.meta.set/twenty-keys"
	for name, only := range map[string]string{
		"pithos":  twenty + ",account.meta.key/underscores,object.meta.set/twenty-keys",
		pithos016: "account.meta.many,object.meta.many/91-keys,container.meta.many/91-keys,group.change/of-another-group",
		"swift":   "account.meta.limit.within/post-keys,account.meta.limit.beyond/post-keys",
		"radosgw": twenty + ",tempurl.keys/account-temp-url-key,account.meta.scope/other-headers",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			g := newGateway(t, name)
			if name != "swift" { // The checks chosen for swift need an account without metadata.
				g.populate()
			}
			before := g.state()

			run := start(t, "run", "--url", g.url, "--profile", name, "--only", only).exits(1)

			g.Expect(run.report().Leftovers).To(BeEmpty())
			g.Expect(g.state()).To(Equal(before))
			g.Expect(g.refusals).To(BeNumerically(">", 0), "the account was never unreadable")
			for writes := g.writes; len(writes) > 0; writes = writes[:len(writes)-1] {
				for _, r := range writes {
					g.forward(r)
				}
				g.expireLeases()

				g.Expect(g.clean(loadedProfiles[spec.DefaultProfile]())).To(BeEmpty(), "killed after write %d", len(writes))

				g.Expect(g.state()).To(Equal(before), "killed after write %d", len(writes))
			}
		})
	}
}

// killWhileUnreadable leaves the account unreadable, with a journal.
func (g *gateway) killWhileUnreadable(profile string) {
	killed := false
	g.plan(func(_ int, r relayed) outcome {
		if killed {
			return failed
		}
		killed = r.header.Get("X-Account-Meta-Temp-URL-Key") != ""
		return passed
	})
	g.Expect(g.runSamples(loadedProfiles[profile]())).NotTo(BeEmpty())
	g.expireLeases()
	g.plan(nil)
}

func TestTheJournalHoldsASecretOnlyWhereAPostWouldLoseIt(t *testing.T) {
	t.Parallel()
	for profile, holds := range map[string]bool{"pithos": true, pithos016: false, "swift": false} {
		g := newGateway(t, profile)
		g.populate()

		g.killWhileUnreadable(profile)

		containers := g.owners[0].containers()
		_, journal := g.owners[0].do("GET", "/"+containers[slices.IndexFunc(containers, func(name string) bool { return strings.Contains(name, "journal") })]+"/undo")
		g.Expect(strings.Contains(journal, ownSecret)).To(Equal(holds), profile)
	}
}

func TestCleanKeepsWhatTheOwnerChangedAfterAKill(t *testing.T) {
	t.Parallel()
	g := newGateway(t, "swift")
	g.populate()
	g.killWhileUnreadable("swift")
	g.buffer = 1 << 20
	g.owners[0].do("POST", "", "X-Account-Meta-Colour", "red", "X-Remove-Account-Meta-Quoted", "x", "X-Account-Meta-Temp-URL-Key", "mine")

	g.Expect(g.clean(loadedProfiles["swift"]())).To(BeEmpty())

	g.Expect(g.state()[0]).To(And(
		HaveKeyWithValue("X-Account-Meta-Colour", ConsistOf("red")), HaveKeyWithValue("X-Account-Meta-Temp-Url-Key", ConsistOf("mine")),
		Not(HaveKey("X-Account-Meta-Quoted")), Not(HaveKey(ContainSubstring("Conformance"))),
	))
}

func TestCleanRepairsAnAccountWhoseFirstReadsAreThrottled(t *testing.T) {
	t.Parallel()
	g := newGateway(t, "pithos")
	g.populate()
	before, posted := g.state(), false
	g.killWhileUnreadable("pithos")
	g.plan(func(_ int, r relayed) outcome {
		posted = posted || r.method == http.MethodPost
		if r.method == http.MethodHead && !posted {
			return throttled
		}
		return passed
	})

	g.Expect(g.clean(loadedProfiles["pithos"]())).To(BeEmpty())

	g.Expect(g.state()).To(Equal(before))
}

func TestCleanWithoutAJournalPostsOnlyWhereThatMerges(t *testing.T) {
	t.Parallel()
	for profile, merges := range map[string]bool{"pithos": false, pithos016: true, "swift": true} {
		g := newGateway(t, profile)
		g.populate()
		before := g.state()
		var keys []string
		for name, values := range before[0] {
			if strings.HasPrefix(name, "X-Account-Meta-") {
				keys = append(keys, name, values[0])
			}
		}
		for i := range 80 {
			keys = append(keys, fmt.Sprint("X-Account-Meta-", target.OwnKey, "-", i), "v")
		}
		g.owners[0].do("POST", "", keys...)
		damaged := g.state()

		leftovers := g.clean(loadedProfiles[profile]())

		if merges {
			g.Expect(leftovers).To(BeEmpty())
			g.Expect(g.state()).To(Equal(before))
		} else {
			g.Expect(leftovers).To(ConsistOf(ContainSubstring("a POST might replace")))
			g.Expect(g.state()).To(Equal(damaged))
		}
	}
}
