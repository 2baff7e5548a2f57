package sharing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("an object's sharing", Needs(Sharing, SecondUser), func() {
	for _, removal := range Removals {
		It("with "+removal.Name, Requirement("sharing.end"), removal.Needs, func() {
			object := scratch.Container().Object(InFolder, Digits, sharedWithSecondUser())

			removal.Do(object)

			ExpectSharedRead(object.Container.Object(InFolder, Digits), false)
			Expect(object.Container.Get(RawQuery("shared"))).To(Reply(Lists()))
		})
	}

	It("with an empty value in an upload", Requirement("sharing.end"), func() {
		object := scratch.Object(Digits, sharedWithSecondUser())

		scratch.Require(Upload.Send(object, SharedAs("")))

		ExpectSharedRead(object, false)
	})

	It("by a hashmap", Requirement("sharing.set"), Needs(Hashmaps), func() {
		object := scratch.Object(Digits)

		Expect(HashmapUpload.Send(object, sharedWithSecondUser())).To(Reply(Success()))

		ExpectSharedRead(object, true)
	})

	It("without the old readers", Requirement("sharing.set"), func() {
		object := scratch.Object(Digits, sharedWithSecondUser())

		scratch.Require(object.Post(Merging, SharedAs("write="+OwnerOf(object.Resource))))

		ExpectSharedRead(object, false)
	})

	for _, w := range append([]Write{FormUpload, HashmapUpload}, TransferWrites(ByCopy, ByMove)...) {
		It(w.Name, Requirement("sharing.kept"), Needs(Publishing), w.Needs, func() {
			object := scratch.Object(Digits, sharedWithSecondUser(), Published)
			public := object.PublicURL()

			scratch.Require(w.Send(object))

			Expect(object.Get(scratch.Second().Token())).To(Reply(Reads(w.DataAfter)))
			Expect(public.Get()).To(Reply(Reads(w.DataAfter)))
		})
	}

	Describe("is apart from the rest", Requirement("sharing.separate"), Needs(Publishing), func() {
		var object Object
		BeforeEach(func() { object = scratch.Object(Digits, FullMetadata(), sharedWithSecondUser(), Published) })
		unchanged := Both(Reads(Digits), MediaType("image/x-test"), HasMetadata(Metadata{Colour: "red", Shape: "round"}))

		It("when sharing ends", func() {
			public := object.PublicURL()

			scratch.Require(object.Post(Merging, SharedAs("")))

			Expect(public.Get()).To(Reply(Reads(Digits)))
			Expect(object.Get()).To(Reply(unchanged))
		})

		It("when publishing ends", func() {
			scratch.Require(object.Post(Merging, Header(PublicHeader, "false")))

			Expect(object.Get(scratch.Second().Token())).To(Reply(unchanged))
		})

		It("when a longer name is deleted or a shorter one", func() {
			public := object.PublicURL()

			for _, name := range []string{object.Name + "2", object.Name[:3]} {
				scratch.Require(object.Container.Object(name, Digits, sharedWithSecondUser(), Published).Delete())
			}

			ExpectSharedRead(object, true)
			Expect(public.Get()).To(Reply(Reads(Digits)))
		})

		It("when it is copied", func() {
			public := object.PublicURL()

			scratch.Require(ByCopy.Send(object, object.Container.At("copy"), SharedAs(""), Header(PublicHeader, "false")))

			ExpectSharedRead(object, true)
			Expect(public.Get()).To(Reply(Reads(Digits)))
		})
	})

	for _, w := range append([]Write{Append}, TransferWrites(ByCopy, ByMoveFrom)...) {
		It(w.Name+" with an unknown right", Requirement("sharing.invalid"), w.Needs, func() {
			object := scratch.Object(Digits, sharedWithSecondUser())

			Expect(w.Send(object, SharedAs("own="+SecondUserName()))).To(Reply(Outcome(spec.Invalid)))

			Expect(object.Get(scratch.Second().Token())).To(Reply(Reads(Digits)))
		})
	}
})
