// Package policy checks the requirements policy.*: a Pithos container's policy.
package policy

import (
	"net/http"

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

var scratch = CurrentScratch

func hasPolicy(versioning string, quota int) Expectation {
	return Both(Carries(VersioningPolicy, versioning), CarriesNumber(QuotaPolicy, quota))
}

var _ = Describe("a container's policy", func() {
	unversioned := Header(VersioningPolicy, "none")
	both := All(unversioned, QuotaOf(1000))

	It("has defaults", Requirement("policy.default"), func() {
		Expect(scratch.Container().Head()).To(Reply(hasPolicy("auto", 0)))
	})

	Describe("is set", Requirement("policy.set"), func() {
		It("at creation", func() {
			container := scratch.Container(both)

			Expect(container.Head()).To(Reply(hasPolicy("none", 1000)))
			Expect(container.Get()).To(Reply(hasPolicy("none", 1000)))
		})

		for _, method := range []string{http.MethodPut, http.MethodPost} {
			It("by "+method, func() {
				container := scratch.Container().Objects("a")

				Expect(container.Do(method, both)).To(Reply(Success()))

				Expect(container.Get()).To(Reply(hasPolicy("none", 1000)))
			})
		}

		ForEachFormat(ExtendedFormats, func(format model.Format) {
			It("in the listing", func() {
				name := scratch.Container(both).Name

				Expect(ListOwnContainers(In(format))).To(Reply(
					EntryMatches(name, "x_container_policy", `versioning\W+none`), EntryMatches(name, "x_container_policy", `quota\W+1000\b`),
				))
			})
		})
	})

	DescribeTable("is changed", Requirement("policy.change"),
		func(method string, sent Option, expected Expectation) {
			container := scratch.Container(both)

			Expect(container.Do(method, sent)).To(Reply(Success()))

			Expect(container.Head()).To(Reply(expected))
		},
		Entry("whole by POST", http.MethodPost, QuotaOf(2000), hasPolicy("auto", 2000)),
		Entry("in part with update", http.MethodPost, All(Merging, QuotaOf(2000)), hasPolicy("none", 2000)),
		Entry("in part by PUT", http.MethodPut, QuotaOf(2000), hasPolicy("none", 2000)),
		Entry("not by metadata", http.MethodPost, Tags("Red"), hasPolicy("none", 1000)),
	)

	DescribeTable("is reset", Requirement("policy.revert"),
		func(name string, expected Expectation) {
			container := scratch.Container(both)

			if reply := container.Post(Merging, Header(name, "")); !reply.Succeeded() {
				Expect(reply).To(Reply(Outcome(spec.Invalid)))
				expected = hasPolicy("none", 1000)
			}

			Expect(container.Head()).To(Reply(expected))
		},
		Entry("versioning", VersioningPolicy, hasPolicy("auto", 1000)),
		Entry("quota", QuotaPolicy, hasPolicy("none", 0)),
	)

	DescribeTable("is refused", Requirement("policy.invalid"),
		func(sent Option) {
			container, unmade := scratch.Container(both), scratch.Unused()

			Expect(container.Post(sent)).To(Reply(Outcome(spec.Invalid)))
			Expect(unmade.Put(sent)).To(Reply(Outcome(spec.Invalid)))

			Expect(container.Head()).To(Reply(hasPolicy("none", 1000)))
			Expect(unmade.Head()).To(Reply(Absent()))
		},
		Entry("an unknown versioning", Header(VersioningPolicy, "sometimes")),
		Entry("a negative quota", QuotaOf(-1)),
		Entry("a quota in words", Header(QuotaPolicy, "plenty")),
	)

	Describe("may keep no versions", Requirement("policy.versioning"), func() {
		for _, w := range []Write{Upload, Append} {
			It("after "+w.Name, w.Needs, func() {
				object := scratch.Container(unversioned).Object("object", Digits)
				old := VersionOf(object)

				scratch.Require(w.Send(object))

				Expect(object.Get(AtVersion(old))).To(Reply(Absent()))
				Expect(object.Get(VersionList(model.JSON))).To(Reply(Versions(VersionOf(object))))
			})
		}
	})
})
