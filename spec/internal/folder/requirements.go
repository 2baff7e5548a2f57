package folder

// RequirementFile is one file of requirements/.
type RequirementFile struct {
	Groups     []Group     `yaml:"groups"`
	Exemptions []Exemption `yaml:"exemptions"`
}

// Group is requirements that share their operations and source, unless they give their own.
type Group struct {
	Operations []Text `yaml:"operations"`
	Source     string `yaml:"source"`

	// After is the id of the requirement that the group follows in lists. By default it comes last.
	After Text `yaml:"after"`

	// Adopts lists existing requirements to put in this group. They keep their text, and cite this group's source.
	Adopts []Text `yaml:"adopts"`

	Requirements []Requirement `yaml:"requirements"`
}

// Requirement adds a requirement, or rewords an inherited one.
type Requirement struct {
	Position
	ID         Text   `yaml:"id"`
	Must       string `yaml:"must"`
	Should     string `yaml:"should"`
	Why        string `yaml:"why"`
	Operations []Text `yaml:"operations"`
	Source     string `yaml:"source"`
}

// Exemption excuses parts of the description from being exercised.
type Exemption struct {
	Points []string `yaml:"points"`
	Reason string   `yaml:"reason"`
}

func (r *Requirement) validate() error {
	switch {
	case r.ID.Value == "":
		return r.Errorf("the requirement needs an id")
	case (r.Must == "") == (r.Should == ""):
		return r.Errorf("%s needs either a must or a should", r.ID.Value)
	}
	return nil
}
