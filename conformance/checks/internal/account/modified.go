package account

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("Last-Modified", func() {
	// Every check changes the account, so these checks cannot use aged objects. Each waits for the
	// next second itself.
	accountMoves := func(do func(full Object, empty Container) *Response) {
		full, empty := scratch.Object(Digits), scratch.Container()
		scratch.Settle()
		head := scratch.Account().Head()
		Expect(head).To(Reply(ModifiedLately()))
		scratch.AwaitNextSecond(head.NeededDate())

		scratch.Require(do(full, empty))

		ExpectModifiedSince(scratch.Account(), head.NeededDate(), Query("limit", "1"))
	}

	Describe("of the account moves after", Requirement("account.modified"), func() {
		after := func(change string, do func(full Object, empty Container) *Response) {
			It(change, AtEndOfSecond(func() { accountMoves(do) }))
		}
		after("an upload", func(o Object, _ Container) *Response { return o.Put(Data("abc")) })
		after("an object delete", func(o Object, _ Container) *Response { return o.Delete() })
		after("a new container", func(Object, Container) *Response { return scratch.Unused().Put() })
		after("a container delete", func(_ Object, c Container) *Response { return c.Delete() })
	})

	Describe("of the account moves after", Requirement("account.modified.metadata"), Needs(AccountMetadata), func() {
		It("an account POST", AtEndOfSecond(func() {
			sent := With(Metadata{Colour: "blue"})
			scratch.PreparePost(sent) // Writing the journal moves Last-Modified too.
			accountMoves(func(Object, Container) *Response { return scratch.Account().Post(sent) })
		}))
	})
})
