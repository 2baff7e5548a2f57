package folder

import (
	"slices"

	"github.com/pithos-api/pithos/spec/internal/tree"
)

// showStandIns makes the description's x-headers appear in parameters too, and each x-schema as
// schema. A custom overlay can then reach them in either place: earlier descriptions had only the
// standard one. Both places hold the same node, so an update changes both. hide undoes this, and
// what has been removed from one place is then gone from the other.
func showStandIns(root *tree.Node) (hide func()) {
	var hides []func()
	root.Walk(func(n *tree.Node) {
		if n.Get("x-headers") != nil && n.Get("parameters") != nil {
			hides = append(hides, showHeaders(n))
		}
		if n.Get("x-schema") != nil && n.Get("schema") == nil {
			hides = append(hides, showSchema(n))
		}
	})
	return func() {
		for _, hide := range hides {
			hide()
		}
	}
}

func showHeaders(operation *tree.Node) (hide func()) {
	shown := operation.Get("x-headers").Items()
	operation.Get("parameters").Append(shown...)
	return func() {
		parameters, headers := operation.Get("parameters"), operation.Get("x-headers")
		headers.DeleteItems(func(n *tree.Node) bool { return slices.Contains(shown, n) && !slices.Contains(parameters.Items(), n) })
		parameters.DeleteItems(func(n *tree.Node) bool { return slices.Contains(shown, n) })
		if headers.IsEmpty() {
			operation.Delete("x-headers")
		}
	}
}

func showSchema(media *tree.Node) (hide func()) {
	shown := media.Get("x-schema")
	media.Set("schema", shown)
	return func() {
		if media.Get("schema") == shown {
			media.Delete("schema")
		}
	}
}
