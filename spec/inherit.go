package spec

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/spec/internal/folder"
)

// rules are all that a profile says apart from its description.
type rules struct {
	requirements []Requirement
	features     []Feature // Their Profiles are not set.
	exemptions   []Exemption

	// changes are those that custom folders made.
	changes []Change
}

// resolve applies each folder of a chain to the rules that it inherits.
func (c *catalogue) resolve(chain folder.Chain) (rules, error) {
	var result rules
	for _, f := range chain {
		l := &layer{rules: result, folder: f, catalogue: c, defined: map[string]folder.Position{}, dropped: map[string]folder.Position{}}
		if err := l.apply(); err != nil {
			return rules{}, err
		}
		result = l.rules
	}
	return result, nil
}

// layer is one folder while it is applied.
type layer struct {
	rules
	folder    *folder.Folder
	catalogue *catalogue

	// defined and dropped say where the folder defines or drops each feature and requirement.
	defined, dropped map[string]folder.Position
}

// apply drops first, then adds and rewords, and relaxes last. It reports all the folder's mistakes.
func (l *layer) apply() error {
	var mistakes []error
	for _, drop := range l.folder.Drops {
		mistakes = append(mistakes, l.markDropped(drop))
	}
	l.requirements = slices.DeleteFunc(l.requirements, func(r Requirement) bool { return l.isDropped(r.ID) })
	l.features = slices.DeleteFunc(l.features, func(f Feature) bool { return l.isDropped(f.Name) })

	for _, entry := range l.folder.Features {
		mistakes = append(mistakes, l.defineFeature(entry))
	}
	for _, group := range l.folder.Groups() {
		mistakes = append(mistakes, l.defineGroup(group))
	}
	for _, relaxation := range l.folder.Relaxes {
		mistakes = append(mistakes, l.relax(relaxation))
	}
	for _, overlay := range l.folder.Overlays {
		l.record(Overlaid, path.Base(overlay.File), overlay.Info.Title)
	}
	l.replaceExemptions()
	return errors.Join(mistakes...)
}

func (l *layer) record(kind ChangeKind, id, why string, covers ...string) {
	if !l.folder.BuiltIn {
		l.changes = append(l.changes, Change{Kind: kind, ID: id, Why: why, Covers: covers})
	}
}

func (l *layer) isDropped(id string) bool {
	_, dropped := l.dropped[id]
	return dropped
}

// markDropped only marks what is to be dropped, so that a later entry of drops can still match the
// same ids.
func (l *layer) markDropped(drop folder.Selection) error {
	ids, err := l.match(drop.ID)
	for _, id := range ids {
		l.dropped[id] = drop.Position
	}
	l.record(Dropped, drop.ID.Value, drop.Why, ids...)
	return err
}

// relax turns MUST into SHOULD. For a feature it only records the change, because only the suite
// knows which checks need the feature.
func (l *layer) relax(relaxation folder.Selection) error {
	ids, err := l.match(relaxation.ID)
	if err != nil {
		return err
	}
	var relaxed []string
	for _, id := range ids {
		if i := indexOfRequirement(l.requirements, id); i >= 0 {
			r := &l.requirements[i]
			if r.Level == Should {
				continue
			}
			r.Level, r.Source = Should, r.Source+"; relaxed by the "+l.folder.Name.Value+" profile"
		}
		relaxed = append(relaxed, id)
	}
	if len(relaxed) == 0 {
		return relaxation.ID.Errorf("%s is already a SHOULD: drop it instead, or remove this entry", relaxation.ID.Value)
	}
	l.record(Relaxed, relaxation.ID.Value, relaxation.Why, relaxed...)
	return nil
}

// match returns the features and requirements that a pattern stands for.
func (l *layer) match(pattern folder.Text) (ids []string, err error) {
	if indexOfFeature(l.features, pattern.Value) >= 0 {
		ids = append(ids, pattern.Value)
	}
	for _, r := range l.requirements {
		if matchesID(pattern.Value, r.ID) {
			ids = append(ids, r.ID)
		}
	}
	_, variant, _ := strings.Cut(pattern.Value, "/")
	switch parent := l.folder.Extends.Value; {
	case len(ids) > 0:
		return ids, nil
	case l.isDropped(pattern.Value):
		return nil, pattern.Errorf("%s is dropped on line %d", pattern.Value, l.dropped[pattern.Value].Line)
	case variant != "":
		return nil, pattern.Errorf("%q is the id of a check: name its requirement, or put the check in a baseline", pattern.Value)
	default:
		return nil, pattern.Errorf("%q matches no feature or requirement of %s: `pithos-conformance list` shows them", pattern.Value, parent)
	}
}

// matchesID reads a pattern as --skip does. "a.b" matches a.b and a.b.c, "a.b/" only a.b,
// "a.b." only a.b.c, and "a.b*" also a.bc.
func matchesID(pattern, id string) bool {
	start, isOpen := strings.CutSuffix(pattern, "*")
	if isOpen || strings.HasSuffix(pattern, ".") || strings.HasSuffix(pattern, "/") {
		return strings.HasPrefix(id+"/", start)
	}
	return id == pattern || strings.HasPrefix(id, pattern+".")
}

