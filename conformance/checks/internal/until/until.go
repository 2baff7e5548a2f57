// Package until checks the requirements until.*: listings as of a past time.
package until

import (
	"strconv"
	"time"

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

var scratch = CurrentScratch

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
		for _, w := range []Write{Upload, Append, {Name: "a delete", Send: Object.Delete}} {
			It("after "+w.Name, w.Needs, func() {
				old := VersionOf(object)
				scratch.Require(w.Send(object))
				object.Container.Objects("new")

				Expect(object.Container.Head(then)).To(Reply(HasCounters(1, len(object.Data))))
				Expect(object.Container.Get(then)).To(Reply(Lists(object.Name)))
				for _, format := range ExtendedFormats {
					Expect(object.Container.Get(then, In(format))).To(Reply(Lists(object.Name), EntryHas(object.Name, model.Fields{
						"hash": model.MD5(object.Data), "bytes": strconv.Itoa(len(object.Data)), "x_object_version": old,
					})))
				}
			})
		}

		It("without sharing", Needs(Sharing), func() {
			scratch.Require(object.Post(Merging, SharedAs("read="+OwnerOf(object.Resource))))

			Expect(object.Container.Get(then, In(model.JSON))).To(Reply(EntryLacks(object.Name, "x_object_sharing")))
		})
	})

	It("of an account is listed", Requirement("until.containers"), func() {
		scratch.Container()
		object.Container.Objects("new")

		Expect(ListOwnContainers(then)).To(Reply(Lists(object.Container.Name, other.Container.Name)))
		Expect(ListOwnContainers(then, In(model.JSON))).To(Reply(
			EntryHas(object.Container.Name, model.Fields{"count": "1", "bytes": strconv.Itoa(len(object.Data))}),
			EntryMatches(object.Container.Name, "x_container_until_timestamp", "."),
		))
	})

	Describe("is dated", Requirement("until.timestamp"), func() {
		// The last request gets an empty listing, since no name follows its marker.
		dated := func(subject Resource, expected Expectation) {
			Expect(subject.Head(then)).To(Reply(expected))
			Expect(subject.Get(then)).To(Reply(expected))
			Expect(subject.Get(then, After(LastName))).To(Reply(expected))
		}

		It("for a container", func() {
			const stamp = "X-Container-Until-Timestamp"
			before := object.Container.Head().NeededDate()
			scratch.Require(object.Put(Data("abc")))

			dated(object.Container.Resource, Both(Carries(stamp, HTTPDate(before)), ModifiedAfter(before)))
		})

		It("for an account", func() {
			before := object.Head().NeededDate()
			seconds, _ := strconv.ParseInt(moment, 10, 64)
			scratch.Require(object.Put(Data("abc")))

			// Other checks may have changed the account after this one did.
			dated(scratch.Account(), Both(CarriesDate("X-Account-Until-Timestamp", before, time.Unix(seconds, 0)), ModifiedAfter(before)))
		})
	})

})
