// Package acl checks the requirements acl.*: Swift's container ACLs.
package acl

import (
	"strings"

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

var scratch = CurrentScratch

// grants defines a check for each action that needs one of the allowed or refused rights. setUp
// returns the container's ACL headers and the credentials of the request.
func grants(allowed, refused Right, setUp func() (acl, as Option)) {
	for _, a := range Actions {
		if a.Needs&(allowed|refused) == 0 {
			continue
		}
		It(a.Name, func() {
			acl, as := setUp()
			object := scratch.Container(acl).Object("object", Digits)

			reply := a.Do(object, as)

			if a.Needs&allowed != 0 {
				Expect(reply).To(Reply(Success()))
				Expect(object.Get()).To(Reply(a.After))
				return
			}
			Expect(reply).To(Reply(Denied))
			Expect(object.Get()).To(Reply(Reads(Digits), HasMetadata(nil)))
			Expect(object.Container.Head()).To(Reply(HasMetadata(nil)))
		})
	}
}

// forSecond returns a set-up in which the second user sends the request. A "$" in the list stands
// for that user's name.
func forSecond(acl func(string) Option, list string) func() (Option, Option) {
	return func() (Option, Option) {
		second := scratch.Second()
		return acl(strings.ReplaceAll(list, "$", second.Name)), second.Token()
	}
}

func forAnyone(acl Option, as ...Option) func() (Option, Option) {
	return func() (Option, Option) { return acl, All(Anonymous(), All(as...)) }
}

var _ = Describe("an ACL", func() {
	Describe("lets a user read", Requirement("acl.read"), Needs(SecondUser), func() {
		grants(ToRead|ToList, ToWrite|ToOwn, forSecond(ReadableBy, "$"))
		Context("among others", func() { grants(ToRead, 0, forSecond(ReadableBy, "someone, $,another")) })
	})

	Describe("lets a user write", Requirement("acl.write"), Needs(SecondUser), func() {
		grants(ToWrite, ToRead, forSecond(WritableBy, "$"))
		Context("among others", func() { grants(ToWrite, 0, forSecond(WritableBy, "someone, $,another")) })
	})

	Describe("lets a writer", Requirement("acl.write.container"), Needs(SecondUser), func() {
		grants(0, ToOwn, forSecond(WritableBy, "$"))
	})

	both := func(list string) Option { return All(ReadableBy(list), WritableBy(list)) }
	Describe("goes no further", Requirement("acl.scope"), Needs(SecondUser), func() {
		Context("a longer name", func() { grants(0, ToRead|ToList|ToWrite, forSecond(both, "$x,x$")) })
		Context("no token", func() {
			grants(0, ToRead|ToList|ToWrite, func() (Option, Option) { return both(scratch.Second().Name), Anonymous() })
		})

		It("than its container", func() {
			second := scratch.Second()
			scratch.Named("box").Create(both(second.Name))

			Expect(scratch.Named("box2").Create().Object("object", Digits).Get(second.Token())).To(Reply(Denied))
			Expect(scratch.Account().Get(second.Token())).To(Reply(Denied))
		})

		It("once it is removed", func() {
			second := scratch.Second()
			object := scratch.Container(both(second.Name)).Object("object", Digits)
			scratch.Require(object.Get(second.Token())) // This fills any cache that the server has.

			scratch.Require(object.Container.Post(both("")))

			scratch.Settle()
			Expect(object.Get(second.Token())).To(Reply(Denied))
			Expect(object.Delete(second.Token())).To(Reply(Denied))
		})
	})

	Describe("may be public", Requirement("acl.public"), func() {
		Context("objects", func() { grants(ToRead, ToList|ToWrite, forAnyone(ReadableBy(".r:*"))) })
		Context("listings", func() { grants(ToRead|ToList, ToWrite|ToOwn, forAnyone(ReadableBy(".r:*,.rlistings"))) })
		Context("listings alone", func() { grants(0, ToRead|ToList, forAnyone(ReadableBy(".rlistings"))) })
	})

	Describe("may be for everyone", Requirement("acl.everyone"), func() {
		Context("to read", func() { grants(ToRead|ToList, ToWrite, forAnyone(ReadableBy("*"))) })
		Context("to write", func() { grants(ToWrite, ToRead, forAnyone(WritableBy("*"))) })
		Context("with a token", Needs(SecondUser), func() { grants(ToRead|ToWrite, 0, forSecond(both, "*")) })
	})

	Describe("may go by the referrer", Requirement("acl.referrer"), func() {
		Context("with listings", func() {
			grants(ToRead|ToList, 0, forAnyone(ReadableBy(".r:example.com,.rlistings"), Header("Referer", "https://example.com/")))
		})
		DescribeTable("",
			func(acl, referrer string, expected Expectation) {
				object, as := scratch.Container(ReadableBy(acl)).Object("object", Digits), Anonymous()
				if referrer != "" {
					as = All(as, Header("Referer", referrer))
				}

				Expect(object.Get(as)).To(Reply(expected))
			},
			Entry("the host", ".r:example.com", "http://example.com/a/page", Reads(Digits)),
			Entry("within the domain", ".r:.example.com", "https://www.example.com/", Reads(Digits)),
			Entry("written in full", ".referrer:example.com", "http://example.com/", Reads(Digits)),
			Entry("none", ".r:example.com", "", Denied),
			Entry("another host", ".r:example.com", "http://example.org/example.com", Denied),
			Entry("a longer host", ".r:example.com", "http://example.com.example.org/", Denied),
			Entry("a lookalike domain", ".r:.example.com", "http://badexample.com/", Denied),
		)
	})

	It("lets no referrer write", Requirement("acl.referrer.write"), func() {
		object := scratch.Object(Digits)

		Expect(object.Container.Post(WritableBy(".r:*"))).To(Reply(Outcome(spec.Invalid)))

		Expect(object.Delete(Anonymous())).To(Reply(Denied))
	})
})
