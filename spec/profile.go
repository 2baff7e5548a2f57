// Package spec says what a server must do. It loads a profile's description and
// requirements, and judges one HTTP exchange against the description.
package spec

import "slices"

// Profile is what one kind of server must do: a description, requirements and features. It is
// safe for concurrent use, and must not be modified.
type Profile struct {
	// Name is never that of a built-in profile if the profile is custom: "swift" becomes "custom-swift".
	Name string

	// Custom is nil for a built-in profile.
	Custom *Custom

	// Document is the OpenAPI description, as YAML or JSON.
	Document []byte

	Operations   []*Operation
	Requirements []Requirement

	// Exemptions are the parts of the description that the suite cannot make
	// the reference server show.
	Exemptions []Exemption

	// Features are those of all built-in profiles, including those that this profile lacks.
	Features []Feature

	// ACLsNameAccounts says that an ACL names another user by the part of their
	// name before the colon.
	ACLsNameAccounts bool

	// AccountKeysOnly says that only the keys of the account sign temporary URLs and forms, and not
	// those of a container.
	AccountKeysOnly bool

	// MerkleETags says that any ETag may be the object's Merkle hash in place of its MD5.
	MerkleETags bool

	// LateRefusal says that a sign-in may accept a wrong key, provided that its token is then refused.
	LateRefusal bool

	// EncodedHeaders says that header values are percent-encoded, and that all encodings of a value are equal.
	EncodedHeaders bool

	otherMethods map[int][]Outcome
	catalogued   map[string]Requirement // of all built-in profiles
}

// Operation returns the operation with this id, or nil.
func (p *Profile) Operation(id string) *Operation {
	if i := slices.IndexFunc(p.Operations, func(op *Operation) bool { return op.ID == id }); i >= 0 {
		return p.Operations[i]
	}
	return nil
}

// Statuses returns the statuses that may answer a request with this outcome. op
// is nil for a method that the path does not have.
func (p *Profile) Statuses(op *Operation, outcome Outcome) (statuses []int) {
	if op == nil {
		for _, status := range sortedKeys(p.otherMethods) {
			if slices.Contains(p.otherMethods[status], outcome) {
				statuses = append(statuses, status)
			}
		}
		return statuses
	}
	for _, response := range op.Responses {
		if slices.Contains(response.Outcomes, outcome) {
			statuses = append(statuses, response.Status)
		}
	}
	return statuses
}
