// Package portable derives from a description the form that client generators, parsers and mock
// servers take. It knows no profile: each rule goes by the description's standard and x- fields.
package portable

import (
	"errors"
	"fmt"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/pithos-api/pithos/spec/internal/tree"
)

// version is the newest version of OpenAPI that swagger-parser takes.
const version = "3.1.2"

// Derive returns the portable form of a description, as YAML. It has a header for each of the
// metadata keys wherever the description has a wildcard for metadata.
func Derive(description []byte, metadataKeys []string) ([]byte, error) {
	keys, err := canonicalKeys(metadataKeys)
	if err != nil {
		return nil, err
	}
	d, err := read(description)
	if err != nil {
		return nil, fmt.Errorf("reading the description: %w", err)
	}

	// The rules that add operations come first, so that the others apply to those too.
	d.moveRootIntoPaths()
	d.dropForms()
	d.replaceNewerMethods()
	d.separateOptionalData()
	d.separateDocuments()
	d.requireSelectors()
	d.demoteRareSuccesses()
	d.askForJSON()
	d.simplifyBodies()
	d.simplifyHeaders(keys)
	d.simplifyLists()
	d.separateSharedHeaders()
	d.dropUnusedComponents()
	d.simplifySchemas()
	d.dropUnusedComponents()
	d.renameCollisions()
	d.dropNewerFields()
	d.dropOwnExtensions()
	d.explain()
	return d.root.Set("openapi", tree.Text(version)).Encode()
}

func read(description []byte) (*document, error) {
	var file yaml.Node
	if err := yaml.Unmarshal(description, &file); err != nil {
		return nil, err
	}
	if len(file.Content) == 0 {
		return nil, errors.New("it is empty")
	}
	// Decoding finds an alias that contains itself, which could not be expanded.
	if err := file.Decode(new(any)); err != nil {
		return nil, err
	}
	d := &document{root: (*tree.Node)(file.Content[0]).Clone(), omitted: map[omission][]string{}}
	if !strings.HasPrefix(d.root.Text("openapi"), "3.") || !d.root.Get("info").IsMap() || !d.root.Get("paths").IsMap() {
		return nil, errors.New("it is not an OpenAPI 3 document with info and paths")
	}
	d.root.Walk(func(n *tree.Node) { n.HeadComment, n.LineComment, n.FootComment = "", "", "" })
	if err := d.normaliseReferences(); err != nil {
		return nil, err
	}
	for path := range d.root.Get("paths").All() {
		d.own(d.root.Get("paths"), path)
	}
	return d, nil
}
