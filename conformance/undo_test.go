package conformance_test

import (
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

// These tests check that a run leaves both accounts as they were, whichever requests fail.

var failures = []outcome{throttled, replyLost, delayed, failed, expired, falseError, dropped}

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
