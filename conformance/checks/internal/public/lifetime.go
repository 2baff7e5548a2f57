package public

import (
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("the life of a public URL", Needs(Publishing), func() {
	var object Object
	var public Resource
	BeforeEach(func() {
		object = scratch.Container().Object(InFolder, Digits, Published)
		public = object.PublicURL()
	})

	for _, removal := range Removals {
		It(removal.Name, Requirement("public.end"), removal.Needs, func() {
			removal.Do(object)

			Expect(public.Get()).To(Reply(Absent()))
			Expect(object.Container.Object(InFolder, Digits).Head()).To(Reply(Lacks(PublicHeader)))
			Expect(public.Get()).To(Reply(Absent()))
		})
	}

	for _, w := range append([]Write{Upload, Append}, TransferWrites(ByCopy)...) {
		It("false in "+w.Name, Requirement("public.end"), w.Needs, func() {
			scratch.Require(w.Send(object, Header(PublicHeader, "false")))

			Expect(public.Get()).To(Reply(Absent()))
			Expect(object.Container.Get(RawQuery("public"))).To(Reply(Lists()))
		})
	}

	It("a delete and a purge", Requirement("public.end"), func() {
		afterAll := strconv.FormatInt(object.Head().NeededDate().Unix()+60, 10)
		scratch.Require(object.Delete(Query("until", afterAll)))
		if object.Head().Succeeded() { // A purge may keep the current version.
			scratch.Require(object.Delete())
		}

		Expect(object.Container.Object(InFolder, Digits).Head()).To(Reply(Lacks(PublicHeader)))
		Expect(public.Get()).To(Reply(Absent()))
	})

	Describe("goes on", Requirement("public.stable"), func() {
		for _, w := range []Write{MetadataPost, Upload} {
			It("when "+w.Name+" publishes it again", func() {
				url := object.Head().Needed(PublicHeader)

				Expect(w.Send(object, Published)).To(Reply(Success()))

				Expect(object.Head()).To(Reply(Carries(PublicHeader, url)))
				Expect(public.Get()).To(Reply(Reads(w.DataAfter)))
			})
		}
	})

	DescribeTable("starts anew", Requirement("public.renewed"),
		func(end func(Object) *Response) {
			scratch.Require(end(object))

			Expect(Upload.Send(object, Published)).To(Reply(Success()))

			Expect(object.PublicURL().Get()).To(Reply(Reads(NewData)))
			Expect(public.Get()).To(Reply(Absent()))
		},
		Entry("after it was withdrawn", func(o Object) *Response { return o.Post(Header(PublicHeader, "false")) }),
		Entry("after a delete", func(o Object) *Response { return o.Delete() }),
	)

	It("is set in any case", Requirement("public.spelling"), func() {
		Expect(object.Post(Merging, Header(PublicHeader, "False"))).To(Reply(Success()))
		Expect(public.Get()).To(Reply(Absent()))

		Expect(object.Post(Merging, Header(PublicHeader, "True"))).To(Reply(Success()))
		Expect(object.Head()).To(Reply(CarriesLike(PublicHeader, "/", "a URL")))
	})

	It("by a hashmap", Requirement("public.set"), Needs(Hashmaps), func() {
		other := object.Container.At("other")

		Expect(HashmapUpload.Send(other, Published)).To(Reply(Success()))

		Expect(other.Head()).To(Reply(CarriesLike(PublicHeader, "/", "a URL")))
		Expect(other.PublicURL().Get()).To(Reply(Reads(NewData)))
	})

	It("not beneath a public directory", Requirement("public.list"), func() {
		container := object.Container.Objects("e/a")
		container.Object("e", "", Header("Content-Type", "application/directory"), Published)

		Expect(container.Get(RawQuery("public"))).To(Reply(Lists(InFolder, "e")))
		Expect(container.Get(In(model.JSON), Query("prefix", "d/"))).To(Reply(EntryHas(InFolder, model.Fields{"x_object_public": object.Head().Needed(PublicHeader)})))
		Expect(container.At("e/a").Head()).To(Reply(Lacks(PublicHeader)))
	})
})
