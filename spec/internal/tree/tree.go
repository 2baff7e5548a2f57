// Package tree reads and edits a YAML document, and keeps the order of its keys.
package tree

import (
	"bytes"
	"iter"
	"slices"

	"gopkg.in/yaml.v3"
)

// Node is a mapping, a list or a scalar. A nil Node stands for one that is absent: it reads as
// empty, and there is nothing to delete from it.
type Node yaml.Node

// Text returns a new string.
func Text(value string) *Node { return &Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: value} }

// True returns a new boolean.
func True() *Node { return &Node{Kind: yaml.ScalarNode, Tag: "!!bool", Value: "true"} }

// Map returns a new, empty mapping.
func Map() *Node { return &Node{Kind: yaml.MappingNode} }

// List returns a new list.
func List(items ...*Node) *Node { return (&Node{Kind: yaml.SequenceNode}).Append(items...) }

// Texts returns a new list of strings, which is written on one line.
func Texts(values ...string) *Node {
	list := &Node{Kind: yaml.SequenceNode, Style: yaml.FlowStyle}
	for _, value := range values {
		list.Append(Text(value))
	}
	return list
}

// Get follows keys through mappings.
func (n *Node) Get(keys ...string) *Node {
	for _, key := range keys {
		i := n.index(key)
		if i < 0 {
			return nil
		}
		n = (*Node)(n.Content[i+1])
	}
	return n
}

func (n *Node) index(key string) int {
	for i := 0; n.is(yaml.MappingNode) && i < len(n.Content); i += 2 {
		if n.Content[i].Value == key {
			return i
		}
	}
	return -1
}

func (n *Node) is(kind yaml.Kind) bool { return n != nil && n.Kind == kind }

// IsMap reports whether n is a mapping.
func (n *Node) IsMap() bool { return n.is(yaml.MappingNode) }

// IsEmpty reports whether n has no keys and no items.
func (n *Node) IsEmpty() bool { return n == nil || len(n.Content) == 0 }

// Text returns the text of the scalar that the keys lead to, or "".
func (n *Node) Text(keys ...string) string {
	if n = n.Get(keys...); n.is(yaml.ScalarNode) {
		return n.Value
	}
	return ""
}

// Texts returns the texts of a list's items. A scalar counts as a list of one.
func (n *Node) Texts() (values []string) {
	if n.is(yaml.ScalarNode) {
		return []string{n.Value}
	}
	for _, item := range n.Items() {
		values = append(values, item.Text())
	}
	return values
}

// Items returns a list's items, in a slice that later changes to the list leave alone.
func (n *Node) Items() (items []*Node) {
	if n.is(yaml.SequenceNode) {
		for _, item := range n.Content {
			items = append(items, (*Node)(item))
		}
	}
	return items
}

// All yields the keys and the values that a mapping has at the start, so the caller may change it.
func (n *Node) All() iter.Seq2[string, *Node] {
	return func(yield func(string, *Node) bool) {
		if !n.IsMap() {
			return
		}
		for pair := range slices.Chunk(slices.Clone(n.Content), 2) {
			if !yield(pair[0].Value, (*Node)(pair[1])) {
				return
			}
		}
	}
}

// Set replaces the value of a key, or adds the key at the end. It returns n.
func (n *Node) Set(key string, value *Node) *Node {
	if i := n.index(key); i >= 0 {
		n.Content[i+1] = (*yaml.Node)(value)
		return n
	}
	return n.Append(Text(key), value)
}

// Rename changes a key in its place.
func (n *Node) Rename(from, to string) {
	if i := n.index(from); i >= 0 {
		n.Content[i] = (*yaml.Node)(Text(to))
	}
}

// Delete removes keys from a mapping.
func (n *Node) Delete(keys ...string) {
	for _, key := range keys {
		if i := n.index(key); i >= 0 {
			n.Content = slices.Delete(n.Content, i, i+2)
		}
	}
}

// Append adds items to a list. It returns n.
func (n *Node) Append(items ...*Node) *Node {
	for _, item := range items {
		n.Content = append(n.Content, (*yaml.Node)(item))
	}
	return n
}

// DeleteItems removes the items of a list that are unwanted.
func (n *Node) DeleteItems(unwanted func(*Node) bool) {
	if n.is(yaml.SequenceNode) {
		n.Content = slices.DeleteFunc(n.Content, func(item *yaml.Node) bool { return unwanted((*Node)(item)) })
	}
}

// Walk visits n and every value below it, each before its children.
func (n *Node) Walk(visit func(*Node)) {
	if n == nil {
		return
	}
	visit(n)
	for i, child := range n.Content {
		if !n.IsMap() || i%2 == 1 {
			(*Node)(child).Walk(visit)
		}
	}
}

// Clone returns a deep copy. It expands aliases, whose anchors may not come along.
func (n *Node) Clone() *Node {
	if n == nil {
		return nil
	}
	if n.Kind == yaml.AliasNode {
		return (*Node)(n.Alias).Clone()
	}
	copied := *n
	copied.Content, copied.Anchor = nil, ""
	for _, child := range n.Content {
		copied.Append((*Node)(child).Clone())
	}
	return &copied
}

// Equal reports whether two nodes have the same content in the same order.
func (n *Node) Equal(other *Node) bool {
	return n.Kind == other.Kind && n.Value == other.Value &&
		slices.EqualFunc(n.Content, other.Content, func(a, b *yaml.Node) bool { return (*Node)(a).Equal((*Node)(b)) })
}

// Encode returns the document as YAML.
func (n *Node) Encode() ([]byte, error) {
	var document bytes.Buffer
	encoder := yaml.NewEncoder(&document)
	encoder.SetIndent(2)
	err := encoder.Encode((*yaml.Node)(n))
	return document.Bytes(), err
}
