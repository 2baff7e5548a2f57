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

var _ = Describe("a header's name may be in any case", Requirement("value.header-case"), func() {
	ForEachAwkward(HeaderCases, func(spell func(string) string) {
		header := func(name, value string) Option { return Header(spell(name), value) }
		container := scratch.Container()
		object, copied := container.At("object"), container.At("copy")

		Expect(object.Put(Data(Digits), header("Content-Length", "10"), header("Content-Type", "image/x-test"))).To(Reply(Success()))
		Expect(object.Put(Data("abc"), header("ETag", model.MD5(Digits)))).To(Reply(Refusal()))
		Expect(object.Get(header("X-Auth-Token", scratch.Token()))).To(Reply(Reads(Digits), MediaType("image/x-test")))
		Expect(object.Get(header("Range", "bytes=2-5"))).To(Reply(ServesRange(Digits, Span{First: 2, Last: 5})))
		Expect(object.Get(header("If-Match", model.MD5("other")))).To(Reply(Refusal()))
		Expect(copied.Put(header("X-Copy-From", object.Path()))).To(Reply(Success()))
		Expect(copied.Get()).To(Reply(Reads(Digits)))
	})
})

var _ = Describe("an option is turned on", Requirement("value.boolean"), func() {
	Context("reverse", Given("container.list.reverse"), func() {
		ForEachAwkward(SpellingsOfTrue, func(on string) {
			Expect(scratch.Container().Objects("a", "b").Get(Query("reverse", on))).To(Reply(Lists("b", "a")))
		})
	})

	Context("X-Fresh-Metadata", Given("copy.metadata.fresh"), func() {
		ForEachAwkward(SpellingsOfTrue, func(on string) {
			from := scratch.Object(Digits, With(Metadata{Colour: "red"}))
			to := from.Container.At("copy")

			Expect(ByCopy.Send(from, to, Header("X-Fresh-Metadata", on))).To(Reply(Success()))

			Expect(to.Head()).To(Reply(HasMetadata(nil)))
		})
	})

	Context("X-Detect-Content-Type", Given("object.type.detect"), func() {
		ForEachAwkward(SpellingsOfTrue, func(on string) {
			object := scratch.Container().Object("page.html", Digits, Header("X-Detect-Content-Type", on))

			Expect(object.Head()).To(Reply(MediaType("text/html")))
		})
	})
})
