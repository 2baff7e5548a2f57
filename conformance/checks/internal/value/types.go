package value

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("an awkward type is kept by", Requirement("value.type"), func() {
	for _, maker := range []Maker{PlainMaker, CopyMaker, HashmapMaker, StaticMaker} {
		Context(maker.Name, maker.Labels, func() {
			ForEachAwkward(AwkwardTypes, func(contentType string) {
				draft := NewDraft()
				draft.Type = contentType

				expectType(maker.Expect(draft).Object, contentType)
			})
		})
	}

	Context("a POST", Given("object.meta.type"), func() {
		ForEachAwkward(AwkwardTypes, func(contentType string) {
			object := scratch.Object(Digits)

			Expect(object.Post(Header("Content-Type", contentType))).To(Reply(Success()))

			expectType(object, contentType)
		})
	})
})

func expectType(object Object, contentType string) {
	Expect(object.Head()).To(Reply(Success(), ContentType(contentType)))
	Expect(object.Container.Get(In(model.JSON))).To(Reply(EntryHas(object.Name, model.Fields{"content_type": contentType})))
}
