package container

import (
	. "github.com/onsi/ginkgo/v2"

	"github.com/pithos-api/pithos/conformance/checks/internal/templates"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("Last-Modified", func() {
	templates.ModifiedMoves(ContainerLevel, "modified", Changes)
	templates.ModifiedMoves(ContainerLevel, "modified.metadata", []Change{ContainerPost, ContainerPut})
	templates.ModifiedStays(ContainerLevel, NonChanges)
})
