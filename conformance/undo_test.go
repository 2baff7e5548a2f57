package conformance_test

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// These tests check one property: whichever requests fail, and wherever a run is killed, both
// accounts end up as they were, either after the run or after `clean`.
// Most run sessions in this process, since starting the command takes far longer.

func (g *gateway) config() target.Config {
	return target.Config{
		URL: g.url, Timeout: time.Minute, RetryTime: 10 * time.Millisecond,
		First: target.Credentials{User: "test:tester", Key: "testing"}, Second: target.Credentials{User: "test2:tester2", Key: "testing2"},
	}
}

// clean does what the command does, and returns what is left.
func (g *gateway) clean(profile *spec.Profile) []string {
	session, err := target.ConnectToClean(g.config(), profile)
	if err != nil {
		return []string{err.Error()}
	}
	_, leftovers, err := session.Clean(0, nil)
	g.Expect(err).To(Succeed())
	return leftovers
}

// expireLeases expires the lease of a killed run, as waiting would.
func (g *gateway) expireLeases() {
	for _, name := range g.owners[0].containers() {
		if strings.Contains(name, "-lease-") {
			g.owners[0].do("POST", "/"+name, "X-Container-Meta-"+target.OwnKey+"-Until", "2011-05-31T09:30:00Z")
		}
	}
}

// silentCheck is a check that ends without a verdict.
type silentCheck struct{}

func (silentCheck) ID() string                     { return "test" }
func (silentCheck) Serial() bool                   { return true }
func (silentCheck) Skip(string)                    { runtime.Goexit() }
func (silentCheck) SkipFeature(string, string)     { runtime.Goexit() }
func (silentCheck) Block(string, *target.Response) { runtime.Goexit() }

// sampleChecks create each kind of state that a run must undo. They continue after a failed request.
var sampleChecks = []func(*target.Scratch){
	func(s *target.Scratch) {
		meta := target.Metadata{"Temp-URL-Key": s.NewKey()}
		for i := range 35 {
			meta[fmt.Sprint(target.OwnKey, "-Unusual-", i)] = "v"
		}
		s.Account().Post(target.RawQuery("update"), target.Header(target.GroupPrefix+s.UnusedGroup(), "test2"))
		s.Account().Post(target.With(meta))
	},
	func(s *target.Scratch) {
		archive, versioned := s.Unused(), s.Unused()
		archive.Put()
		versioned.Put(target.Header("X-History-Location", archive.Name))
		versioned.At("object").Put(target.Data("one"))
		versioned.At("object").Put(target.Data("two"))
		theirs := s.Second().Unused()
		theirs.Put()
		theirs.At("object").Put(target.Data("three"))
	},
}

// runSamples runs the sample checks, and returns the leftovers that the run reports.
func (g *gateway) runSamples(profile *spec.Profile) (leftovers []string) {
	session, err := target.Connect(g.config(), profile)
	if err != nil {
		return nil
	}
	g.Expect(session.TakeLease(0, nil, nil)).To(Succeed())
	for _, sampleCheck := range sampleChecks {
		scratch := session.NewScratch(silentCheck{})
		var check sync.WaitGroup
		check.Go(func() { sampleCheck(scratch) })
		check.Wait()
		scratch.Close()
		g.deliver()
	}
	return slices.Concat(session.Close(), session.EndLease())
}

// inEachProfile tests a property under each profile. It passes a gateway with populated accounts,
// and the number of requests in a run without failures.
func inEachProfile(t *testing.T, property func(g *gateway, profile *spec.Profile, requests int)) {
	t.Helper()
	for _, name := range spec.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			g, profile := newGateway(t, name), loadedProfiles[name]()
			g.populate()
			before := g.state()
			g.Expect(g.runSamples(profile)).To(BeEmpty())
			g.Expect(g.state()).To(Equal(before))
			property(g, profile, g.count)
		})
	}
}

var loadedProfiles = func() map[string]func() *spec.Profile {
	loaded := map[string]func() *spec.Profile{}
	for _, name := range spec.Names() {
		loaded[name] = sync.OnceValue(func() *spec.Profile {
			profile, err := spec.Load(name)
			if err != nil {
				panic(err)
			}
			return profile
		})
	}
	return loaded
}()

var failures = []outcome{throttled, replyLost, delayed, failed, expired, falseError, dropped}

// sample reports whether to try the nth case of a profile. Each profile tries a different subset,
// unless -all-faults asks for every case.
func sample(profile *spec.Profile, n, every int) bool {
	return *allFaults || (n+slices.Index(spec.Names(), profile.Name))%every == 0
}

func TestARunUndoesItsWorkWhicheverRequestFails(t *testing.T) {
	t.Parallel()
	inEachProfile(t, func(g *gateway, profile *spec.Profile, requests int) {
		before := g.state()
		for failing := 1; failing <= requests; failing++ {
			for i, failure := range failures {
				if !sample(profile, failing*len(failures)+i, 2*len(failures)-1) {
					continue
				}
				g.plan(func(n int, _ relayed) outcome {
					if n == failing {
						return failure
					}
					return passed
				})

				g.Expect(g.runSamples(profile)).To(BeEmpty(), "request %d had outcome %d", failing, failure)

				g.Expect(g.state()).To(Equal(before), "request %d had outcome %d", failing, failure)
				g.held = nil // A request that arrives after the run is for `clean`.
			}
		}
	})
}

// unreliable fails a third of the requests, but no more than two in a row to one URL.
func unreliable(seed uint64) func(int, relayed) outcome {
	random, inARow := rand.New(rand.NewPCG(seed, 0)), map[string]int{} //nolint:gosec // Test data.
	return func(_ int, r relayed) outcome {
		key := r.method + r.target
		if random.IntN(3) > 0 || inARow[key] == 2 {
			inARow[key] = 0
			return passed
		}
		inARow[key]++
		return []outcome{throttled, failed, dropped, replyLost, falseError}[random.IntN(5)]
	}
}

