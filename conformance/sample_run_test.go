package conformance_test

import (
	"fmt"
	"math/rand/v2"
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

// The tests of undoing run sessions in this process, since starting the command takes far longer.

func (g *gateway) config() target.Config {
	return target.Config{
		URL: g.url, Timeout: time.Minute, RetryTime: 10 * time.Millisecond,
		First: target.Credentials{User: "test:tester", Key: "testing"}, Second: target.Credentials{User: "test2:tester2", Key: "testing2"},
		Admin: target.Credentials{User: adminUser, Key: adminKey}, AdminGuessed: true,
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
type silentCheck struct{ target.NoTurns }

func (silentCheck) ID() string                     { return "test" }
func (silentCheck) Serial() bool                   { return true }
func (silentCheck) Retried() bool                  { return false }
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
	func(s *target.Scratch) {
		if _, claimed := s.Info().Claims["account_quotas"]; claimed {
			s.PostQuota(s.AsAdmin(), target.Header(accountQuotaHeader, "1"))
		}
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

// sample reports whether to try the nth case of a profile. Each profile tries a different subset,
// unless -all-faults asks for every case.
func sample(profile *spec.Profile, n, every int) bool {
	return *allFaults || (n+slices.Index(spec.Names(), profile.Name))%every == 0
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
