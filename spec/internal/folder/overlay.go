package folder

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/speakeasy-api/jsonpath/pkg/jsonpath"
	"gopkg.in/yaml.v3"

	"github.com/pithos-api/pithos"
)

// Overlay is a document in the OpenAPI Overlay format, 1.0. The JSONPath module selects the
// targets, but has no code that applies an overlay.
type Overlay struct {
	Position
	Version string `yaml:"overlay"`
	Info    struct {
		// Title says why the profile changes the description.
		Title       string `yaml:"title"`
		Version     string `yaml:"version"`
		Description string `yaml:"description"`
	} `yaml:"info"`

	// Extends is part of the format, and is ignored: profile.yaml says what is extended.
	Extends string   `yaml:"extends"`
	Actions []Action `yaml:"actions"`
}

// Action updates or removes the nodes that a JSONPath selects.
type Action struct {
	Position
	Target      Text      `yaml:"target"`
	Description string    `yaml:"description"`
	Update      yaml.Node `yaml:"update"`
	Remove      bool      `yaml:"remove"`
}

func (o *Overlay) validate() error {
	switch {
	case !strings.HasPrefix(o.Version, "1."):
		return o.Errorf("an overlay needs the line overlay: 1.0.0")
	case o.Info.Title == "":
		return o.Errorf("an overlay needs info.title, which reports give as the reason for it")
	case len(o.Actions) == 0:
		return o.Errorf("an overlay needs actions")
	}
	return nil
}

func (a *Action) validate() error {
	hasUpdate := !a.Update.IsZero() && !isNull(&a.Update)
	if a.Target.Value == "" || hasUpdate == a.Remove {
		return a.Errorf("an action needs a target, and either an update or remove: true")
	}
	// Decoding finds repeated keys, and aliases that could not be expanded.
	if err := a.Update.Decode(new(any)); err != nil {
		line, problem := splitYAMLError(err)
		return Position{a.File, cmp.Or(line, a.Update.Line)}.Errorf("%s", problem)
	}
	return nil
}

// Describe returns openapi.yaml with the actions applied in turn.
func Describe(actions []Action) ([]byte, error) {
	if len(actions) == 0 {
		return pithos.OpenAPI(), nil
	}
	var root yaml.Node
	if err := yaml.Unmarshal(pithos.OpenAPI(), &root); err != nil {
		return nil, err
	}
	for _, action := range actions {
		if err := action.apply(&root); err != nil {
			return nil, err
		}
	}
	var document bytes.Buffer
	encoder := yaml.NewEncoder(&document)
	encoder.SetIndent(2)
	err := encoder.Encode(&root)
	return document.Bytes(), err
}

// apply refuses an action that selects nothing, though the format allows it. Otherwise an edit
// to openapi.yaml could undo a profile's difference without anyone noticing.
func (a *Action) apply(root *yaml.Node) error {
	path, err := jsonpath.NewPath(a.Target.Value)
	if err != nil {
		return a.Target.Errorf("the target is not a valid JSONPath: %s", strings.TrimSpace(err.Error()))
	}
	targets := path.Query(root)
	switch {
	case len(targets) == 0:
		return a.Target.Errorf("%s selects nothing", a.Target.Value)
	case a.Remove && slices.Contains(targets, root.Content[0]):
		return a.Target.Errorf("the whole description cannot be removed")
	case a.Remove:
		prune(root, targets)
	default:
		for _, target := range targets {
			merge(target, &a.Update)
		}
	}
	return nil
}

// prune removes the targets from the tree. A target in a mapping takes its key with it.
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

// clone copies an update for one target, so that a later action on that target does not change
// the others. It expands aliases, whose anchors stay behind in the overlay.
func clone(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return clone(node.Alias)
	}
	copied := *node
	copied.Content, copied.Anchor = nil, ""
	for _, child := range node.Content {
		copied.Content = append(copied.Content, clone(child))
	}
	return &copied
}
