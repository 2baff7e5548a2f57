// Package group checks the requirements group.*: an account's groups of users.
package group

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

var scratch = CurrentScratch

var _ = Describe("a group", Needs(Sharing, SecondUser), WritesMetadataAt(AccountLevel), func() {
	It("is shown with its members", Requirement("group.set"), func() {
		account, g := Existing(AccountLevel), Group(scratch.UnusedGroup())

		Expect(account.Post(Merging, g.WithMembers(OwnerOf(account), SecondUserName()))).To(Reply(Outcome(spec.OK)))

		shown := CarriesAmong(g.Header(), OwnerOf(account), SecondUserName())
		Expect(account.Head()).To(Reply(shown))
		Expect(account.Get()).To(Reply(shown))
		Expect(account.Get(After(LastName))).To(Reply(shown))
	})

	DescribeTable("meets a POST", Requirement("group.change"),
		func(sent func(first, second Group) Option, firstStays bool) {
			first, second := NewGroup(SecondUserName()), NewGroup(SecondUserName())

			Expect(scratch.Account().Post(sent(first, second))).To(Reply(Success()))

			expected := Lacks(first.Header())
			if firstStays {
				expected = Carries(first.Header(), SecondUserName())
			}
			Expect(scratch.Account().Head()).To(Reply(expected, Carries(second.Header(), SecondUserName())))
		},
		Entry("of another group", func(_, second Group) Option { return second.WithMembers(SecondUserName()) }, false),
		Entry("of another group with update", func(_, second Group) Option { return All(Merging, second.WithMembers(SecondUserName())) }, true),
		Entry("of an empty value", func(first, _ Group) Option { return All(Merging, first.WithMembers()) }, false),
		Entry("of no group", func(_, _ Group) Option { return With(Metadata{Colour: "blue"}) }, true),
	)

})
