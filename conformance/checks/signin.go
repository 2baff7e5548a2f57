package checks

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// A sign-in may retire the user's earlier token, so these run alone.
var _ = Describe("signing in", Serial, Needs(SignIn), func() {
	signIn := func(at Resource) *Response {
		reply := at.Get(As(scratch.User()))
		scratch.Adopt(reply)
		return reply
	}

	It("gives a token and a URL that reach the same account", Requirement("signin.token"), func() {
		container := scratch.Container()

		reply := signIn(scratch.SignIn())

		Expect(reply).To(Reply(Success(), CarriesLike("X-Auth-Token", ".", "a token"), Carries("X-Storage-Url", scratch.StorageURL())))
		_, token := scratch.AccountOf(reply)
		Expect(container.Head(token)).To(Reply(Success()))
	})

	It("answers as the description says", Requirement("signin.status"), func() {
		Expect(signIn(scratch.Top())).To(Reply(Outcome(spec.OK)))
	})

	DescribeTable("keeps a stranger out of the user's account", Requirement("signin.stranger"),
		func(stranger func(user Credentials) Credentials) {
			reply := scratch.SignIn().Get(As(stranger(scratch.User())))
			if !reply.Succeeded() {
				Expect(reply).To(Reply(Outcome(spec.Unauthenticated), Lacks("X-Auth-Token")))
				return
			}
			scratch.ForeignToken() // skips if every user is the same guest

			Expect(reply).To(Reply(CarriesOther("X-Storage-Url", scratch.StorageURL())))
			guest, token := scratch.AccountOf(reply)
			Expect(guest.Head(token)).To(Reply(Success()))
			Expect(scratch.Container().Head(token)).To(Reply(Outcome(spec.Forbidden)))
		},
		Entry("wrong key", func(user Credentials) Credentials { return Credentials{User: user.User, Key: scratch.Random(16)} }),
		Entry("unknown user", func(Credentials) Credentials { return Credentials{User: scratch.Stem, Key: scratch.Random(16)} }),
	)
})

var _ = DescribeTable("a token is taken only whole", Requirement("auth.token.unknown"),
	func(spoil func(token string) string) {
		object := scratch.Object(digits)

		Expect(object.Get(Token(spoil(scratch.Token())))).To(Reply(Outcome(spec.Unauthenticated)))
	},
	Entry("empty", func(string) string { return "" }),
	Entry("first half", func(token string) string { return token[:len(token)/2] }),
	Entry("one character changed", func(token string) string {
		middle, other := len(token)/2, "1"
		if token[middle] == '1' {
			other = "2"
		}
		return token[:middle] + other + token[middle+1:]
	}),
)
