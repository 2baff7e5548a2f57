package tables

import (
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// oldVersionMaker uploads the draft, and overwrites it.
var oldVersionMaker = Maker{"an old version", Superseded, labels(Given("versions.read"), Given("versions.source")), func(d Draft) Stored {
	s := PlainMaker.Require(d)
	version := VersionOf(d.Object)
	newer := d
	newer.Data, newer.Type, newer.Metadata = "newer", "audio/x-test", nil
	current := PlainMaker.Make(newer)
	s.Written, s.Listed = current.Written, current.Listed
	s.InReads, s.InCopies = AtVersion(version), Header("X-Source-Version", version)
	return s
}}

// RestoredMaker has Swift archive the object, and bring it back.
var RestoredMaker = Maker{"a version restored by a delete", Ordinary, labels(Needs(Versioning), Given("version.restore"), Given("version.off")), func(d Draft) Stored {
	scratch.Require(d.Container.Post(Header("X-Versions-Location", scratch.Container().Relative())))
	s := PlainMaker.Require(d)
	scratch.Require(d.Put(Data("newer")))
	scratch.Settle()
	s.Written = d.Delete()
	scratch.Require(d.Container.Post(Header("X-Versions-Location", "")))
	return s
}}

var versionMakers = []Maker{
	oldVersionMaker, RestoredMaker,
	{"a version copied back", Ordinary, labels(oldVersionMaker.Labels, Given("copy.self")), func(d Draft) Stored {
		old := oldVersionMaker.Require(d)
		return d.stored(ByCopyFrom.Send(d.Object, d.Object, old.InCopies, d.headers()))
	}},
}
