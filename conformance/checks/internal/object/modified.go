package object

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"

	"github.com/pithos-api/pithos/conformance/checks/internal/templates"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("Last-Modified", func() {
	rewrites := slices.DeleteFunc(slices.Clone(Changes), func(c Change) bool { return !c.Rewrites })
	newObject := Changes[0]

	templates.ModifiedMoves(ObjectLevel, "modified", rewrites)
	templates.ModifiedStays(ObjectLevel, append(slices.Clone(NonChanges), newObject, ContainerPost))
})
