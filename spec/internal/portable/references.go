package portable

import (
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/spec/internal/tree"
)

const componentsPrefix = "#/components/"

// component returns the kind and the name of the component that n refers to, if it refers to one.
func component(n *tree.Node) (kind, name string) {
	rest, _ := strings.CutPrefix(n.Text("$ref"), componentsPrefix)
	kind, name, _ = strings.Cut(rest, "/")
	return kind, name
}

func reference(kind, name string) *tree.Node {
	return tree.Map().Set("$ref", tree.Text(componentsPrefix+kind+"/"+name))
}

// target returns the component that n refers to, or nil.
func (d *document) target(n *tree.Node) *tree.Node {
	kind, name := component(n)
	return d.root.Get("components", kind, name)
}

// maxCopies ends the copying of references that lead round in a circle.
const maxCopies = 1000

// normaliseReferences leaves only references that [document.resolve] can follow to their end. It
// replaces one to anything but a component with a copy, since the rules move and remove such things.
func (d *document) normaliseReferences() (err error) {
	original, copies := d.root.Clone(), 0
	d.root.Walk(func(n *tree.Node) {
		for ref := n.Text("$ref"); ref != "" && d.target(n) == nil && err == nil; ref = n.Text("$ref") {
			copies++
			switch found := follow(original, ref); {
			case found == nil:
				err = fmt.Errorf("$ref %q leads to nothing in this document", ref)
			case copies > maxCopies:
				err = fmt.Errorf("$ref %q leads back to itself: make it a component", ref)
			default:
				*n = *found.Clone()
			}
		}
	})
	d.root.Walk(func(n *tree.Node) {
		var seen []*tree.Node
		for ; n.Text("$ref") != "" && err == nil; n = d.target(n) {
			if slices.Contains(seen, n) {
				err = fmt.Errorf("$ref %q leads back to itself", n.Text("$ref"))
			}
			seen = append(seen, n)
		}
	})
	return err
}

// follow returns the node that a JSON pointer in a URL's fragment leads to, or nil.
func follow(n *tree.Node, ref string) *tree.Node {
	pointer, isLocal := strings.CutPrefix(ref, "#/")
	pointer, err := url.PathUnescape(pointer)
	if !isLocal || err != nil {
		return nil
	}
	for key := range strings.SplitSeq(pointer, "/") {
		if i, err := strconv.Atoi(key); err == nil && i >= 0 && i < len(n.Items()) {
			n = n.Items()[i]
		} else {
			n = n.Get(strings.NewReplacer("~1", "/", "~0", "~").Replace(key))
		}
	}
	return n
}

// resolve returns the component that n refers to, or else n.
func (d *document) resolve(n *tree.Node) *tree.Node {
	for n.Text("$ref") != "" {
		n = d.target(n)
	}
	return n
}

// own replaces a reference in a mapping with a copy of its component, which the caller may then
// change for this one use. It returns the value.
func (d *document) own(parent *tree.Node, key string) *tree.Node {
	if value := parent.Get(key); value.Text("$ref") != "" {
		parent.Set(key, d.resolve(value).Clone())
	}
	return parent.Get(key)
}
