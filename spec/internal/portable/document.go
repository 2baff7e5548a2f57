package portable

import (
	"slices"
	"strings"

	"github.com/pithos-api/pithos/spec/internal/tree"
)

// document is a description that the rules change in place.
type document struct {
	root *tree.Node

	// base is the path of the API's root on the server, such as "/v1".
	base string

	// twins and omitted are the ids of the operations that the rules added, and what they left out.
	twins   []string
	omitted map[omission][]string
}

// operation is one method of a path.
type operation struct {
	*tree.Node
	path, method string
}

// methods are those of OpenAPI 3.1.
var methods = []string{"get", "put", "post", "delete", "options", "head", "patch", "trace"}

func (d *document) operations() (all []operation) {
	for path, item := range d.root.Get("paths").All() {
		for method, node := range item.All() {
			if slices.Contains(methods, method) {
				all = append(all, operation{node, path, method})
			}
		}
	}
	return all
}

// eachParameterList visits the parameters of each path and each operation.
func (d *document) eachParameterList(visit func(list *tree.Node)) {
	for _, item := range d.root.Get("paths").All() {
		visit(item.Get("parameters"))
	}
	for _, op := range d.operations() {
		visit(op.Get("parameters"))
	}
}

// eachResponse visits the responses of each operation, and so a shared response many times.
func (d *document) eachResponse(visit func(status string, response *tree.Node)) {
	for _, op := range d.operations() {
		for status, response := range op.Get("responses").All() {
			visit(status, d.resolve(response))
		}
	}
}

// parameter returns the operation's own parameter of this name, or nil.
func (d *document) parameter(op *tree.Node, name string) *tree.Node {
	for _, entry := range op.Get("parameters").Items() {
		if p := d.resolve(entry); strings.EqualFold(p.Text("name"), name) {
			return p
		}
	}
	return nil
}

func (d *document) dropParameters(op *tree.Node, names ...string) {
	op.Get("parameters").DeleteItems(func(entry *tree.Node) bool { return slices.Contains(names, d.resolve(entry).Text("name")) })
}

// fixQuery makes an operation require a query parameter with this one value.
func (d *document) fixQuery(op *tree.Node, name, value string) {
	description := "Always `" + value + "`."
	if value == "" {
		description = "Always sent, with no value."
	}
	p := fixedParameter(name, "query", value, description)
	if value == "" {
		p.Set("allowEmptyValue", tree.True())
	}
	d.dropParameters(op, name)
	op.Set("parameters", tree.List(p).Append(op.Get("parameters").Items()...))
}

func fixedParameter(name, in, value, description string) *tree.Node {
	return tree.Map().Set("name", tree.Text(name)).Set("in", tree.Text(in)).Set("required", tree.True()).
		Set("description", tree.Text(description)).Set("schema", typed("string").Set("enum", tree.Texts(value)))
}

func typed(name string) *tree.Node { return tree.Map().Set("type", tree.Text(name)) }

func (d *document) hasOutcome(response *tree.Node, outcomes ...string) bool {
	return slices.ContainsFunc(d.resolve(response).Get("x-outcomes").Texts(), func(o string) bool { return slices.Contains(outcomes, o) })
}

func (d *document) dropResponses(op *tree.Node, outcomes ...string) {
	for status, response := range op.Get("responses").All() {
		if d.hasOutcome(response, outcomes...) {
			op.Get("responses").Delete(status)
		}
	}
}

// addParagraph adds to the end of a node's description.
func addParagraph(n *tree.Node, paragraph string) {
	n.Set("description", tree.Text(strings.TrimSpace(strings.TrimSpace(n.Text("description"))+"\n\n"+paragraph)))
}
