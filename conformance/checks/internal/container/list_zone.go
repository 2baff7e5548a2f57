package container

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a listing's dates have a zone", Requirement("container.list.zone"), func() {
	const zoned = `T.*(Z|[+-]\d\d(:?\d\d)?)$`

	ForEachFormat(ExtendedFormats, func(format model.Format) {
		It("", func() {
			object := scratch.Object(Digits)

			Expect(object.Container.Get(In(format))).To(Reply(EntryMatches(object.Name, "last_modified", zoned)))
			Expect(ListOwnContainers(In(format))).To(Reply(EntryMatches(object.Container.Name, "last_modified", zoned)))
		})
	})
})
