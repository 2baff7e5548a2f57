package profiles

import (
	"bytes"
	"embed"
	"fmt"
	"slices"

	"github.com/speakeasy-api/jsonpath/pkg/jsonpath"
	"gopkg.in/yaml.v3"

	"github.com/pithos-api/pithos"
)

//go:embed *.yaml
var overlayFiles embed.FS

// overlay is a document in the OpenAPI Overlay format, 1.0.
type overlay struct {
	Actions []struct {
		Target string    `yaml:"target"`
		Update yaml.Node `yaml:"update"`
		Remove bool      `yaml:"remove"`
	} `yaml:"actions"`
}

// overlaid returns openapi.yaml with these overlays applied in turn.
func overlaid(names []string) ([]byte, error) {
	if len(names) == 0 {
		return pithos.OpenAPI(), nil
	}
	var root yaml.Node
	if err := yaml.Unmarshal(pithos.OpenAPI(), &root); err != nil {
		return nil, err
	}
	for _, name := range names {
		content, err := overlayFiles.ReadFile(name + ".yaml")
		if err == nil {
			err = applyOverlay(&root, content)
		}
		if err != nil {
			return nil, fmt.Errorf("the overlay %s: %w", name, err)
		}
	}
	var document bytes.Buffer
	encoder := yaml.NewEncoder(&document)
	encoder.SetIndent(2)
	err := encoder.Encode(&root)
	return document.Bytes(), err
}

// applyOverlay refuses an action that selects nothing, which the format allows:
// an edit to openapi.yaml would otherwise undo a profile's difference unseen.
func applyOverlay(root *yaml.Node, content []byte) error {
	var o overlay
	if err := yaml.Unmarshal(content, &o); err != nil {
		return err
	}
	for _, action := range o.Actions {
		path, err := jsonpath.NewPath(action.Target)
		if err != nil {
			return err
		}
		targets := path.Query(root)
		if len(targets) == 0 {
			return fmt.Errorf("%s selects nothing", action.Target)
		}
		if action.Remove {
			prune(root, targets)
			continue
		}
		for _, target := range targets {
			merge(target, &action.Update)
		}
	}
	return nil
}

func prune(node *yaml.Node, targets []*yaml.Node) {
	for i := len(node.Content) - 1; i >= 0; i-- {
		switch child := node.Content[i]; {
		case !slices.Contains(targets, child):
			prune(child, targets)
		case node.Kind == yaml.MappingNode:
			i--
			node.Content = slices.Delete(node.Content, i, i+2)
		default:
			node.Content = slices.Delete(node.Content, i, i+1)
		}
	}
}

// merge joins mappings key by key, adds to sequences, and replaces the rest.
func merge(node, update *yaml.Node) {
	switch {
	case node.Kind != update.Kind || node.Kind == yaml.ScalarNode:
		*node = *clone(update)
	case node.Kind == yaml.SequenceNode:
		node.Content = append(node.Content, clone(update).Content...)
	default:
		for pair := range slices.Chunk(update.Content, 2) {
			if value := valueAt(node, pair[0].Value); value != nil {
				merge(value, pair[1])
			} else {
				node.Content = append(node.Content, clone(pair[0]), clone(pair[1]))
			}
		}
	}
}

func valueAt(mapping *yaml.Node, key string) *yaml.Node {
	for pair := range slices.Chunk(mapping.Content, 2) {
		if pair[0].Value == key {
			return pair[1]
		}
	}
	return nil
}

// clone keeps a later action on one target from changing the others.
func clone(node *yaml.Node) *yaml.Node {
	copied := *node
	copied.Content = nil
	for _, child := range node.Content {
		copied.Content = append(copied.Content, clone(child))
	}
	return &copied
}
