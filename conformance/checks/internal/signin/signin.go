// Package signin checks the requirements signin.*: signing in.
package signin

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

// A sign-in may revoke the user's earlier token, so these checks run alone.
var _ = Describe("signing in", Serial, Needs(SignIn), func() {
	signIn := func(at Resource) *Response {
		reply := at.Get(As(scratch.User()))
		scratch.UseTokenOf(reply)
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

	It("answers 200", Requirement("signin.ok"), func() {
		Expect(signIn(scratch.SignIn())).To(Reply(Status(http.StatusOK)))
	})

	It("gives the token twice", Requirement("signin.storage-token"), func() {
		reply := signIn(scratch.SignIn())

		Expect(reply).To(Reply(Carries("X-Storage-Token", reply.Needed("X-Auth-Token"))))
	})

	// guess signs in with a made-up key. If the profile lets a server refuse the token instead of
	// the key, it returns that refusal.
	guess := func(user string) *Response {
		reply := scratch.SignIn().Get(As(Credentials{User: user, Key: scratch.Random(16)}))
		if Profile().LateRefusal && reply.Succeeded() {
			account, token := scratch.AccountOf(reply)
			if use := account.Head(token); use.Status == http.StatusUnauthorized {
				return use
			}
		}
		return reply
	}
	stranger := func() *Response { return guess(scratch.Stem) }
	wrongKey := func() *Response { return guess(scratch.User().User) }
	refused := Both(Outcome(spec.Unauthenticated), Lacks("X-Auth-Token"))
	// hasGuests reports whether the server lets unknown users sign in. It skips the check if they
	// get the first user's account, which the Pithos guide allows.
	hasGuests := func(stranger *Response) bool {
		if stranger.Header.Get("X-Storage-Url") == scratch.StorageURL() {
			scratch.Skip("every user is the same guest")
		}
		return stranger.Succeeded()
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

		Expect(wrongKey()).To(Reply(Either(refused, CarriesOther("X-Storage-Url", scratch.StorageURL()))))
	})
})
