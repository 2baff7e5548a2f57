package spec

import "slices"

// Level is how binding a requirement is.
type Level string

// A server that breaks a MUST does not conform. One that breaks a SHOULD is warned.
const (
	Must   Level = "MUST"
	Should Level = "SHOULD"
)

// Requirement is a behaviour that the description's schemas cannot express.
type Requirement struct {
	// ID never changes, and is never given to another requirement.
	ID    string
	Level Level
	Text  string

	// Operations are the ids of the operations that it concerns. If empty, it concerns all.
	Operations []string

	// Source is the document and section that the requirement rests on.
	Source string
}

// Requirement returns the requirement with this id, if the profile has it.
func (p *Profile) Requirement(id string) (Requirement, bool) {
	i := indexOfRequirement(p.Requirements, id)
	if i < 0 {
		return Requirement{}, false
	}
	return p.Requirements[i], true
}

// Catalogued reports whether any built-in profile has a requirement with this id.
func (p *Profile) Catalogued(id string) bool {
	_, found := p.catalogued[id]
	return found
}

func indexOfRequirement(requirements []Requirement, id string) int {
	return slices.IndexFunc(requirements, func(r Requirement) bool { return r.ID == id })
}
