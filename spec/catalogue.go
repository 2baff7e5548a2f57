package spec

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"slices"

	"gopkg.in/yaml.v3"
)

//go:embed requirements
var catalogue embed.FS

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

	// Operations are operation ids. None means any.
	Operations []string

	// Source is the document and section that the requirement rests on.
	Source string
}

// catalogueFile is one file of requirements/. A group's fields are defaults for
// its requirements.
type catalogueFile struct {
	Profiles   []string    `yaml:"profiles"`
	Exemptions []Exemption `yaml:"exemptions"`
	Features   []Feature   `yaml:"features"`
	Groups     []struct {
		scope `yaml:",inline"`

		// Adopts are the ids of requirements that an earlier file words. The group
		// gives them its own source.
		Adopts []string `yaml:"adopts"`

		Requirements []struct {
			scope  `yaml:",inline"`
			ID     string `yaml:"id"`
			Must   string `yaml:"must"`
			Should string `yaml:"should"`
		} `yaml:"requirements"`
	} `yaml:"groups"`
}

type scope struct {
	Profiles   []string `yaml:"profiles"`
	Operations []string `yaml:"operations"`
	Source     string   `yaml:"source"`
}

func (s scope) over(defaults scope) scope {
	if s.Profiles == nil {
		s.Profiles = defaults.Profiles
	}
	if s.Operations == nil {
		s.Operations = defaults.Operations
	}
	s.Source = cmp.Or(s.Source, defaults.Source)
	return s
}

// readCatalogue takes the files at the top first, for those in folders to adopt from.
func (p *Profile) readCatalogue() error {
	top, _ := fs.Glob(catalogue, "requirements/*.yaml") // the patterns are well-formed
	below, _ := fs.Glob(catalogue, "requirements/*/*.yaml")
	for _, name := range append(top, below...) {
		if err := p.readCatalogueFile(name); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

func (p *Profile) readCatalogueFile(name string) error {
	content, err := catalogue.ReadFile(name)
	if err != nil {
		return err
	}
	var file catalogueFile
	decoder := yaml.NewDecoder(bytes.NewReader(content))
	decoder.KnownFields(true)
	if err := decoder.Decode(&file); err != nil {
		return err
	}

	if slices.Contains(file.Profiles, p.Name) {
		p.Exemptions = append(p.Exemptions, file.Exemptions...)
	}
	p.Features = append(p.Features, file.Features...)
	for _, group := range file.Groups {
		defaults := group.over(scope{Profiles: file.Profiles})
		for _, id := range group.Adopts {
			r, worded := p.catalogued[id]
			if !worded {
				return fmt.Errorf("there is no %s to adopt", id)
			}
			p.take(r, defaults.over(scope{Operations: r.Operations}))
		}
		for _, entry := range group.Requirements {
			if (entry.Must == "") == (entry.Should == "") {
				return fmt.Errorf("%s needs either a must or a should", entry.ID)
			}
			r := Requirement{ID: entry.ID, Level: Must, Text: entry.Must}
			if entry.Should != "" {
				r.Level, r.Text = Should, entry.Should
			}
			p.take(r, entry.over(defaults))
		}
	}
	return nil
}

func (p *Profile) take(r Requirement, within scope) {
	r.Operations, r.Source = within.Operations, within.Source
	if _, worded := p.catalogued[r.ID]; !worded {
		p.catalogued[r.ID] = r
	}
	if slices.Contains(within.Profiles, p.Name) {
		p.Requirements = append(p.Requirements, r)
	}
}
