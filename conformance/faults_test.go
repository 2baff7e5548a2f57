package conformance_test

import (
	"flag"
	"fmt"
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

// sampled are the faults that `make test` plants: one of each sort.
var sampled = []string{
	"object.range.single: the last byte is left out",
	"hashmap.trim: hashes are untrimmed",
	"object.put.etag.mismatch: 422, but it lands",
	"account.count.containers: a stale count",
	"signin.status: 200",
	"concurrency.append: an append that overlaps another is lost",
}

func loadProfile(t *testing.T) *spec.Profile {
	t.Helper()
	profile, err := spec.Load(spec.DefaultProfile)
	NewWithT(t).Expect(err).To(Succeed())
	return profile
}

// plant starts a reference server with a fault before it.
func plant(t *testing.T, profile *spec.Profile, fault faults.Fault) *faults.Proxy {
	t.Helper()
	proxy, err := faults.Start(profile, serve(t, reference.Config{BlockSize: 4096}), fault)
	NewWithT(t).Expect(err).To(Succeed())
	t.Cleanup(func() { NewWithT(t).Expect(proxy.Close()).To(Succeed()) })
	return proxy
}

func TestEveryMustHasAFault(t *testing.T) {
	profile := loadProfile(t)
	all := faults.All(profile)
	for _, r := range profile.Requirements {
		if r.Level == spec.Must && !slices.ContainsFunc(all, func(f faults.Planted) bool { return f.Requirement == r.ID }) {
			t.Errorf("no fault breaks %s", r.ID)
		}
	}
}

func TestPlantedFaults(t *testing.T) {
	t.Parallel()
	profile := loadProfile(t)
	all := faults.All(profile)
	name := func(f faults.Planted) string { return strings.TrimPrefix(f.Requirement+": "+f.Name, ": ") }

	var clean *faults.Proxy
	if *allFaults {
		clean = plant(t, profile, faults.Fault{})
		start(t, "run", "--url", clean.URL, "--strict").exits(0)
		fmt.Println("The proxy passes with no fault planted.")
	} else {
		all = slices.DeleteFunc(all, func(f faults.Planted) bool { return !slices.Contains(sampled, name(f)) })
		NewWithT(t).Expect(all).To(HaveLen(len(sampled)))
	}

	var planted, caught atomic.Int64
	t.Cleanup(func() { fmt.Printf("Caught %d of %d planted faults.\n", caught.Load(), planted.Load()) })
	for _, fault := range all {
		t.Run(name(fault), func(t *testing.T) {
			t.Parallel()
			planted.Add(1)
			catch(t, profile, fault, suspects(fault, clean))
			caught.Add(1)
		})
	}
}

// suspects returns the flags that select the checks that could catch a fault.
func suspects(fault faults.Planted, clean *faults.Proxy) []string {
	switch {
	case fault.Point != "":
		ids := slices.DeleteFunc(clean.Witnesses(fault.Point), func(id string) bool { return strings.Contains(id, "default-limit") })
		return []string{"--only", strings.Join(ids, ",")}
	case strings.HasPrefix(fault.Requirement, "description."): // which has no checks of its own
		return []string{"--skip", "bulk", "--fail-fast"}
	}
	return []string{"--only", fault.Requirement + "/"}
}

func catch(t *testing.T, profile *spec.Profile, fault faults.Planted, selection []string) {
	t.Helper()
	args := append([]string{"run", "--url", plant(t, profile, fault.Fault).URL}, selection...)
	if requirement, _ := profile.Requirement(fault.Requirement); requirement.Level != spec.Must {
		args = append(args, "--strict")
	}
	// A departure from the description must not stand in for the check that is due.
	if fault.Point != "" {
		args = append(args, "--fail-fast")
	}

	run := start(t, args...).exits(1)

	if fault.Requirement != "" {
		run.Expect(run.ids(reports.Fail)).To(ContainElement(HavePrefix(fault.Requirement + "/")))
	}
}
