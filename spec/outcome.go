package spec

import (
	"fmt"
	"slices"
)

// Outcome is what became of a request, such as "not-found". The description says which
// statuses stand for it, so that a check need not know the profile.
type Outcome string

// The outcomes that x-outcomes may name.
const (
	OK          Outcome = "ok"
	Empty       Outcome = "empty"   // a text listing has no names
	Exists      Outcome = "exists"  // the container to create is there already
	Partial     Outcome = "partial" // ranges are served
	Updated     Outcome = "updated" // an object's data is changed in place
	NotModified Outcome = "not-modified"

	Listed         Outcome = "listed"     // the top level names the accounts that share something
	Reported       Outcome = "reported"   // the body says how a batch went
	Redirected     Outcome = "redirected" // a POST was sent to a symlink
	FormTaken      Outcome = "form-taken"
	FormRedirected Outcome = "form-redirected"

	Invalid            Outcome = "invalid"
	NoCredentials      Outcome = "no-credentials"  // a sign-in lacks its user or key
	Unauthenticated    Outcome = "unauthenticated" // no valid token or key
	Forbidden          Outcome = "forbidden"       // a valid token without permission
	NotFound           Outcome = "not-found"
	NotAcceptable      Outcome = "not-acceptable" // Accept allows no format of a listing
	NotEmpty           Outcome = "not-empty"
	LengthRequired     Outcome = "length-required"
	PreconditionFailed Outcome = "precondition-failed"
	Unsatisfiable      Outcome = "unsatisfiable"
	BadUpdate          Outcome = "bad-update" // the range is malformed, or is not the body's length
	ChecksumMismatch   Outcome = "checksum-mismatch"
	MissingBlocks      Outcome = "missing-blocks" // a hashmap names blocks that the server lacks
	OverQuota          Outcome = "over-quota"
	TimedOut           Outcome = "timed-out"
	TooLarge           Outcome = "too-large"
	BrokenLink         Outcome = "broken-link" // a symlink or a manifest cannot be followed
	Taken              Outcome = "taken"       // another account holds the name
	Unavailable        Outcome = "unavailable"
	UndefinedMethod    Outcome = "undefined-method" // the API has the method, but not on this path
	UnknownMethod      Outcome = "unknown-method"   // the API does not have the method at all
)

var knownOutcomes = []Outcome{
	OK, Empty, Exists, Partial, Updated, NotModified, Listed, Reported, Redirected, FormTaken, FormRedirected,
	Invalid, NoCredentials, Unauthenticated, Forbidden, NotFound, NotAcceptable, NotEmpty, LengthRequired, PreconditionFailed,
	Unsatisfiable, BadUpdate, ChecksumMismatch, MissingBlocks, OverQuota, TimedOut, TooLarge, BrokenLink, Taken,
	Unavailable, UndefinedMethod, UnknownMethod,
}

// requireKnownOutcomes refuses a misspelt outcome, which no check would ever expect.
func (p *Profile) requireKnownOutcomes() error {
	for _, op := range p.Operations {
		for _, response := range op.Responses {
			for _, outcome := range response.Outcomes {
				if !slices.Contains(knownOutcomes, outcome) {
					return fmt.Errorf("%s has the unknown outcome %q: choose from %v", op.StatusPoint(response.Status), outcome, knownOutcomes)
				}
			}
		}
	}
	return nil
}
