// Package move checks the requirements move.*: MOVE and X-Move-From.
package move

import (
	. "github.com/onsi/ginkgo/v2"

	"github.com/pithos-api/pithos/conformance/checks/internal/templates"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
)

var _ = Describe("a copy or a move", func() {
	for _, via := range MoveTransfers {
		templates.CopyOrMove(via)
	}
})
