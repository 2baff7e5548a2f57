// Package faults is a test fixture: a proxy that stands before a correct server
// and plants one named fault, and the faults. `make mutants` shows that the
// suite catches each of them.
package faults

import (
	"slices"
	"strings"

	"github.com/pithos-api/pithos/spec"
)

// Fault is one way for a server to be wrong.
type Fault struct {
	// Requirement must be among those that fail. If it is empty, any may.
	Requirement string
	Name        string

	// On is the ids of the operations that Do takes over, separated by spaces, or
	// "*" for every request.
	On string
	Do Behaviour
}

// Behaviour answers a call, usually by way of [Call.Forward].
type Behaviour func(*Call)

func (f Fault) applies(c *Call) bool {
	return f.On == "*" || opIs(f.On)(c)
}

// Planted is a fault, and what is known of the checks that could catch it.
type Planted struct {
	Fault

	// Point, if set, is the point of the description that they must exercise.
	Point string
}

// All returns every fault for a profile.
func All(profile *spec.Profile) []Planted {
	written := slices.Concat(
		accessFaults, containerFaults, listingFaults, objectFaults, readFaults, writeFaults, httpFaults, disclosureFaults,
		swiftCommonFaults, swiftObjectFaults, swiftLargeFaults, swiftLifetimeFaults, swiftAccessFaults, swiftBatchFaults,
		blockFaults, versionFaults, sharingFaults, revisedFaults,
	)
	if hasGuideFeatures(profile) {
		written = slices.Concat(written, guideAccountFaults, guideListingFaults, guideReadFaults, guideWriteFaults, guideStateFaults)
	}
	all := derived(profile)
	for _, fault := range written {
		if given(profile, fault) {
			all = append(all, Planted{Fault: fault})
		}
	}
	return all
}

// Title names the fault among all others.
func (f Fault) Title() string { return strings.TrimPrefix(f.Requirement+": "+f.Name, ": ") }
