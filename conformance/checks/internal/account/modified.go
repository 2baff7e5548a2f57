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

	DescribeTable("of the account moves after", Requirement("account.modified"), Serial, accountMoves,
		Entry("an upload", func(o Object, _ Container) *Response { return o.Put(Data("abc")) }),
		Entry("an object delete", func(o Object, _ Container) *Response { return o.Delete() }),
		Entry("a new container", func(Object, Container) *Response { return scratch.Unused().Put() }),
		Entry("a container delete", func(_ Object, c Container) *Response { return c.Delete() }),
	)

	DescribeTable("of the account moves after", Requirement("account.modified.metadata"), Serial, Needs(AccountMetadata),
		func(sent Option) {
			scratch.PreparePost(sent) // Writing the journal moves Last-Modified too.
			accountMoves(func(Object, Container) *Response { return scratch.Account().Post(sent) })
		},
		Entry("an account POST", With(Metadata{Colour: "blue"})),
	)
})
