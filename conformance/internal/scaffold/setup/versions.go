package setup

import (
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// VersionHeader gives the id of an object's version in Pithos.
const VersionHeader = "X-Object-Version"

// VersionOf returns the id of the current version, or blocks the check.
func VersionOf(o Object) string { return o.Head().Needed(VersionHeader) }

// AtVersion asks for one version of an object.
func AtVersion(id string) Option { return Query("version", id) }

// VersionList asks for the list of an object's versions.
func VersionList(format model.Format) Option { return All(AtVersion("list"), In(format)) }

// Overwrite gives an object the data "abc", and returns its versions before and after.
func Overwrite(o Object) (old, current string) {
	old = VersionOf(o)
	scratch.Require(o.Put(Data("abc")))
	return old, VersionOf(o)
}
