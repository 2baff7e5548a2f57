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

// group is the name of one of the account's groups.
type group string

func newGroup(members ...string) group {
	g := group(scratch.UnusedGroup())
	scratch.Require(scratch.Account().Post(merging, g.of(members...)))
	return g
}

func (g group) header() string              { return GroupPrefix + string(g) }
func (g group) of(members ...string) Option { return Header(g.header(), strings.Join(members, ",")) }

// qualified is how X-Object-Sharing names the group.
func (g group) qualified() string { return userOf(scratch.Account()) + ":" + string(g) }

var _ = Describe("a group", Needs(Sharing, SecondUser), writesMetadata(AccountLevel), func() {
	It("is shown with its members", Requirement("group.set"), func() {
		account, g := existing(AccountLevel), group(scratch.UnusedGroup())

		Expect(account.Post(merging, g.of(userOf(account), visitor()))).To(Reply(Outcome(spec.OK)))

		shown := CarriesAmong(g.header(), userOf(account), visitor())
		Expect(account.Head()).To(Reply(shown))
		Expect(account.Get()).To(Reply(shown))
		Expect(account.Get(After(lastName))).To(Reply(shown))
	})

	DescribeTable("meets a POST", Requirement("group.change"),
		func(sent func(first, second group) Option, firstStays bool) {
			first, second := newGroup(visitor()), newGroup(visitor())

			Expect(scratch.Account().Post(sent(first, second))).To(Reply(Success()))

			expected := Lacks(first.header())
			if firstStays {
				expected = Carries(first.header(), visitor())
			}
			Expect(scratch.Account().Head()).To(Reply(expected, Carries(second.header(), visitor())))
		},
		Entry("of another group", func(_, second group) Option { return second.of(visitor()) }, false),
		Entry("of another group with update", func(_, second group) Option { return All(merging, second.of(visitor())) }, true),
		Entry("of an empty value", func(first, _ group) Option { return All(merging, first.of()) }, false),
		Entry("of no group", func(_, _ group) Option { return With(Metadata{colour: "blue"}) }, true),
	)

	Describe("gives its rights", Requirement("sharing.member"), func() {
		It("only while the user is in it", func() {
			owner := userOf(scratch.Account())
			g := newGroup(owner)
			object := scratch.Object(digits, sharedAs("read="+g.qualified()))
			visit(object, false)

			scratch.Require(scratch.Account().Post(merging, g.of(owner, visitor())))
			visit(object, true)
			Expect(object.Container.Get(scratch.Second().Token())).To(Reply(Lists(object.Name)))

			scratch.Require(scratch.Account().Post(merging, g.of(owner)))
			visit(object, false)
		})

		It("only while it exists", func() {
			g := newGroup(visitor())
			object := scratch.Object(digits, sharedAs("read="+g.qualified()))
			visit(object, true)

			scratch.Require(scratch.Account().Post(merging, g.of()))

			visit(object, false)
		})
	})
})
