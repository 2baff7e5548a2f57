package portable

import (
	"slices"
	"strings"

	"github.com/pithos-api/pithos/spec/internal/tree"
)

// addComponent adds a component, unless an equal one has the name, and returns a reference to it.
// If a different one has the name, it returns the node itself.
func (d *document) addComponent(kind, name string, n *tree.Node) *tree.Node {
	parent := d.root
	for _, key := range []string{"components", kind} {
		if !parent.Get(key).IsMap() {
			parent.Set(key, tree.Map())
		}
		parent = parent.Get(key)
	}
	if taken := parent.Get(name); taken != nil && !taken.Equal(n) {
		return n
	}
	parent.Set(name, n.Clone())
	return reference(kind, name)
}

// dropUnusedComponents removes the components that no path leads to any more.
func (d *document) dropUnusedComponents() {
	components, used := d.root.Get("components"), map[*tree.Node]bool{}
	var mark func(n *tree.Node)
	mark = func(n *tree.Node) {
		if target := d.target(n); target != nil && !used[target] {
			used[target] = true
			target.Walk(mark)
		}
	}
	d.root.Get("paths").Walk(mark)
	d.root.Get("webhooks").Walk(mark)

	for kind, named := range components.All() {
		if kind == "securitySchemes" || strings.HasPrefix(kind, "x-") {
			continue
		}
		for name, node := range named.All() {
			if !used[node] {
				named.Delete(name)
			}
		}
		if named.IsEmpty() {
			components.Delete(kind)
		}
	}
}

// renameCollisions gives each component that becomes a type a name of its own, since generators
// put them all in one namespace. Schemas keep theirs.
func (d *document) renameCollisions() {
	components := d.root.Get("components")
	var taken []string
	renamed := map[string]string{}
	for _, c := range []struct{ kind, suffix string }{{"schemas", "Schema"}, {"parameters", "Parameter"}, {"responses", "Reply"}, {"requestBodies", "Body"}} {
		named := components.Get(c.kind)
		for name := range named.All() {
			free := name
			for slices.Contains(taken, free) || free != name && named.Get(free) != nil {
				free += c.suffix
			}
			taken = append(taken, free)
			named.Rename(name, free)
			renamed[componentsPrefix+c.kind+"/"+name] = componentsPrefix + c.kind + "/" + free
		}
	}
	d.root.Walk(func(n *tree.Node) {
		if to, found := renamed[n.Text("$ref")]; found {
			n.Set("$ref", tree.Text(to))
		}
	})
}
