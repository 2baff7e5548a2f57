package conformance_test

import (
	"flag"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/faults"
	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

var allFaults = flag.Bool("all-faults", false, "plant every fault, not a sample")

// sampled are the faults that `make test` plants: one of each kind.
var sampled = map[string][]string{
	"pithos": {
		"object.range.single: the last byte is left out",
		"hashmap.trim: hashes are untrimmed",
		"object.put.etag.mismatch: 422, but it lands",
		"account.count.containers: a stale count",
		"signin.status: 200",
		"concurrency.append: an append that overlaps another is lost",
	},
	pithos016: {"sharing.writer: a writer may delete"},
	"swift":   {"tempurl.refused: it never expires", "object.put.too-large: the body is asked for", "namecheck.length: it allows a byte more"},
	"radosgw": {"container.taken: 202, as if it were the user's"},
}

func loadProfile(t *testing.T, name string) *spec.Profile {
	t.Helper()
	profile, err := spec.Load(name)
	NewWithT(t).Expect(err).To(Succeed())
	return profile
}

// plant starts a reference server behind a proxy that plants a fault.
func plant(t *testing.T, profile *spec.Profile, fault faults.Fault) *faults.Proxy {
	t.Helper()
	config := reference.Config{Profile: profile.Name, BlockSize: faults.BlockSize, ListEndpoints: true, IdleTimeout: faults.IdleTimeout, AccountQuota: accountQuota(profile.Name)}
	config.NameCheck = strings.HasPrefix(fault.Requirement, "namecheck.")
	proxy, err := faults.Start(profile, serve(t, config), fault)
	NewWithT(t).Expect(err).To(Succeed())
	t.Cleanup(func() { NewWithT(t).Expect(proxy.Close()).To(Succeed()) })
	return proxy
}

// through returns the arguments of a run against a proxy.
func through(proxy *faults.Proxy, profile *spec.Profile) []string {
	return []string{"run", "--url", proxy.URL, "--profile", profile.Name, "--idle-timeout", (2 * faults.IdleTimeout).String()}
}

func TestEveryMustHasAFault(t *testing.T) {
	t.Parallel()
	for _, name := range spec.Names() {
		profile := loadProfile(t, name)
		all := faults.All(profile)
		for _, r := range profile.Requirements {
			if r.Level == spec.Must && !slices.ContainsFunc(all, func(f faults.Planted) bool { return f.Requirement == r.ID }) {
				t.Errorf("no fault breaks %s under %s", r.ID, name)
			}
		}
	}
}

// TestOtherRightAnswersPass plants answers that are valid, but differ from the reference's.
func TestOtherRightAnswersPass(t *testing.T) {
	t.Parallel()
	profile := loadProfile(t, pithos016)
	for only, answer := range map[string]faults.Fault{
		"sharing.set/with-both-lists,sharing.shared-by,group.set": {Name: "all punctuation is percent-encoded", On: "*", Do: func(c *faults.Call) {
			c.Forward()
			for i, f := range c.Reply.Header {
				if name := strings.ToLower(f.Name); strings.HasPrefix(name, "x-object-shar") || strings.HasPrefix(name, "x-account-group-") {
					c.Reply.Header[i].Value = strings.ReplaceAll(url.QueryEscape(f.Value), "+", "%20")
				}
			}
		}},
		"auth.token.foreign/copyobject": {Name: "a missing destination is noticed before a missing right", On: "copyObject", Do: func(c *faults.Call) {
			c.Forward()
			if !c.Header.Has("Destination-Account") { // The destination is then in the caller's account.
				c.Answer(http.StatusNotFound)
			}
		}},
		"update.etag/a-second-time-*": {Name: "ETags are Merkle hashes", On: "*", Do: withoutMD5},
	} {
		t.Run(answer.Name, func(t *testing.T) {
			t.Parallel()
			start(t, append(through(plant(t, profile, answer), profile), "--strict", "--only", only)...).exits(0)
		})
	}
}

func TestPlantedFaults(t *testing.T) {
	t.Parallel()
	for _, name := range spec.Names() {
		t.Run(name, func(t *testing.T) { plantFaults(t, loadProfile(t, name)) })
	}
}

func plantFaults(t *testing.T, profile *spec.Profile) {
	all := faults.All(profile)
	var clean *faults.Proxy
	if *allFaults {
		// It is a test of its own, so that -run can leave it out.
		if !t.Run("no fault", func(t *testing.T) {
			clean = plant(t, profile, faults.Fault{})
			start(t, append(through(clean, profile), "--strict")...).exits(0)
			fmt.Printf("%s: the proxy passes with no fault planted.\n", profile.Name)
		}) {
			return
		}
	} else {
		all = slices.DeleteFunc(all, func(f faults.Planted) bool { return !slices.Contains(sampled[profile.Name], f.Title()) })
		NewWithT(t).Expect(all).To(HaveLen(len(sampled[profile.Name])))
	}

	var planted, caught atomic.Int64
	t.Cleanup(func() {
		fmt.Printf("%s: caught %d of %d planted faults.\n", profile.Name, caught.Load(), planted.Load())
	})
	for _, fault := range all {
		t.Run(fault.Title(), func(t *testing.T) {
			t.Parallel()
			planted.Add(1)
			expectCaught(t, profile, fault, selectionFor(fault, clean))
			caught.Add(1)
		})
	}
}

// selectionFor returns the flags that select the checks that could catch a fault. clean is a
// proxy without faults. If it has been run, it knows which checks exercise each point of the description.
func selectionFor(fault faults.Planted, clean *faults.Proxy) []string {
	switch {
	case fault.Point != "" && clean != nil:
		ids := slices.DeleteFunc(clean.ChecksThatExercised(fault.Point), isBulk)
		args := []string{"--fail-fast"}
		for some := range slices.Chunk(ids, 500) { // Linux allows one argument 128 KiB.
			args = append(args, "--only", strings.Join(some, ","))
		}
		return args
	case fault.Point != "" || strings.HasPrefix(fault.Requirement, "description."): // These have no checks of their own.
		return []string{"--skip", "bulk", "--fail-fast"}
	}
	return []string{"--only", fault.Requirement + "/"}
}

func expectCaught(t *testing.T, profile *spec.Profile, fault faults.Planted, selection []string) {
	t.Helper()
	args := append(through(plant(t, profile, fault.Fault), profile), selection...)
	if requirement, _ := profile.Requirement(fault.Requirement); requirement.Level != spec.Must {
		args = append(args, "--strict")
	}

	run := start(t, args...).exits(1)

	// Exit status 1 is not enough: a departure from the description could hide that the check missed the fault.
	if fault.Requirement != "" {
		run.Expect(run.ids(reports.Fail)).To(ContainElement(HavePrefix(fault.Requirement + "/")))
	}
}