func TestARunUndoesItsWorkWhenManyRequestsFail(t *testing.T) {
	t.Parallel()
	inEachProfile(t, func(g *gateway, profile *spec.Profile, _ int) {
		before := g.state()
		for seed := range uint64(8) {
			decide := unreliable(seed)
			g.plan(func(n int, r relayed) outcome {
				if n <= 8 { // A run that cannot start has nothing to undo.
					return passed
				}
				return decide(n, r)
			})

			g.Expect(g.runSamples(profile)).To(BeEmpty(), "seed %d", seed)

			g.Expect(g.state()).To(Equal(before), "seed %d", seed)
		}
	})
}

func TestARunPutsMetadataBackWithoutReading(t *testing.T) {
	t.Parallel()
	inEachProfile(t, func(g *gateway, profile *spec.Profile, _ int) {
		before, posts := g.state(), 0
		g.plan(func(_ int, r relayed) outcome {
			if r.method == http.MethodPost && !strings.Contains(r.target, target.Prefix) {
				posts++
			}
			if r.isRead() && posts > 0 {
				return failed
			}
			return passed
		})

		leftovers := g.runSamples(profile)

		g.Expect(posts).To(BeNumerically(">", 2))
		g.Expect(settingsOf(g.state()[0])).To(Equal(settingsOf(before[0])))
		g.Expect(g.state()[1]).To(Equal(before[1]))
		// The server names the objects in an archive container, so only a listing finds them.
		g.Expect(leftovers).To(HaveEach(Or(ContainSubstring("may not be restored"), ContainSubstring("-c1 is left"))))
		g.plan(nil)
		g.Expect(g.clean(profile)).To(BeEmpty())
		g.Expect(g.state()).To(Equal(before))
	})
}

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

func TestUndoingWaitsOutRetryAfter(t *testing.T) {
	t.Parallel()
	var mu sync.Mutex
	var until time.Time
	isThrottled := func(r *http.Request) bool {
		mu.Lock()
		defer mu.Unlock()
		if r.Method == http.MethodDelete && until.IsZero() {
			until = time.Now().Add(time.Second)
		}
		return time.Now().Before(until) && r.Method == http.MethodDelete
	}
	upstream := proxyToReference(t, nil)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !isThrottled(r) {
			upstream.ServeHTTP(w, r)
			return
		}
		w.Header().Set("Retry-After", "1")
		w.WriteHeader(http.StatusTooManyRequests)
	}))
	defer server.Close()
	g := &gateway{WithT: NewWithT(t), url: server.URL}

	g.Expect(g.runSamples(loadedProfiles[spec.DefaultProfile]())).To(BeEmpty())

	g.Expect(signIn(t, server.URL).containers()).To(BeEmpty())
}

func TestThePrintedCommandsRepairTheAccount(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("curl"); err != nil || runtime.GOOS == "windows" {
		t.Skip("needs sh and curl")
	}
	for _, profile := range []string{"pithos", "swift"} {
		t.Run(profile, func(t *testing.T) {
			t.Parallel()
			g := newGateway(t, profile)
			g.populate()
			before, posts := g.state(), 0
			g.plan(func(_ int, r relayed) outcome {
				if r.method != http.MethodPost || strings.Contains(r.target, target.Prefix) {
					return passed
				}
				posts++
				if posts > 1 {
					return failed
				}
				return passed
			})
			output := start(t, "run", "--url", g.url, "--profile", profile, "--only", "account.meta.set/twenty-keys", "--timeout", "1s").exits(1).output()
			g.Expect(output).NotTo(ContainSubstring("s-secret"))
			_, remedy, found := strings.Cut(output, "Once the server answers")
			g.Expect(found).To(BeTrue(), output)
			paragraphs := strings.Split(remedy, "\n\n")
			clean, repair := paragraphs[1], paragraphs[3]
			shell := func(script string, variables ...string) error {
				sh := exec.Command("sh", "-ec", script)
				sh.Env = append([]string{"PITHOS_KEY=testing", "PATH=" + os.Getenv("PATH")}, variables...)
				return sh.Run()
			}
			g.plan(nil)

			if profile == "pithos" { // Its POST replaces all metadata, so the repair needs the account's secret.
				g.Expect(shell(repair)).NotTo(Succeed())
				g.Expect(shell(repair, "HIDDEN_1="+ownSecret)).To(Succeed())
			} else {
				g.Expect(shell(repair)).To(Succeed())
			}

			g.Expect(settingsOf(g.state()[0])).To(Equal(settingsOf(before[0])))
			g.Expect(shell(clean)).To(Succeed())
			g.Expect(g.state()).To(Equal(before))
		})
	}
}

func TestAnAssumedBulkDeleteLeavesTheAccountAlone(t *testing.T) {
	t.Parallel()
	g := newGateway(t, "pithos")
	g.populate()
	before := g.state()
	g.plan(func(_ int, r relayed) outcome {
		switch {
		case r.target == "/info":
			return failed
		case strings.Contains(r.target, "bulk-delete"):
			return queryIgnored
		}
		return passed
	})

	start(t, "run", "--url", g.url+"/v1/", "--profile", "swift", "--assume", "bulk-delete", "--only", "batch.delete.access").exits(1)

	g.Expect(g.state()).To(Equal(before))
	g.Expect(slices.ContainsFunc(g.writes, func(r relayed) bool {
		return r.method == http.MethodDelete && strings.Contains(r.target, "bulk-delete")
	})).To(BeFalse(), "the account was sent a DELETE")
}
