package group

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a group's members", Needs(Sharing, SecondUser), WritesMetadataAt(AccountLevel), func() {
	DescribeTable("may be spelled", Requirement("group.spelling"),
		func(members string) {
			account, g := scratch.Account(), Group(scratch.UnusedGroup())
			sent := strings.NewReplacer("OWNER", OwnerOf(account), "USER", SecondUserName()).Replace(members)

			Expect(account.Post(Merging, g.WithMembers(sent))).To(Reply(Success()))

			owner, user := OwnerOf(account), SecondUserName()
			Expect(account.Head()).To(Reply(CarriesAmong(g.Header(), owner, user), CarriesLike(g.Header(), `^[^,]+,[^,]+$`, "two names")))
			ExpectSharedRead(scratch.Object(Digits, SharedAs("read="+g.Qualified())), true)
		},
		Entry("with a name twice", "USER,OWNER,USER"),
		Entry("with a space after a comma", "OWNER, USER"),
		Entry("with a comma at the end", "OWNER,USER,"),
	)

	It("by the name that HEAD shows", Requirement("group.spelling"), func() {
		g := NewGroup(SecondUserName())
		capitalised := strings.ToUpper(string(g[:1])) + string(g[1:])

		ExpectSharedRead(scratch.Object(Digits, SharedAs("read="+Group(capitalised).Qualified())), true)
	})

	It("two in one request", Requirement("group.set"), func() {
		account, first, second := scratch.Account(), Group(scratch.UnusedGroup()), Group(scratch.UnusedGroup())

		Expect(account.Post(Merging, first.WithMembers(OwnerOf(account)), second.WithMembers(SecondUserName()), With(Metadata{Colour: "red"}))).To(Reply(Success()))

		Expect(account.Head()).To(Reply(
			Carries(first.Header(), OwnerOf(account)), Carries(second.Header(), SecondUserName()), Carries(AccountLevel.MetaPrefix()+Colour, "red"),
		))
	})

	It("of the same members again", Requirement("group.change"), func() {
		g := NewGroup(SecondUserName())

		Expect(scratch.Account().Post(Merging, g.WithMembers(SecondUserName()))).To(Reply(Success()))

		Expect(scratch.Account().Head()).To(Reply(Carries(g.Header(), SecondUserName())))
	})

	It("of an empty value for no group", Requirement("group.change"), func() {
		g, unknown := NewGroup(SecondUserName()), Group(scratch.UnusedGroup())

		Expect(scratch.Account().Post(Merging, unknown.WithMembers())).To(Reply(Success()))

		Expect(scratch.Account().Head()).To(Reply(Carries(g.Header(), SecondUserName()), Lacks(unknown.Header())))
	})

	It("are many", Requirement("group.many"), func() {
		var sent []Option
		var stored, absent []Expectation
		for range 33 { // GRNET's default limit is 32.
			g := Group(scratch.UnusedGroup())
			sent = append(sent, g.WithMembers(SecondUserName()))
			stored, absent = append(stored, Carries(g.Header(), SecondUserName())), append(absent, Lacks(g.Header()))
		}

		reply := scratch.Account().Post(Merging, All(sent...))

		if reply.Succeeded() {
			Expect(scratch.Account().Head()).To(Reply(stored...))
		} else {
			Expect(reply).To(Reply(Outcome(spec.Invalid)))
			Expect(scratch.Account().Head()).To(Reply(absent...))
		}
	})
})
