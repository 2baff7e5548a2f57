// Package purge checks the requirements purge.*: deleting old Pithos versions.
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
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

var _ = Describe("the past", Aging(), func() {
	var object, other Object
	var then Option
	BeforeEach(func() {
		aged, moment := scratch.Past()
		object, other, then = aged.Object, aged.Other, Query("until", moment)
	})

	// purges expects a DELETE to remove the object's first version and nothing else.
	purges := func(subject Resource, options ...Option) {
		first, second := Overwrite(object)
		_, third := Overwrite(object)
		beneath := object.Container.Object(object.Name+"/beneath", Digits)
		othersFirst, _ := Overwrite(other)

		Expect(subject.Delete(then, All(options...))).To(Reply(Outcome(spec.OK)))

		Expect(object.Get(AtVersion(first))).To(Reply(Absent()))
		Expect(object.Get(VersionList(model.JSON))).To(Reply(Versions(second, third)))
		Expect(object.Get()).To(Reply(Reads("abc")))
		Expect(beneath.Get()).To(Reply(Reads(Digits)))
		Expect(other.Get(AtVersion(othersFirst))).To(Reply(Reads(other.Data)))
	}

	Describe("of an object is purged", Requirement("purge.object"), func() {
		It("up to a time", func() { purges(object.Resource) })
		It("whatever the delimiter", func() { purges(object.Resource, Query("delimiter", "/")) })
	})

	Describe("of a container is purged", Requirement("purge.container"), func() {
		It("up to a time", func() { purges(object.Container.Resource) })
		It("whatever the delimiter", func() { purges(object.Container.Resource, Query("delimiter", "/")) })

		It("but for current objects", func() {
			Expect(object.Container.Delete(then)).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(object.Data)))
		})
	})
})

// The sources do not say whether the purged object keeps its current version.
var _ = DescribeTable("an object's purge spares the history", Requirement("purge.object"),
	func(name string, options ...Option) {
		container := scratch.Container()
		purged, spared := container.Object("d", Digits), container.Object(name, Digits)
		old, _ := Overwrite(spared)
		Overwrite(purged)
		afterAll := strconv.FormatInt(purged.Head().NeededDate().Unix()+1, 10)

		Expect(purged.Delete(Query("until", afterAll), All(options...))).To(Reply(Success()))

		Expect(spared.Get(AtVersion(old))).To(Reply(Reads(Digits)))
		Expect(spared.Get()).To(Reply(Reads("abc")))
	},
	Entry("of a longer name", "dd"),
	Entry("of a name beneath", "d/a", Query("delimiter", "/")),
)

var _ = Describe("a container that is made again", Requirement("purge.deleted"), func() {
	It("has no history", func() {
		object := scratch.Object(Digits)
		old, _ := Overwrite(object)
		scratch.Require(object.Delete())
		scratch.Require(object.Container.Delete())

		object.Container.Create().Object(object.Name, "new")

		Expect(object.Get(VersionList(model.JSON))).To(Reply(Versions(VersionOf(object))))
		Expect(object.Get(AtVersion(old))).To(Reply(Withholds(Digits)))
	})
})
