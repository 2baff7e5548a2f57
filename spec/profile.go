// Package spec says what a server must do. It loads a profile's description and
// requirements, and judges one HTTP exchange against the description.
package spec

import (
	"context"
	"fmt"
	"slices"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/pithos-api/pithos/spec/profiles"
)

// DefaultProfile is the Pithos 0.2 API.
const DefaultProfile = "pithos"

// Names returns the names of the profiles, in order.
func Names() []string { return profiles.Names() }

// Profile is one consistent set of answers. It is safe for concurrent use, and
// must not be modified.
type Profile struct {
	Name string

	// Document is the OpenAPI description, as YAML or JSON.
	Document []byte

	Operations   []*Operation
	Requirements []Requirement

	// Exemptions are the parts of the description that the suite cannot make
	// the reference server show.
	Exemptions []Exemption

	// Features are those of all profiles.
	Features []Feature

	// ACLsNameAccounts says that an ACL names another user by the part of their
	// name before the colon.
	ACLsNameAccounts bool

	// MerkleETags says that any ETag may be the object's Merkle hash in place of its MD5.
	MerkleETags bool

	// LateRefusal says that a sign-in may accept any key, and leave it to the token to be refused.
	LateRefusal bool

	// EncodedHeaders says that header values are percent-encoded, in any spelling.
	EncodedHeaders bool

	otherMethods map[int][]Outcome
	catalogued   map[string]Requirement // of all profiles, as first worded
}

// Load returns a profile as this module describes it.
func Load(name string) (*Profile, error) {
	document, err := profiles.Document(name)
	if err != nil {
		return nil, err
	}
	return Parse(name, document)
}

// Parse returns a profile with document in place of its own description.
func Parse(name string, document []byte) (*Profile, error) {
	if err := profiles.RequireKnown(name); err != nil {
		return nil, err
	}
	doc, err := openapi3.NewLoader().LoadFromData(document)
	if err != nil {
		return nil, fmt.Errorf("reading the description: %w", err)
	}
	if err := doc.Validate(context.Background()); err != nil {
		return nil, fmt.Errorf("the description is not valid OpenAPI: %w", err)
	}

	p := &Profile{Name: name, Document: document, catalogued: map[string]Requirement{}}
	if err := p.readDescription(doc); err != nil {
		return nil, fmt.Errorf("reading the description: %w", err)
	}
	if err := p.readCatalogue(); err != nil {
		return nil, fmt.Errorf("reading the requirements: %w", err)
	}
	return p, nil
}

// Requirement returns the requirement with this id, if the profile has it.
func (p *Profile) Requirement(id string) (Requirement, bool) {
	i := slices.IndexFunc(p.Requirements, func(r Requirement) bool { return r.ID == id })
	if i < 0 {
		return Requirement{}, false
	}
	return p.Requirements[i], true
}

// Operation returns the operation with this id, or nil.
func (p *Profile) Operation(id string) *Operation {
	if i := slices.IndexFunc(p.Operations, func(op *Operation) bool { return op.ID == id }); i >= 0 {
		return p.Operations[i]
	}
	return nil
}

// Catalogued reports whether any profile has a requirement with this id.
func (p *Profile) Catalogued(id string) bool {
	_, found := p.catalogued[id]
	return found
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
