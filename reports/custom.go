package reports

import (
	"fmt"

	"github.com/pithos-api/pithos/spec"
)

// profileTitle names the profile within a sentence.
func (r *Report) profileTitle() string {
	if r.CustomProfile != nil {
		return "the custom profile " + r.Profile
	}
	return "the " + r.Profile + " profile"
}

// profileOrigin says what a custom profile extends. The report must have one.
func (r *Report) profileOrigin() string {
	return fmt.Sprintf("%s is a custom profile: it extends %s with %s.", r.Profile, r.CustomProfile.Extends, plural(len(r.CustomProfile.Changes), "change"))
}

// profileNotes returns the origin of a custom profile, and a line for each of its changes.
// It returns nothing for a built-in profile.
func (r *Report) profileNotes() []string {
	if r.CustomProfile == nil {
		return nil
	}
	notes := []string{r.profileOrigin()}
	for _, change := range r.CustomProfile.Changes {
		notes = append(notes, describeChange(change))
	}
	return notes
}

func describeChange(c spec.Change) string {
	subject := c.ID
	if len(c.Covers) > 1 {
		subject += fmt.Sprintf(" (%d ids)", len(c.Covers))
	}
	verb := string(c.Kind)
	if c.Kind == spec.Overlaid {
		verb = "applied the overlay"
	}
	return fmt.Sprintf("It %s %s: %s", verb, subject, c.Why)
}

// profileResults presents a custom profile and its changes as skipped checks, since CI pages
// show nothing of a JUnit file but its test cases.
func (r *Report) profileResults() []Result {
	if r.CustomProfile == nil {
		return nil
	}
	skipped := func(id, message string) Result {
		return Result{ID: "profile/" + id, Requirement: "profile", Status: Skip, Message: message}
	}
	results := []Result{skipped(r.Profile, r.profileOrigin())}
	for _, change := range r.CustomProfile.Changes {
		results = append(results, skipped(string(change.Kind)+"/"+change.ID, describeChange(change)))
	}
	return results
}
