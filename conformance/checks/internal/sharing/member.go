package sharing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a group", Needs(Sharing, SecondUser), WritesMetadataAt(AccountLevel), func() {
	Describe("gives its rights", Requirement("sharing.member"), func() {
		It("only while the user is in it", func() {
			owner := OwnerOf(scratch.Account())
			g := NewGroup(owner)
			object := scratch.Object(Digits, SharedAs("read="+g.Qualified()))
			ExpectSharedRead(object, false)

			scratch.Require(scratch.Account().Post(Merging, g.WithMembers(owner, SecondUserName())))
			ExpectSharedRead(object, true)
			Expect(object.Container.Get(scratch.Second().Token())).To(Reply(Lists(object.Name)))

			scratch.Require(scratch.Account().Post(Merging, g.WithMembers(owner)))
			ExpectSharedRead(object, false)
		})

		It("only while it exists", func() {
			g := NewGroup(SecondUserName())
			object := scratch.Object(Digits, SharedAs("read="+g.Qualified()))
			ExpectSharedRead(object, true)

			scratch.Require(scratch.Account().Post(Merging, g.WithMembers()))

			ExpectSharedRead(object, false)
		})
	})
})
