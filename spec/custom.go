package spec

import "slices"

// Custom says how a profile that was loaded from a folder differs from a built-in one.
type Custom struct {
	// Extends is the built-in profile that it inherits from, perhaps through other folders.
	Extends string `json:"extends"`

	// Changes are those of all the folders, in the order in which they apply.
	Changes []Change `json:"changes,omitempty"`
}

// ChangeKind is what a change does.
type ChangeKind string

// The kinds of change.
const (
	Dropped  ChangeKind = "dropped"
	Relaxed  ChangeKind = "relaxed"  // MUST became SHOULD
	Reworded ChangeKind = "reworded" // a requirement's text or level, or a feature's claim
	Added    ChangeKind = "added"    // taken from another built-in profile
	Overlaid ChangeKind = "overlaid" // an overlay changed the description
)

// Change is one entry of a custom profile.
type Change struct {
	Kind ChangeKind `json:"kind"`

	// ID is the id or pattern as the profile has it, or the file name of an overlay.
	ID  string `json:"id"`
	Why string `json:"why"`

	// Covers are the features and requirements that ID stands for.
	Covers []string `json:"covers,omitempty"`

	// Where is the file and the line that add a requirement, as "file:line". Other changes leave it empty.
	Where string `json:"-"`
}

// Changed reports whether p is a custom profile that made this kind of change to a feature or
// a requirement.
func (p *Profile) Changed(kind ChangeKind, id string) bool {
	return p.Custom != nil && slices.ContainsFunc(p.Custom.Changes, func(c Change) bool {
		return c.Kind == kind && slices.Contains(c.Covers, id)
	})
}
