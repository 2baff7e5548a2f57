package folder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/speakeasy-api/jsonpath/pkg/jsonpath"
	"gopkg.in/yaml.v3"

	"github.com/pithos-api/pithos"
	"github.com/pithos-api/pithos/spec/internal/tree"
)

// Overlay is a document in the OpenAPI Overlay format, 1.1 or 1.0. The JSONPath module selects the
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

// Action updates, copies to or removes the nodes that a JSONPath selects.
type Action struct {
	Position
	Target      Text      `yaml:"target"`
	Description string    `yaml:"description"`
	Update      yaml.Node `yaml:"update"`
	Copy        Text      `yaml:"copy"`
	Remove      bool      `yaml:"remove"`

	custom    bool // The action is not from a built-in profile.
	version10 bool // Its overlay says 1.0.
}

func (o *Overlay) validate() error {
	switch {
	case !strings.HasPrefix(o.Version, "1."):
		return o.Errorf("an overlay needs the line overlay: 1.1.0")
	case o.Info.Title == "":
		return o.Errorf("an overlay needs info.title, which reports give as the reason for it")
	case len(o.Actions) == 0:
		return o.Errorf("an overlay needs actions")
	}
	return nil
}

func (a *Action) validate() error {
	hasUpdate := !a.Update.IsZero() && !isNull(&a.Update)
	hasCopy := a.Copy.Value != ""
	if a.Target.Value == "" || hasUpdate && hasCopy || (hasUpdate || hasCopy) == a.Remove {
		return a.Errorf("an action needs a target, and one of update, copy and remove: true")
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
	var hideStandIns func()
	for _, action := range actions {
		if action.custom && hideStandIns == nil {
			hideStandIns = showStandIns((*tree.Node)(&root))
		}
		if err := action.apply(&root); err != nil {
			return nil, err
		}
	}
	if hideStandIns != nil {
		hideStandIns()
	}
	return (*tree.Node)(&root).Encode()
}

func (a *Action) apply(root *yaml.Node) error {
	targets, err := query(root, a.Target, "target")
	switch {
	case err != nil:
		return err
	case a.Remove && slices.Contains(targets, root.Content[0]):
		return a.Target.Errorf("the whole description cannot be removed")
	case a.Remove:
		prune(root, targets)
		return nil
	}
	update, err := a.updateIn(root)
	if err != nil {
		return err
	}
	for _, target := range targets {
		if a.appendsTo(target, update) {
			target.Content = append(target.Content, clone(update))
		} else {
			merge(target, update)
		}
	}
	return nil
}

// query returns each node that a JSONPath selects, once. It refuses a path that selects nothing,
// though the format allows it. Otherwise an edit to openapi.yaml could undo a profile's difference
// without anyone noticing.
func query(root *yaml.Node, expression Text, role string) (nodes []*yaml.Node, err error) {
	path, err := jsonpath.NewPath(expression.Value)
	if err != nil {
		return nil, expression.Errorf("the %s is not a valid JSONPath: %s", role, strings.TrimSpace(err.Error()))
	}
	for _, node := range path.Query(root) {
		if !slices.Contains(nodes, node) {
			nodes = append(nodes, node)
		}
	}
	if len(nodes) == 0 {
		return nil, expression.Errorf("%s selects nothing", expression.Value)
	}
	return nodes, nil
}

// updateIn returns the action's own update, or the node of the description that it copies.
func (a *Action) updateIn(root *yaml.Node) (*yaml.Node, error) {
	if a.Copy.Value == "" {
		return &a.Update, nil
	}
	sources, err := query(root, a.Copy, "source of the copy")
	if err != nil {
		return nil, err
	}
	if len(sources) > 1 {
		return nil, a.Copy.Errorf("%s selects %d nodes, and a copy takes one", a.Copy.Value, len(sources))
	}
	return clone(sources[0]), nil
}

// appendsTo reports whether the update is one more entry of a list. In an overlay of version 1.0, a
// scalar replaces the list instead, which is how such overlays narrow a list of types.
func (a *Action) appendsTo(target, update *yaml.Node) bool {
	return target.Kind == yaml.SequenceNode && (update.Kind == yaml.MappingNode || update.Kind == yaml.ScalarNode && !a.version10)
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
			if value := (*tree.Node)(node).Get(pair[0].Value); value != nil {
				merge((*yaml.Node)(value), pair[1])
			} else {
				node.Content = append(node.Content, clone(pair[0]), clone(pair[1]))
			}
		}
	}
}

// clone copies an update for one target, so that a later action on that target does not change
// the others.
func clone(node *yaml.Node) *yaml.Node { return (*yaml.Node)((*tree.Node)(node).Clone()) }
