package tables

import (
	"fmt"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// These makers copy or move an ordinary object.
var (
	CopyMaker     = transferMaker("a copy", ByCopy, PlainMaker, "copy.data")
	CopyFromMaker = transferMaker("a copy by PUT", ByCopyFrom, PlainMaker, "copy.data")
	MoveMaker     = transferMaker("a moved object", ByMove, PlainMaker, "move.data")
)

var copyMakers = []Maker{
	CopyMaker, MoveMaker,
	transferMaker("a copy of a static manifest's data", ByCopyFrom, StaticMaker, "slo.copy"),
	transferMaker("a copy through a symlink", ByCopyFrom, SymlinkMaker, "symlink.copy"),
	{"a copy of a range", Ordinary, labels(Given("copy.range")), func(d Draft) Stored {
		source := d.part("source", "--"+d.Data+"--")
		return d.stored(ByCopyFrom.Send(source, d.Object, d.headers(), Header("Range", fmt.Sprintf("bytes=2-%d", len(d.Data)+1))))
	}},
}

// transferMaker returns a maker that copies or moves what another maker has made. The request has
// the draft's type and metadata, and the source has others.
func transferMaker(name string, via Transfer, source Maker, requirement string) Maker {
	return Maker{name, Ordinary, labels(via.Needs(), Given(requirement), source.Labels), func(d Draft) Stored {
		from := d.asPart("source")
		from.Type, from.Metadata = "audio/x-test", nil
		return d.stored(via.Send(source.Require(from).Object, d.Object, d.headers(), d.InWrite))
	}}
}
