package value

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("the limits on metadata do not hold for", Requirement("value.long-header"), Given("object.put.metadata"), func() {
	It("a disposition", func() {
		disposition := "attachment; filename=" + strings.Repeat("n", 300)
		object := scratch.Container().At("object")

		Expect(object.Put(Data(Digits), Header("Content-Disposition", disposition))).To(Reply(Success()))

		Expect(object.Head()).To(Reply(Carries("Content-Disposition", disposition)))
	})
})
