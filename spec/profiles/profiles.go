// Package profiles gives the text of each built-in profile's OpenAPI description. It does not
// interpret the text, so the reference server can serve the descriptions without its behaviour
// depending on them.
package profiles

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/spec/internal/folder"
	"github.com/pithos-api/pithos/spec/internal/portable"
)

// files leaves out the requirements, which a description does not depend on.
//
//go:embed */profile.yaml */overlays
var files embed.FS

// Names returns the names of the built-in profiles, sorted.
func Names() []string { return folder.Names(files) }

// RequireKnown returns an error that lists the built-in profiles, unless name is one of them.
func RequireKnown(name string) error {
	if !slices.Contains(Names(), name) {
		return fmt.Errorf("unknown profile %q: choose from %s", name, strings.Join(Names(), ", "))
	}
	return nil
}

// Document returns a built-in profile's whole description, as YAML.
func Document(name string) ([]byte, error) {
	if err := RequireKnown(name); err != nil {
		return nil, err
	}
	chain, err := folder.ReadBuiltIn(files, name)
	if err != nil {
		return nil, err
	}
	return folder.Describe(chain.Actions())
}

// Portable returns the form of any profile's description that client generators take: OpenAPI 3.1, as
// YAML. It declares the headers of the metadata keys, and its info says what it leaves out.
func Portable(description []byte, metadataKeys ...string) ([]byte, error) {
	return portable.Derive(description, metadataKeys)
}
