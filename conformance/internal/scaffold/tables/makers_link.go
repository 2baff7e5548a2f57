package tables

import (
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
)

// SymlinkMaker links to an ordinary object.
var SymlinkMaker = linkMaker("a symlink", PlainMaker)

var linkMakers = []Maker{
	SymlinkMaker,
	linkMaker("a symlink to a static manifest", StaticMaker),
	linkMaker("a symlink to a dynamic manifest", DynamicMaker),
}

// linkMaker returns a maker of symlinks to what another maker has made.
func linkMaker(name string, linked Maker) Maker {
	return Maker{name, Linked, labels(Needs(Symlinks), Given("symlink.get"), linked.Labels), func(d Draft) Stored {
		s := linked.Require(d.asPart("target"))
		s.Parts = append(s.Parts, s.Object)
		s.Object, s.Written = d.Object, d.Put(SymlinkTo(s.Object), d.InWrite)
		s.Listed = model.Fields{"bytes": "0"}
		return s
	}}
}
