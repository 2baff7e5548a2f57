package signin

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/identity"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// A sign-in may revoke the user's earlier token, so these checks run alone.
var _ = Describe("signing in", Serial, Needs(SignIn), func() {
	signIn := func(options ...Option) *Response {
		reply := scratch.SignIn().Get(options...)
		scratch.UseTokenOf(reply)
		return reply
	}

	It("takes the older names of its headers", Requirement("signin.storage-user"), func() {
		user := scratch.User()

		reply := signIn(Header("X-Storage-User", user.User), Header("X-Storage-Pass", user.Key))

		Expect(reply).To(Reply(Success(), Carries("X-Storage-Url", scratch.StorageURL())))
	})

	It("says how long the token lasts", Requirement("signin.expires"), func() {
		for range 2 { // The second sign-in may be given the token of the first.
			Expect(signIn(As(scratch.User()))).To(Reply(CarriesLike("X-Auth-Token-Expires", `^\d{1,9}$`, "a whole number of seconds from now")))
		}
	})

	It("leaves an earlier token working", Requirement("signin.again"), func() {
		account, earlier := scratch.AccountOf(scratch.SignInAs(scratch.User()))

		scratch.Require(scratch.SignInAs(scratch.User()))

		Expect(account.Head(earlier)).To(Reply(Success()))
	})

	DescribeTable("is challenged", Requirement("signin.challenge"),
		func(wrong func(identity.Login) Option) {
			Expect(signIn(wrong(scratch.User()))).To(Reply(Challenges(), Lacks("X-Auth-Token", "X-Storage-Token")))
		},
		Entry("without credentials", func(identity.Login) Option { return All() }),
		Entry("with an empty key", func(user identity.Login) Option { return As(user.WithKey("")) }),
		Entry("with a key that is not ASCII", func(user identity.Login) Option { return As(user.WithKey("ω" + scratch.Random(16))) }),
	)
})
