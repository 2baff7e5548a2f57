package harness

import (
	"fmt"
	"slices"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"
)

// The specs in a Ginkgo container share its variables, so Ginkgo runs one at a time. For checks to overlap, each
// needs variables of its own. The harness therefore records the nodes that specs declare, and runs a container's
// body again whenever all its earlier copies are in use.

// node is a container, a BeforeEach or an It.
type node struct {
	kind   types.NodeType
	text   string
	labels []string
	serial bool
	body   func()

	children []*node
	expanded bool
}

var (
	// root holds the nodes that packages declare. Its containers are never expanded, only copies of them.
	root = &node{}

	// declaring receives the nodes that are declared. It is nil while Ginkgo itself builds the tree.
	declaring = root
)

var _ = ginkgo.AddTreeConstructionNodeArgsTransformer(func(kind types.NodeType, _ ginkgo.Offset, text string, args []any) (string, []any, []error) {
	if slices.ContainsFunc(args, isSetsKey) && profile.AccountKeysOnly {
		args = append(WritesAccountMetadata(), args...)
	}
	if declaring == nil || kind == types.NodeTypeReportAfterSuite {
		return text, args, nil
	}
	n, err := newNode(kind, text, args)
	if err != nil {
		return text, args, []error{err}
	}
	declaring.children = append(declaring.children, n)
	if declaring != root {
		args = []any{types.CodeLocation{}, func() {}} // Ginkgo will not run this copy, and should not keep it.
	}
	return text, args, nil
})

func isSetsKey(decorator any) bool {
	labels, _ := decorator.(ginkgo.Labels)
	return slices.Contains(labels, setsKeyLabel)
}

func newNode(kind types.NodeType, text string, args []any) (*node, error) {
	if !kind.Is(types.NodeTypeContainer | types.NodeTypeBeforeEach | types.NodeTypeIt) {
		return nil, fmt.Errorf("checks that overlap cannot have a %s", kind)
	}
	n := &node{kind: kind, text: text}
	for _, arg := range args {
		switch arg := arg.(type) {
		case func():
			n.body = arg
		case ginkgo.Labels:
			n.labels = append(n.labels, arg...)
		case ginkgo.Offset, ginkgo.SpecPriority, types.CodeLocation:
		default:
			if arg != ginkgo.Serial {
				return nil, fmt.Errorf("%q: checks that overlap cannot have the decorator %T", text, arg)
			}
			n.serial = true
		}
	}
	return n, nil
}

// expand returns a container's children. The first call runs its body.
func (n *node) expand() []*node {
	if !n.expanded {
		n.expanded, declaring = true, n
		defer func() { declaring = root }()
		n.body()
	}
	return n.children
}

// copies lends out the copies of one top-level node.
type copies struct {
	original *node
	free     []*node
}

func (c *copies) take() *node {
	if len(c.free) == 0 {
		return new(*c.original)
	}
	last := c.free[len(c.free)-1]
	c.free = c.free[:len(c.free)-1]
	return last
}

func (c *copies) give(n *node) { c.free = append(c.free, n) }

// place is where a spec is in the tree.
type place struct {
	top  *copies
	path []step
}

// step leads from a container to a child. An index would not do, since a body may range over a map.
type step struct {
	text string
	nth  int // among the children that have this text
}

// bodies returns what a spec runs in a copy of its top-level node: each BeforeEach above it, and then its own body.
func (p place) bodies(top *node) (bodies []func()) {
	at := top
	for _, next := range p.path {
		var alike []*node
		for _, child := range at.expand() {
			if child.kind == types.NodeTypeBeforeEach {
				bodies = append(bodies, child.body)
			} else if child.text == next.text {
				alike = append(alike, child)
			}
		}
		at = alike[next.nth]
	}
	return append(bodies, at.body)
}

// walkSpecs visits every spec, with the report that Ginkgo would give of it.
func walkSpecs(visit func(types.SpecReport, place)) {
	for _, top := range root.children {
		pool := &copies{original: top}
		first := pool.take()
		first.walk(types.SpecReport{}, place{top: pool}, visit)
		pool.give(first)
	}
}

func (n *node) walk(report types.SpecReport, at place, visit func(types.SpecReport, place)) {
	report.IsSerial = report.IsSerial || n.serial
	if n.kind == types.NodeTypeIt {
		report.LeafNodeText, report.LeafNodeLabels = n.text, n.labels
		visit(report, at)
		return
	}
	report.ContainerHierarchyTexts = append(slices.Clip(report.ContainerHierarchyTexts), n.text)
	report.ContainerHierarchyLabels = append(slices.Clip(report.ContainerHierarchyLabels), n.labels)
	seen := map[string]int{}
	for _, child := range n.expand() {
		if child.kind != types.NodeTypeBeforeEach {
			child.walk(report, place{at.top, append(slices.Clip(at.path), step{child.text, seen[child.text]})}, visit)
			seen[child.text]++
		}
	}
}
