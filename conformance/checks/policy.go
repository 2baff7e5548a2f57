package checks

import (
	"net/http"
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

const (
	versioningPolicy = "X-Container-Policy-Versioning"
	quotaPolicy      = "X-Container-Policy-Quota"
)

func quotaOf(n int) Option { return Header(quotaPolicy, strconv.Itoa(n)) }

func hasPolicy(versioning string, quota int) Expectation {
	return Both(Carries(versioningPolicy, versioning), Count(quotaPolicy, quota))
}

var _ = Describe("a container's policy", func() {
	unversioned := Header(versioningPolicy, "none")
	both := All(unversioned, quotaOf(1000))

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

		inFormats(extendedFormats, func(format model.Format) {
			It("in the listing", func() {
				name := scratch.Container(both).Name

				Expect(ownContainers(In(format))).To(Reply(
					DescribesLike(name, "x_container_policy", `versioning\W+none`), DescribesLike(name, "x_container_policy", `quota\W+1000\b`),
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
		Entry("whole by POST", http.MethodPost, quotaOf(2000), hasPolicy("auto", 2000)),
		Entry("in part with update", http.MethodPost, All(merging, quotaOf(2000)), hasPolicy("none", 2000)),
		Entry("in part by PUT", http.MethodPut, quotaOf(2000), hasPolicy("none", 2000)),
		Entry("not by metadata", http.MethodPost, tags("Red"), hasPolicy("none", 1000)),
	)

	DescribeTable("is reset", Requirement("policy.revert"),
		func(name string, expected Expectation) {
			container := scratch.Container(both)

			if reply := container.Post(merging, Header(name, "")); !reply.Succeeded() {
				Expect(reply).To(Reply(Outcome(spec.Invalid)))
				expected = hasPolicy("none", 1000)
			}

			Expect(container.Head()).To(Reply(expected))
		},
		Entry("versioning", versioningPolicy, hasPolicy("auto", 1000)),
		Entry("quota", quotaPolicy, hasPolicy("none", 0)),
	)

	DescribeTable("is refused", Requirement("policy.invalid"),
		func(sent Option) {
			container, unmade := scratch.Container(both), scratch.Unused()

			Expect(container.Post(sent)).To(Reply(Outcome(spec.Invalid)))
			Expect(unmade.Put(sent)).To(Reply(Outcome(spec.Invalid)))

			Expect(container.Head()).To(Reply(hasPolicy("none", 1000)))
			Expect(unmade.Head()).To(Reply(Absent()))
		},
		Entry("an unknown versioning", Header(versioningPolicy, "sometimes")),
		Entry("a negative quota", quotaOf(-1)),
		Entry("a quota in words", Header(quotaPolicy, "plenty")),
	)

	Describe("may keep no versions", Requirement("policy.versioning"), func() {
		for _, w := range []write{upload, appending} {
			It("after "+w.name, w.needs, func() {
				object := scratch.Container(unversioned).Object("object", digits)
				old := versionOf(object)

				scratch.Require(w.send(object))

				Expect(object.Get(atVersion(old))).To(Reply(Absent()))
				Expect(object.Get(versionList(model.JSON))).To(Reply(Versions(versionOf(object))))
			})
		}
	})
})
