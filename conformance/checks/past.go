package checks

import (
	"strconv"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("the past", Aging(), func() {
	var object, other Object
	var moment string
	var then Option
	BeforeEach(func() {
		var aged Aged
		aged, moment = scratch.Past()
		object, other, then = aged.Object, aged.Other, Query("until", moment)
	})

	Describe("of a container is listed", Requirement("until.objects"), func() {
		for _, w := range []write{upload, appending, {name: "a delete", send: Object.Delete}} {
			It("after "+w.name, w.needs, func() {
				old := versionOf(object)
				scratch.Require(w.send(object))
				object.Container.Objects("new")

				Expect(object.Container.Head(then)).To(Reply(Holds(1, len(object.Data))))
				Expect(object.Container.Get(then)).To(Reply(Lists(object.Name)))
				for _, format := range extendedFormats {
					Expect(object.Container.Get(then, In(format))).To(Reply(Lists(object.Name), Describes(object.Name, model.Fields{
						"hash": model.MD5(object.Data), "bytes": strconv.Itoa(len(object.Data)), "x_object_version": old,
					})))
				}
			})
		}

		It("without sharing", Needs(Sharing), func() {
			scratch.Require(object.Post(merging, sharedAs("read="+userOf(object.Resource))))

			Expect(object.Container.Get(then, In(model.JSON))).To(Reply(Omits(object.Name, "x_object_sharing")))
		})
	})

	It("of an account is listed", Requirement("until.containers"), func() {
		scratch.Container()
		object.Container.Objects("new")

		Expect(ownContainers(then)).To(Reply(Lists(object.Container.Name, other.Container.Name)))
		Expect(ownContainers(then, In(model.JSON))).To(Reply(
			Describes(object.Container.Name, model.Fields{"count": "1", "bytes": strconv.Itoa(len(object.Data))}),
			DescribesLike(object.Container.Name, "x_container_until_timestamp", "."),
		))
	})

	Describe("is dated", Requirement("until.timestamp"), func() {
		// The empty listings are by a marker that no name follows.
		dated := func(subject Resource, expected Expectation) {
			Expect(subject.Head(then)).To(Reply(expected))
			Expect(subject.Get(then)).To(Reply(expected))
			Expect(subject.Get(then, After(lastName))).To(Reply(expected))
		}

		It("for a container", func() {
			const stamp = "X-Container-Until-Timestamp"
			before := object.Container.Head().NeededDate()
			scratch.Require(object.Put(Data("abc")))

			dated(object.Container.Resource, Both(Carries(stamp, httpDate(before)), ModifiedAfter(before)))
		})

		It("for an account", func() {
			before := object.Head().NeededDate()
			seconds, _ := strconv.ParseInt(moment, 10, 64)
			scratch.Require(object.Put(Data("abc")))

			// Other checks may have changed the account after this one did.
			dated(scratch.Account(), Both(CarriesDate("X-Account-Until-Timestamp", before, time.Unix(seconds, 0)), ModifiedAfter(before)))
		})
	})

	// purges expects a DELETE to take the object's first version, and no other.
	purges := func(subject Resource, options ...Option) {
		first, second := overwritten(object)
		_, third := overwritten(object)
		beneath := object.Container.Object(object.Name+"/beneath", digits)
		othersFirst, _ := overwritten(other)

		Expect(subject.Delete(then, All(options...))).To(Reply(Outcome(spec.OK)))

		Expect(object.Get(atVersion(first))).To(Reply(Absent()))
		Expect(object.Get(versionList(model.JSON))).To(Reply(Versions(second, third)))
		Expect(object.Get()).To(Reply(Reads("abc")))
		Expect(beneath.Get()).To(Reply(Reads(digits)))
		Expect(other.Get(atVersion(othersFirst))).To(Reply(Reads(other.Data)))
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

// Whether the purged object keeps its current version is left open.
var _ = DescribeTable("an object's purge spares the history", Requirement("purge.object"),
	func(name string, options ...Option) {
		container := scratch.Container()
		purged, spared := container.Object("d", digits), container.Object(name, digits)
		old, _ := overwritten(spared)
		overwritten(purged)
		afterAll := strconv.FormatInt(purged.Head().NeededDate().Unix()+1, 10)

		Expect(purged.Delete(Query("until", afterAll), All(options...))).To(Reply(Success()))

		Expect(spared.Get(atVersion(old))).To(Reply(Reads(digits)))
		Expect(spared.Get()).To(Reply(Reads("abc")))
	},
	Entry("of a longer name", "dd"),
	Entry("of a name beneath", "d/a", Query("delimiter", "/")),
)

var _ = Describe("a container that is made again", Requirement("purge.deleted"), func() {
	It("has no history", func() {
		object := scratch.Object(digits)
		old, _ := overwritten(object)
		scratch.Require(object.Delete())
		scratch.Require(object.Container.Delete())

		object.Container.Create().Object(object.Name, "new")

		Expect(object.Get(versionList(model.JSON))).To(Reply(Versions(versionOf(object))))
		Expect(object.Get(atVersion(old))).To(Reply(Withholds(digits)))
	})
})
