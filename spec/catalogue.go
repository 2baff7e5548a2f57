package spec

import (
	"embed"
	"io/fs"
	"slices"
	"sync"

	"github.com/pithos-api/pithos/spec/internal/folder"
)

//go:embed profiles/*/profile.yaml profiles/*/overlays profiles/*/requirements
var embedded embed.FS

// builtInFolders has a directory for each built-in profile.
var builtInFolders, _ = fs.Sub(embedded, "profiles") // The path is valid.

// catalogue holds all the requirements and features that the built-in profiles define. The suite
// has checks for nothing else, so a custom profile can only choose from them.
type catalogue struct {
	chains map[string]folder.Chain

	// requirements has each requirement as it is first worded, taking parents before children.
	requirements map[string]Requirement
	features     []Feature
}

var loadCatalogue = sync.OnceValues(func() (*catalogue, error) {
	c := &catalogue{chains: map[string]folder.Chain{}, requirements: map[string]Requirement{}}
	var parentsFirst []string
	for _, name := range Names() {
		chain, err := folder.ReadBuiltIn(builtInFolders, name)
		if err != nil {
			return nil, err
		}
		for i, f := range chain {
			if c.chains[f.Name.Value] == nil {
				c.chains[f.Name.Value] = chain[:i+1]
				parentsFirst = append(parentsFirst, f.Name.Value)
				c.add(f)
			}
		}
	}
	for _, name := range parentsFirst {
		rules, err := c.resolve(c.chains[name])
		if err != nil {
			return nil, err
		}
		c.features = withFeaturesOf(c.features, name, rules.features)
	}
	return c, nil
})

// add records the requirements and features that a folder is the first to define.
func (c *catalogue) add(f *folder.Folder) {
	for _, group := range f.Groups() {
		for _, entry := range group.Requirements {
			if _, worded := c.requirements[entry.ID.Value]; !worded {
				c.requirements[entry.ID.Value] = newRequirement(entry, group)
			}
		}
	}
	for _, entry := range f.Features {
		if indexOfFeature(c.features, entry.Name) < 0 {
			c.features = append(c.features, newFeature(entry))
		}
	}
}

// withFeaturesOf returns a copy of all in which each feature of own replaces the feature of the
// same name, and also lists the profile among its Profiles.
func withFeaturesOf(all []Feature, profile string, own []Feature) []Feature {
	all = slices.Clone(all)
	for _, feature := range own {
		i := indexOfFeature(all, feature.Name)
		feature.Profiles = slices.Clone(all[i].Profiles)
		if !slices.Contains(feature.Profiles, profile) {
			feature.Profiles = append(feature.Profiles, profile)
		}
		all[i] = feature
	}
	return all
}
