package tables

import (
	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// InFolder is the name of an object that each of the Removals can remove.
const InFolder = "d/object"

// Removal is a request of Pithos 0.16, other than a plain DELETE, after which an object is gone.
type Removal struct {
	Name  string
	Needs Labels

	// Do removes an object that is named InFolder, as set-up. The container exists afterwards.
	Do func(Object)
}

// Removals are the requests that must also end an object's sharing and its public URL.
var Removals = []Removal{
	{"a move", Needs(Moves), func(o Object) { RequireMoved(ByMove, o, o.Container.At("moved")) }},
	{"a move of its folder", Needs(Moves), func(o Object) {
		scratch.Require(ByMoveFrom.Send(o.Container.Object("d", ""), o.Container.At("moved"), Query("delimiter", "/")))
	}},
	{"a delete of its folder", Needs(), func(o Object) {
		scratch.Require(o.Container.Object("d", "").Delete(Query("delimiter", "/")))
	}},
	{"emptying its container", Needs(), func(o Object) {
		scratch.Require(o.Container.Delete(Query("delimiter", "/")))
		o.Container.Create()
	}},
}
