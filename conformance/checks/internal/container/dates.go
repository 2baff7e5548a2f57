package container

import (
	. "github.com/onsi/ginkgo/v2"

	"github.com/pithos-api/pithos/conformance/checks/internal/templates"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a GET with a date", func() { templates.GetWithDate(ContainerLevel) })

var _ = Describe("a HEAD with a date", func() { templates.HeadWithDate(ContainerLevel) })
