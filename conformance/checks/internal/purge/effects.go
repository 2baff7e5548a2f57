package purge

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

var _ = Describe("a purge", func() {
	afterAll := func(o Object) Option {
		return Query("until", strconv.FormatInt(o.Container.Head().NeededDate().Unix()+60, 10))
	}

	for _, level := range []Level{ContainerLevel, ObjectLevel} {
		subject := func(o Object) Resource {
			if level == ContainerLevel {
				return o.Container.Resource
			}
			return o.Resource
		}

		Describe("removes", Requirement("purge."+string(level)), func() {
			It("nothing before the first version", func() {
				object := scratch.Object(Digits)
				first, second := Overwrite(object)

				Expect(subject(object).Delete(Query("until", "1"))).To(Reply(Success()))

				Expect(object.Get(VersionList(model.JSON))).To(Reply(Versions(first, second)))
				Expect(object.Container.Head()).To(Reply(HasCounters(1, len("abc"))))
			})

			It("the versions of a deleted object", func() {
				object := scratch.Object(Digits)
				old, _ := Overwrite(object)
				kept := object.Container.Object("kept", Digits)
				scratch.Require(object.Delete())

				Expect(subject(object).Delete(afterAll(object))).To(Reply(Success()))

				Expect(object.Get(AtVersion(old))).To(Reply(Absent()))
				Expect(object.Container.Get()).To(Reply(Lists(kept.Name), HasCounters(1, len(Digits))))
				Expect(object.Container.Object(object.Name, "new").Get(VersionList(model.JSON))).To(Reply(Versions(VersionOf(object))))
			})

			It("no data of a copy", func() {
				object := scratch.Object(scratch.Random(20))
				duplicate := scratch.Container().At("copy")
				scratch.Require(ByCopy.Send(object, duplicate))
				Overwrite(object)

				Expect(subject(object).Delete(afterAll(object))).To(Reply(Success()))

				Expect(duplicate.Get()).To(Reply(Reads(object.Data)))
			})

			It("nothing else of a current object", Needs(Sharing, Publishing, SecondUser), Aging(), func() {
				aged, moment := scratch.Past()
				object := aged.Object
				scratch.Require(object.Post(With(Metadata{Colour: "red"}), Published, SharedAs("read="+SecondUserName())))
				public := object.PublicURL()

				Expect(subject(object).Delete(Query("until", moment))).To(Reply(Success()))

				Expect(object.Get(scratch.Second().Token())).To(Reply(Reads(object.Data), HasMetadata(Metadata{Colour: "red"})))
				Expect(public.Get()).To(Reply(Reads(object.Data)))
				Expect(object.Container.Head()).To(Reply(HasCounters(1, len(object.Data))))
			})
		})
	}

	It("of everything keeps the counters true", Requirement("purge.object"), func() {
		object := scratch.Object(Digits)
		Overwrite(object)

		scratch.Require(object.Delete(afterAll(object)))

		Expect(object.Container.Get()).To(Reply(Either(Both(Lists(), HasCounters(0, 0)), Both(Lists(object.Name), HasCounters(1, len("abc"))))))
	})
})
