package tables

import (
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
)

// Container sync has no maker, because every cell of its row would wait for the server's next pass.
var clusterMakers = []Maker{
	{"a copy from another storage policy", Ordinary, labels(Needs(StoragePolicies), Given("storagepolicy.between")), func(d Draft) Stored {
		d.PartsIn = scratch.Container(UnderOtherPolicy())
		return CopyMaker.Make(d)
	}},
}
