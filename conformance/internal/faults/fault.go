// Package faults is a test fixture: a table of named faults, and a proxy that plants one of them
// in front of a correct server. `make mutants` shows that the suite catches each fault.
package faults

import (
	"slices"
	"strings"

	"github.com/pithos-api/pithos/spec"
)

// Fault is one way for a server to be wrong.
type Fault struct {
	// Requirement is the requirement that must fail. If it is empty, any failure counts.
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

// Planted is a fault with a hint about the checks that could catch it.
type Planted struct {
	Fault

	// Point, if set, is the part of the description that such a check must exercise.
	Point string
}

// All returns every fault for a profile.
func All(profile *spec.Profile) []Planted {
	written := requirementFaults()
	if hasGuideFeatures(profile) {
		written = append(written, guideFaults()...)
	}
	all := derived(profile)
	for _, fault := range written {
		if plantable(profile, fault) {
			all = append(all, Planted{Fault: fault})
		}
	}
	return all
}

// requirementFaults returns the faults that were written from the requirements.
func requirementFaults() []Fault {
	return slices.Concat(
		accessFaults, containerFaults, listingFaults, objectFaults, readFaults, writeFaults, httpFaults, disclosureFaults,
		sequenceFaults,
		swiftCommonFaults, swiftObjectFaults, swiftLargeFaults, swiftLifetimeFaults, swiftAccessFaults, swiftBatchFaults,
		swiftOptionFaults,
		manifestFaults, linkFaults, archivingFaults, copyDetailFaults, batchDetailFaults,
		listingDetailFaults, swiftRequestFaults, swiftServedFaults, swiftCredentialFaults,
		objectVersionFaults, swiftExtraFaults, swiftQuotaFaults, websiteFaults, clusterFaults,
		blockFaults, versionFaults, sharingFaults, revisedFaults,
		crossedFaults, circumstanceFaults, awkwardFaults,
		sharingListFaults, detailFaults,
	)
}

// guideFaults returns the faults that were written from the Pithos guide alone.
func guideFaults() []Fault {
	return slices.Concat(guideAccountFaults, guideListingFaults, guideReadFaults, guideWriteFaults, guideStateFaults)
}

// Title returns the fault's unique name.
func (f Fault) Title() string { return strings.TrimPrefix(f.Requirement+": "+f.Name, ": ") }
