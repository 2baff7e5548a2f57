package checks

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

func readableBy(acl string) Option { return Header("X-Container-Read", acl) }
func writableBy(acl string) Option { return Header("X-Container-Write", acl) }

// denied is for a request that has no right. Whether it has a token is not the point.
var denied = Outcome(spec.Unauthenticated, spec.Forbidden)

// right is a kind of request that an ACL may allow.
type right int

const (
	toRead right = 1 << iota
	toList
	toWrite
	toOwn
)

// action is a request on a container that holds one object, which is digits.
type action struct {
	name  string
	needs right
	do    func(o Object, as Option) *Response

	// done is what a GET of the object then gives, if the action was allowed.
	done Expectation
}

var actions = []action{
	{"object GET", toRead, func(o Object, as Option) *Response { return o.Get(as) }, Reads(digits)},
	{"object HEAD", toRead, func(o Object, as Option) *Response { return o.Head(as) }, Reads(digits)},
	{"container GET", toList, func(o Object, as Option) *Response { return o.Container.Get(as) }, Reads(digits)},
	{"container HEAD", toList, func(o Object, as Option) *Response { return o.Container.Head(as) }, Reads(digits)},
	{"object PUT", toWrite, func(o Object, as Option) *Response { return o.Put(as, Data("abc")) }, Reads("abc")},
	{"object POST", toWrite, func(o Object, as Option) *Response { return o.Post(as, With(Metadata{colour: "blue"})) }, HasMetadata(Metadata{colour: "blue"})},
	{"object DELETE", toWrite, func(o Object, as Option) *Response { return o.Delete(as) }, Absent()},
	{"container POST", toOwn, func(o Object, as Option) *Response { return o.Container.Post(as, With(Metadata{colour: "blue"})) }, nil},
	{"container PUT", toOwn, func(o Object, as Option) *Response { return o.Container.Put(as, With(Metadata{colour: "blue"})) }, nil},
	{"container DELETE", toOwn, func(o Object, as Option) *Response { return o.Container.Delete(as) }, nil},
}

// grants defines a check of each action that needs an allowed or a refused right.
// The set-up returns the container's ACLs, and who is asking.
func grants(allowed, refused right, setUp func() (acl, as Option)) {
	for _, a := range actions {
		if a.needs&(allowed|refused) == 0 {
			continue
		}
		It(a.name, func() {
			acl, as := setUp()
			object := scratch.Container(acl).Object("object", digits)

			reply := a.do(object, as)

			if a.needs&allowed != 0 {
				Expect(reply).To(Reply(Success()))
				Expect(object.Get()).To(Reply(a.done))
				return
			}
			Expect(reply).To(Reply(denied))
			Expect(object.Get()).To(Reply(Reads(digits), HasMetadata(nil)))
			Expect(object.Container.Head()).To(Reply(HasMetadata(nil)))
		})
	}
}

// forSecond sets up ACLs in which "$" is the second user, who then asks.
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
		grants(toRead|toList, toWrite|toOwn, forSecond(readableBy, "$"))
		Context("among others", func() { grants(toRead, 0, forSecond(readableBy, "someone, $,another")) })
	})

	Describe("lets a user write", Requirement("acl.write"), Needs(SecondUser), func() {
		grants(toWrite, toRead, forSecond(writableBy, "$"))
		Context("among others", func() { grants(toWrite, 0, forSecond(writableBy, "someone, $,another")) })
	})

	Describe("lets a writer", Requirement("acl.write.container"), Needs(SecondUser), func() {
		grants(0, toOwn, forSecond(writableBy, "$"))
	})

	both := func(list string) Option { return All(readableBy(list), writableBy(list)) }
	Describe("goes no further", Requirement("acl.scope"), Needs(SecondUser), func() {
		Context("a longer name", func() { grants(0, toRead|toList|toWrite, forSecond(both, "$x,x$")) })
		Context("no token", func() {
			grants(0, toRead|toList|toWrite, func() (Option, Option) { return both(scratch.Second().Name), Anonymous() })
		})

		It("than its container", func() {
			second := scratch.Second()
			scratch.Named("box").Create(both(second.Name))

			Expect(scratch.Named("box2").Create().Object("object", digits).Get(second.Token())).To(Reply(denied))
			Expect(scratch.Account().Get(second.Token())).To(Reply(denied))
		})

		It("once it is removed", func() {
			second := scratch.Second()
			object := scratch.Container(both(second.Name)).Object("object", digits)
			scratch.Require(object.Get(second.Token())) // in case the server keeps the answer

			scratch.Require(object.Container.Post(both("")))

			scratch.Settle()
			Expect(object.Get(second.Token())).To(Reply(denied))
			Expect(object.Delete(second.Token())).To(Reply(denied))
		})
	})

	Describe("may be public", Requirement("acl.public"), func() {
		Context("objects", func() { grants(toRead, toList|toWrite, forAnyone(readableBy(".r:*"))) })
		Context("listings", func() { grants(toRead|toList, toWrite|toOwn, forAnyone(readableBy(".r:*,.rlistings"))) })
		Context("listings alone", func() { grants(0, toRead|toList, forAnyone(readableBy(".rlistings"))) })
	})

	Describe("may be for everyone", Requirement("acl.everyone"), func() {
		Context("to read", func() { grants(toRead|toList, toWrite, forAnyone(readableBy("*"))) })
		Context("to write", func() { grants(toWrite, toRead, forAnyone(writableBy("*"))) })
		Context("with a token", Needs(SecondUser), func() { grants(toRead|toWrite, 0, forSecond(both, "*")) })
	})

	Describe("may go by the referrer", Requirement("acl.referrer"), func() {
		Context("with listings", func() {
			grants(toRead|toList, 0, forAnyone(readableBy(".r:example.com,.rlistings"), Header("Referer", "https://example.com/")))
		})
		DescribeTable("",
			func(acl, referrer string, expected Expectation) {
				object, as := scratch.Container(readableBy(acl)).Object("object", digits), Anonymous()
				if referrer != "" {
					as = All(as, Header("Referer", referrer))
				}

				Expect(object.Get(as)).To(Reply(expected))
			},
			Entry("the host", ".r:example.com", "http://example.com/a/page", Reads(digits)),
			Entry("within the domain", ".r:.example.com", "https://www.example.com/", Reads(digits)),
			Entry("written in full", ".referrer:example.com", "http://example.com/", Reads(digits)),
			Entry("none", ".r:example.com", "", denied),
			Entry("another host", ".r:example.com", "http://example.org/example.com", denied),
			Entry("a longer host", ".r:example.com", "http://example.com.example.org/", denied),
			Entry("a lookalike domain", ".r:.example.com", "http://badexample.com/", denied),
		)
	})

	It("lets no referrer write", Requirement("acl.referrer.write"), func() {
		object := scratch.Object(digits)

		Expect(object.Container.Post(writableBy(".r:*"))).To(Reply(Outcome(spec.Invalid)))

		Expect(object.Delete(Anonymous())).To(Reply(denied))
	})
})
