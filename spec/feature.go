package spec

import "slices"

// Feature is a part of the API that some profile lacks, or that a server may.
type Feature struct {
	Name     string   `yaml:"name"`
	Profiles []string `yaml:"profiles"`

	// Claim is the key by which a server's /info says that it has the feature. It
	// is empty if every server of the profiles must have it.
	Claim string `yaml:"claim"`

	// Flag, if set, must also be among that key's allowed_flags.
	Flag string `yaml:"flag"`
}

// Lacks reports whether a feature belongs only to other profiles.
func (p *Profile) Lacks(name string) bool {
	return slices.ContainsFunc(p.Features, func(f Feature) bool { return f.Name == name && !slices.Contains(f.Profiles, p.Name) })
}

// Optional returns the profile's features that a server may do without.
func (p *Profile) Optional() []Feature {
	return slices.DeleteFunc(slices.Clone(p.Features), func(f Feature) bool { return f.Claim == "" || p.Lacks(f.Name) })
}
