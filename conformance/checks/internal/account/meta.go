package account

import (
	. "github.com/onsi/ginkgo/v2"

	"github.com/pithos-api/pithos/conformance/checks/internal/templates"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("metadata", func() {
	templates.MetadataAt(AccountLevel)
})
