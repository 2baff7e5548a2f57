package spec

import "slices"

// Feature is a part of the API, or a kind of check, that a profile or a server may lack.
type Feature struct {
	Name string `yaml:"name"`

	// Profiles are the names of the profiles that have the feature.
	Profiles []string `yaml:"profiles"`

	// Claim is the key by which a server's /info says that it has the feature. It
	// is empty if the feature is mandatory.
	Claim string `yaml:"claim"`

	// Flag, if set, must also be among that key's allowed_flags.
	Flag string `yaml:"flag"`

	// Has, if set, is a path at which /info must also have a value. Its keys and its indexes of
	// lists are joined by dots, as in "swift.policies.1".
	Has string `yaml:"has"`

	// Enabled, if set, is a path of that kind at which /info must also have true.
	Enabled string `yaml:"enabled"`
}

// Lacks reports whether a feature exists, and is not part of this profile.
func (p *Profile) Lacks(name string) bool {
	return slices.ContainsFunc(p.Features, func(f Feature) bool { return f.Name == name && !slices.Contains(f.Profiles, p.Name) })
}

// Optional returns the profile's features that a server may do without.
func (p *Profile) Optional() []Feature {
	return slices.DeleteFunc(slices.Clone(p.Features), func(f Feature) bool { return f.Claim == "" || p.Lacks(f.Name) })
}

func indexOfFeature(features []Feature, name string) int {
	return slices.IndexFunc(features, func(f Feature) bool { return f.Name == name })
}
