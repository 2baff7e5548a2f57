package spec

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/spec/internal/folder"
	"github.com/pithos-api/pithos/spec/profiles"
)

// DefaultProfile is the Pithos 0.2 API.
const DefaultProfile = "pithos"

// Names returns the names of the built-in profiles, sorted.
func Names() []string { return profiles.Names() }

// Load returns a built-in profile.
func Load(name string) (*Profile, error) {
	chain, err := builtInChain(name)
	if err != nil {
		return nil, err
	}
	document, err := folder.Describe(chain.Actions())
	if err != nil {
		return nil, err
	}
	return Parse(name, document)
}

// Parse returns a built-in profile with document in place of its own description.
func Parse(name string, document []byte) (*Profile, error) {
	chain, err := builtInChain(name)
	if err != nil {
		return nil, err
	}
	p, err := withoutDescription(chain)
	if err != nil {
		return nil, err
	}
	return p.WithDescription(document)
}

// LoadFS returns the custom profile whose profile.yaml is in the directory dir of fsys. An error
// gives the file and the line of each mistake.
func LoadFS(fsys fs.FS, dir string) (*Profile, error) {
	chain, err := folder.ReadCustom(builtInFolders, fsys, dir)
	if err != nil {
		return nil, err
	}
	p, err := withoutDescription(chain)
	if err != nil {
		return nil, err
	}
	p, err = p.withOverlays(chain)
	if err != nil {
		return nil, err
	}
	if err := p.requireOperations(chain); err != nil {
		return nil, err
	}
	return p, nil
}

// LoadDir is [LoadFS] for a directory of the operating system, which may extend a profile
// anywhere else on it.
func LoadDir(dir string) (*Profile, error) { return LoadFS(hostFS{}, filepath.ToSlash(dir)) }

// hostFS opens any path. Unlike [os.DirFS] it takes ".." and absolute paths, so that messages
// name files as the user does.
type hostFS struct{}

func (hostFS) Open(name string) (fs.File, error) { return os.Open(name) }

// WithDescription returns a copy of the profile with document in place of its description.
func (p *Profile) WithDescription(document []byte) (*Profile, error) {
	doc, err := loadDescription(document)
	if err != nil {
		return nil, fmt.Errorf("reading the description: %w", err)
	}
	if err := doc.Validate(context.Background()); err != nil {
		return nil, fmt.Errorf("the description is not valid OpenAPI: %w", err)
	}
	described := *p
	described.Document, described.Operations = document, nil
	if err := described.readDescription(doc); err != nil {
		return nil, fmt.Errorf("reading the description: %w", err)
	}
	return &described, nil
}

func builtInChain(name string) (folder.Chain, error) {
	if err := profiles.RequireKnown(name); err != nil {
		return nil, err
	}
	c, err := loadCatalogue()
	if err != nil {
		return nil, err
	}
	return c.chains[name], nil
}

// withoutDescription returns a profile that has its name, requirements and features.
func withoutDescription(chain folder.Chain) (*Profile, error) {
	c, err := loadCatalogue()
	if err != nil {
		return nil, err
	}
	rules, err := c.resolve(chain)
	if err != nil {
		return nil, err
	}
	p := &Profile{Name: chain.Name(), Requirements: rules.requirements, Exemptions: rules.exemptions, catalogued: c.requirements}
	if base := chain.BuiltIn(); len(base) < len(chain) {
		p.Custom = &Custom{Extends: base.Name(), Changes: rules.changes}
		// A program that looks only at the name must not take the profile for a built-in one.
		if slices.Contains(Names(), strings.ToLower(p.Name)) {
			p.Name = "custom-" + p.Name
		}
	}
	p.Features = withFeaturesOf(c.features, p.Name, rules.features)
	return p, nil
}

// withOverlays gives a custom profile its description. If the result is invalid, it blames the
// action after the last one that left a valid description. The first action that leaves an invalid
// one may be innocent, because the next action can mend what it broke.
func (p *Profile) withOverlays(chain folder.Chain) (*Profile, error) {
	actions := chain.Actions()
	var invalid error
	for n := len(actions); n >= len(chain.BuiltIn().Actions()); n-- {
		document, err := folder.Describe(actions[:n])
		if err != nil {
			return nil, err
		}
		described, err := p.WithDescription(document)
		if err == nil {
			err = described.requireKnownOutcomes()
		}
		switch {
		case err != nil:
			invalid = err
		case invalid != nil:
			return nil, actions[n].Errorf("after this action, %w", invalid)
		default:
			return described, nil
		}
	}
	return nil, invalid
}

// requireOperations refuses a custom requirement that names an operation which the description lacks.
func (p *Profile) requireOperations(chain folder.Chain) (err error) {
	for _, f := range chain[len(chain.BuiltIn()):] {
		for _, group := range f.Groups() {
			ids := slices.Clone(group.Operations)
			for _, entry := range group.Requirements {
				ids = append(ids, entry.Operations...)
			}
			for _, id := range ids {
				if p.Operation(id.Value) == nil {
					err = errors.Join(err, id.Errorf("the description has no operation %q", id.Value))
				}
			}
		}
	}
	return err
}
