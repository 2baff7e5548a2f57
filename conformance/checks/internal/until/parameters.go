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
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a listing of the past", Requirement("until.objects"), func() {
	// A time that is still to come needs no wait, and a server looks it up like any other.
	DescribeTable("up to a later time",
		func(query string, names ...string) {
			container := scratch.Container().Objects("a", "d/a", "d/deleted", "e/deleted", "z")
			container.Object("a", Digits, Tags("Red"))
			container.Object("z", Digits, Tags("Red"))
			later := Query("until", strconv.FormatInt(container.Object("z", "z").Head().NeededDate().Unix()+60, 10))
			scratch.Require(container.At("d/deleted").Delete())
			scratch.Require(container.At("e/deleted").Delete())

			Expect(container.Get(later, RawQuery(query))).To(Reply(Lists(names...), HasCounters(3, len(Digits+"d/a"+"z"))))
			Expect(container.Get(later, RawQuery(query), In(model.JSON))).To(Reply(Lists(names...)))
		},
		Entry("with a limit", "limit=2", "a", "d/a"),
		Entry("with a marker", "marker=a", "d/a", "z"),
		Entry("with a prefix", "prefix=d/", "d/a"),
		Entry("with a delimiter", "delimiter=/", "a", "d/", "z"),
		Entry("with a meta query", Needs(MetaQuery), "meta=Red", "a"),
	)

	It("by the metadata of that time", Needs(MetaQuery), Aging(), func() {
		aged, moment := scratch.Past()
		object, then := aged.Object, Query("until", moment)
		scratch.Require(object.Post(Tags("Red")))

		Expect(object.Container.Get(then, Query("meta", "Red"))).To(Reply(Lists()))
		Expect(object.Container.Get(then, Query("meta", "!Red"))).To(Reply(Lists(object.Name)))
	})

	It("after a move", Needs(Moves), Aging(), func() {
		aged, moment := scratch.Past()
		from, to, then := aged.Object, aged.Other.Container.At("moved"), Query("until", moment)
		RequireMoved(ByMove, from, to)

		Expect(from.Container.Get(then)).To(Reply(Lists(from.Name), HasCounters(1, len(from.Data))))
		Expect(to.Container.Get(then)).To(Reply(Lists(aged.Other.Name), HasCounters(1, len(aged.Other.Data))))
	})
})

var _ = Describe("the past", Aging(), func() {
	var object Object
	var then Option
	var before time.Time
	BeforeEach(func() {
		aged, moment := scratch.Past()
		object, then, before = aged.Object, Query("until", moment), aged.Other.Head().NeededDate()
	})

	It("has fewer fields", Requirement("until.fields"), Needs(Publishing), func() {
		scratch.Require(object.Post(Merging, Published))

		for _, format := range ExtendedFormats {
			Expect(object.Container.Get(then, In(format))).To(Reply(EntryLacks(object.Name, "last_modified", "x_object_public")))
		}
	})

	It("is no part of a condition", Requirement("until.conditions"), func() {
		Overwrite(object)

		for _, subject := range []Resource{scratch.Account(), object.Container.Resource} {
			Expect(subject.Get(then, Header("If-Modified-Since", HTTPDate(before)))).To(Reply(Success()))
			Expect(subject.Head(then, Header("If-Unmodified-Since", HTTPDate(before)))).To(Reply(Outcome(spec.PreconditionFailed)))
		}
	})

	It("with the latest change of each", Requirement("until.containers"), func() {
		Overwrite(object)

		for _, format := range ExtendedFormats {
			Expect(ListOwnContainers(then, In(format))).To(Reply(EntryDate(object.Container.Name, object.Container.Head().NeededDate())))
		}
	})

	It("in an account's counters", Requirement("until.containers"), Serial, func() {
		const count = "X-Account-Container-Count"
		was := scratch.Account().Head(then).NeededNumber(count)

		scratch.Object(Digits)

		Expect(scratch.Account().Head(then)).To(Reply(CarriesNumber(count, was)))
	})
})
