package acl

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("an ACL", func() {
	DescribeTable("names a referrer", Requirement("acl.referrer.spelling"),
		func(acl string, expected Expectation, referrers ...string) {
			object := scratch.Container(ReadableBy(acl)).Object("object", Digits)

			for _, referrer := range referrers {
				Expect(object.Get(Anonymous(), Header("Referer", referrer))).To(Reply(expected))
			}
		},
		Entry("with ref", ".ref:*", Reads(Digits), "http://example.com/"),
		Entry("with referer", ".referer:example.com", Reads(Digits), "http://example.com/"),
		Entry("with spaces", ".r : example.org , .r: example.com", Reads(Digits), "http://example.com/", "http://example.org/"),
		Entry("with an asterisk before a domain", ".r:*.example.com", Reads(Digits), "http://www.example.com/", "http://a.b.example.com/"),
		Entry("whatever surrounds the host", ".r:example.com", Reads(Digits),
			"http://example.com:8080/", "http://user@example.com/", "http://EXAMPLE.com/", "https://example.com", "http://example.com?a=b"),
		Entry("or anyone whatever the Referer", ".r:*", Reads(Digits), "", "no URL", "http://ω.example/"),
		Entry("but not by a Referer without its host", ".r:example.com", Denied, "", "example.com", "http://example.com@example.org/", "http://www.example.com/"),
		Entry("but not by a denial alone", ".r:-example.org", Denied, "http://example.org/", "http://example.com/"),
	)

	DescribeTable("is given back in its normal form", Requirement("acl.normal"),
		func(sent, normal string) {
			Expect(scratch.Container(ReadableBy(sent)).Head()).To(Reply(Carries("X-Container-Read", normal)))
		},
		Entry("without spaces or empty items", ".r:* ,, .rlistings,", ".r:*,.rlistings"),
		Entry("with short referrers", ".referrer:*.example.com,.ref:- bad.example.com", ".r:.example.com,.r:-bad.example.com"),
		Entry("with a name that is not ASCII", "Åà:ω", "Åà:ω"),
	)

	It("that is malformed is refused", Requirement("acl.malformed"), func() {
		container := scratch.Container(ReadableBy(".r:example.com"))

		for _, acl := range []string{".r:", ".r:-", ".r:.", ".r:*.", ".r:*,.r: ", ".unknown:example.com"} {
			Expect(container.Post(ReadableBy(acl), With(Metadata{Colour: "blue"}))).To(Reply(Outcome(spec.Invalid)))
		}
		Expect(container.Post(WritableBy(".referrer:example.com"))).To(Reply(Outcome(spec.Invalid)))

		Expect(container.Head()).To(Reply(Carries("X-Container-Read", ".r:example.com"), Lacks("X-Container-Write"), HasMetadata(nil)))
	})

	Describe("lets a user in", Requirement("acl.grantee"), Needs(SecondUser), func() {
		DescribeTable("",
			func(acl func(name string) string) {
				second := scratch.Second()
				object := scratch.Container(ReadableBy(acl(second.Name))).Object("object", Digits)

				Expect(object.Get(second.Token())).To(Reply(Reads(Digits)))
				Expect(object.Container.Get(second.Token())).To(Reply(Lists("object"), HasCounters(1, len(Digits))))
				Expect(object.Container.At("missing").Get(second.Token())).To(Reply(Absent()))
			},
			Entry("by their account", func(string) string { return scratch.Second().AccountInACL() }),
			Entry("as one of the public", func(string) string { return ".r:*,.rlistings" }),
			Entry("beside a referrer", func(name string) string { return ".r:example.com," + name }),
		)
	})

	Describe("changes on its own", Requirement("acl.separate"), Needs(SecondUser), func() {
		DescribeTable("",
			func(changed, kept string) {
				name := scratch.Second().Name
				container := scratch.Container(ReadableBy(name), WritableBy(name), With(Metadata{Colour: "blue"}))

				scratch.Require(container.Post(Header(changed, "")))

				Expect(container.Head()).To(Reply(Lacks(changed), Carries(kept, name), HasMetadata(Metadata{Colour: "blue"})))
			},
			Entry("for reading", "X-Container-Read", "X-Container-Write"),
			Entry("for writing", "X-Container-Write", "X-Container-Read"),
		)
		It("and whole", func() {
			second := scratch.Second()
			object := scratch.Container(ReadableBy(second.Name)).Object("object", Digits)

			scratch.Require(object.Container.Post(ReadableBy(".r:example.com")))

			Expect(object.Container.Head()).To(Reply(Carries("X-Container-Read", ".r:example.com")))
			scratch.Settle()
			Expect(object.Get(second.Token())).To(Reply(Denied))
		})
	})
})
