package portable

import (
	"github.com/pithos-api/pithos/spec/internal/tree"
)

// eachObject visits every parameter, header, response, request body and media type of the operations.
func (d *document) eachObject(visit func(*tree.Node)) {
	withContent := func(n *tree.Node) {
		if n = d.resolve(n); n == nil {
			return
		}
		visit(n)
		for _, media := range n.Get("content").All() {
			visit(d.resolve(media))
		}
	}
	d.eachParameterList(func(list *tree.Node) {
		for _, entry := range list.Items() {
			withContent(entry)
		}
	})
	for _, op := range d.operations() {
		withContent(op.Get("requestBody"))
	}
	d.eachResponse(func(_ string, response *tree.Node) {
		withContent(response)
		for _, header := range response.Get("headers").All() {
			withContent(header)
		}
	})
}

// dropNewerFields removes itemSchema. Apart from methods, it is the only field of OpenAPI 3.2 that a
// profile can have: the suite refuses the others.
func (d *document) dropNewerFields() {
	d.eachObject(func(n *tree.Node) { n.Delete("itemSchema") })
}

// ownExtensions are the description's x- fields. Those of a custom profile stay, as they may be meant for a tool.
var ownExtensions = []string{
	"x-accepted-length", "x-acl-names", "x-any-type", "x-encoded-headers", "x-feature", "x-hint", "x-late-refusal", "x-merkle-etags",
	"x-only-when-asked", "x-only-with", "x-other-methods", "x-outcomes", "x-owner-only", "x-required-unless", "x-schema",
	"x-signing-keys", "x-spans-slashes", "x-universal", "x-when-missing", "x-wildcard",
}

// dropOwnExtensions removes the fields that are for the suite, and puts in words those that a client's author needs.
func (d *document) dropOwnExtensions() {
	drop := func(n *tree.Node) {
		if feature := n.Text("x-feature"); feature != "" {
			addParagraph(n, "It needs the feature `"+feature+"`.")
		}
		if n.Text("x-hint") == "true" {
			addParagraph(n, "A server need not heed it.")
		}
		n.Delete(ownExtensions...)
	}
	drop(d.root)
	for _, op := range d.operations() {
		drop(op.Node)
	}
	d.eachObject(drop)
}