// markDefined refuses a feature or requirement that the folder has already defined or dropped.
func (l *layer) markDefined(id string, at folder.Position) error {
	if first, found := l.defined[id]; found {
		return at.Errorf("%s is already defined at %s:%d", id, first.File, first.Line)
	}
	if drop, found := l.dropped[id]; found {
		return at.Errorf("%s is dropped at %s:%d", id, drop.File, drop.Line)
	}
	l.defined[id] = at
	return nil
}

func (l *layer) defineFeature(entry folder.Feature) error {
	if indexOfFeature(l.catalogue.features, entry.Name) < 0 {
		return entry.Errorf("no built-in profile has the feature %q, so the suite has no check for it", entry.Name)
	}
	if err := l.markDefined(entry.Name, entry.Position); err != nil {
		return err
	}
	switch i := indexOfFeature(l.features, entry.Name); {
	case i < 0:
		l.features = append(l.features, newFeature(entry))
		l.record(Added, entry.Name, cmp.Or(entry.Why, l.defaultSource()), entry.Name)
	case entry.Why == "":
		return entry.Errorf("%s is inherited, so a change to it needs a why", entry.Name)
	default:
		l.features[i] = newFeature(entry)
		l.record(Reworded, entry.Name, entry.Why, entry.Name)
	}
	return nil
}

// defineGroup puts a group's requirements after the others, or where the group says.
func (l *layer) defineGroup(group folder.Group) (err error) {
	var members []Requirement
	define := func(r Requirement, at folder.Position, why string) {
		r.Source = cmp.Or(r.Source, l.defaultSource())
		err = errors.Join(err, l.defineRequirement(r, at, why))
		members = append(members, r)
	}
	for _, id := range group.Adopts {
		define(l.adopted(id.Value, group), id.Position, "")
	}
	for _, entry := range group.Requirements {
		define(newRequirement(entry, group), entry.Position, entry.Why)
	}

	l.requirements = slices.DeleteFunc(l.requirements, func(r Requirement) bool { return indexOfRequirement(members, r.ID) >= 0 })
	position := len(l.requirements)
	if after := group.After; after.Value != "" {
		position = indexOfRequirement(l.requirements, after.Value) + 1
		if position == 0 {
			err = errors.Join(err, after.Errorf("there is no requirement %q for the group to come after", after.Value))
		}
	}
	l.requirements = slices.Insert(l.requirements, position, members...)
	return err
}

// adopted returns a requirement as it is inherited, or else as another built-in profile words
// it, with the group's source and operations.
func (l *layer) adopted(id string, group folder.Group) Requirement {
	r := l.catalogue.requirements[id]
	if i := indexOfRequirement(l.requirements, id); i >= 0 {
		r = l.requirements[i]
	}
	r.ID, r.Source = id, cmp.Or(group.Source, r.Source)
	if group.Operations != nil {
		r.Operations = values(group.Operations)
	}
	return r
}

// defineRequirement checks a requirement of the folder, and records how it differs from the inherited one.
func (l *layer) defineRequirement(r Requirement, at folder.Position, why string) error {
	if _, known := l.catalogue.requirements[r.ID]; !known {
		return at.Errorf("no built-in profile has the requirement %q, so the suite has no check for it", r.ID)
	}
	if err := l.markDefined(r.ID, at); err != nil {
		return err
	}
	switch i := indexOfRequirement(l.requirements, r.ID); {
	case i < 0:
		if !l.folder.BuiltIn {
			where := fmt.Sprintf("%s:%d", at.File, at.Line)
			l.changes = append(l.changes, Change{Kind: Added, ID: r.ID, Why: cmp.Or(why, r.Source), Covers: []string{r.ID}, Where: where})
		}
	case l.requirements[i].Level == r.Level && l.requirements[i].Text == r.Text:
	case why == "":
		return at.Errorf("%s is inherited, so rewording it needs a why", r.ID)
	default:
		l.record(Reworded, r.ID, why, r.ID)
	}
	return nil
}

func (l *layer) defaultSource() string {
	return cmp.Or(l.folder.Sources, "The "+l.folder.Name.Value+" profile")
}

// replaceExemptions keeps the inherited exemptions only if the folder has none. The lists are not
// combined, because each says what one dialect of the reference server cannot show.
func (l *layer) replaceExemptions() {
	var own []Exemption
	for _, file := range l.folder.RequirementFiles {
		for _, exemption := range file.Exemptions {
			own = append(own, Exemption(exemption))
		}
	}
	if len(own) > 0 {
		l.exemptions = own
	}
}

func newFeature(entry folder.Feature) Feature {
	return Feature{Name: entry.Name, Claim: entry.Claim, Flag: entry.Flag, Has: entry.Has, Enabled: entry.Enabled}
}

func newRequirement(entry folder.Requirement, group folder.Group) Requirement {
	r := Requirement{ID: entry.ID.Value, Level: Must, Text: entry.Must, Operations: values(group.Operations), Source: cmp.Or(entry.Source, group.Source)}
	if entry.Should != "" {
		r.Level, r.Text = Should, entry.Should
	}
	if entry.Operations != nil {
		r.Operations = values(entry.Operations)
	}
	return r
}

func values(texts []folder.Text) (all []string) {
	for _, text := range texts {
		all = append(all, text.Value)
	}
	return all
}
