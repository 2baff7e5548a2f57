// Package signin checks the requirements signin.*: signing in.
package signin

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/identity"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

// A sign-in may revoke the user's earlier token, so these checks run alone.
var _ = Describe("signing in", Serial, Needs(SignIn), func() {
	signIn := func() *Response { return scratch.SignInAs(scratch.User()) }

	It("gives a token and a URL that reach the same account", Requirement("signin.token"), func() {
		container := scratch.Container()

		reply := signIn()

		Expect(reply).To(Reply(Success(), GrantsAccount(scratch.StorageURL())))
		_, token := scratch.AccountOf(reply)
		Expect(container.Head(token)).To(Reply(Success()))
	})

	It("answers as the description says", Requirement("signin.status"), func() {
		scratch.Top()
		Expect(signIn()).To(Reply(Outcome(spec.OK)))
	})

	It("answers 200", Requirement("signin.ok"), func() {
		scratch.SignIn()
		Expect(signIn()).To(Reply(Status(http.StatusOK)))
	})

	It("gives the token twice", Requirement("signin.storage-token"), func() {
		scratch.SignIn()
		reply := signIn()

		Expect(reply).To(Reply(Carries("X-Storage-Token", reply.Needed("X-Auth-Token"))))
	})

	// guess signs in with a made-up key. If the profile lets a server refuse the token instead of
	// the key, it returns that refusal.
	guess := func(who identity.Login) *Response {
		reply := scratch.SignInAs(who.WithKey(scratch.Random(16)))
		if Profile().LateRefusal && reply.Succeeded() {
			account, token := scratch.AccountOf(reply)
			if use := account.Head(token); use.Status == http.StatusUnauthorized {
				return use
			}
		}
		return reply
	}
	stranger := func() *Response { return guess(scratch.User().WithName(scratch.Stem)) }
	wrongKey := func() *Response { return guess(scratch.User()) }
	refused := RefusesSignIn()

	// hasGuests reports whether the server lets unknown users sign in. It skips the check if they
	// get the first user's account, which the Pithos guide allows.
	hasGuests := func(stranger *Response) bool {
		if !stranger.Succeeded() {
			return false
		}
		if grant, err := stranger.Granted(); err == nil && grant.Storage.String() == scratch.StorageURL() {
			scratch.Skip("every user is the same guest")
		}
		return true
	}

	Describe("keeps a stranger out of the user's account", Requirement("signin.stranger"), func() {
		It("unknown user", func() {
			reply := stranger()
			if !hasGuests(reply) {
				Expect(reply).To(Reply(refused))
				return
			}
			guest, token := scratch.AccountOf(reply)
			Expect(guest.Head(token)).To(Reply(Success()))
			Expect(scratch.Container().Head(token)).To(Reply(Outcome(spec.Forbidden)))
		})

		It("wrong key", func() {
			if hasGuests(stranger()) {
				Expect(wrongKey()).To(Reply(Either(refused, Success())))
			} else {
				Expect(wrongKey()).To(Reply(refused))
			}
		})
	})

	It("needs the right key", Requirement("signin.key"), func() {
		hasGuests(stranger())

		Expect(wrongKey()).To(Reply(Either(refused, GrantsOtherAccount(scratch.StorageURL()))))
	})
})
