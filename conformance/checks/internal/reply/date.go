package reply

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
)

var _ = Describe("a reply has a Date", Requirement("reply.date"), func() {
	// A sign-in may revoke the user's earlier token, so this check runs alone.
	It("for a sign-in", Serial, Needs(SignIn), func() {
		reply := scratch.SignInAs(scratch.User())

		Expect(scratch.Require(reply)).To(Reply(Dated()))
	})

	It("for a public URL", Needs(Publishing), func() {
		Expect(scratch.Require(scratch.Object(Digits, Published).PublicURL().Get())).To(Reply(Dated()))
	})

	It("for /info", Needs(Discovery), func() {
		Expect(scratch.Require(scratch.Beside("/info").Get())).To(Reply(Dated()))
	})

	It("for the endpoints listing", Needs(Endpoints), func() {
		Expect(scratch.Require(scratch.Beside("/endpoints/" + scratch.Account().AccountName()).Get())).To(Reply(Dated()))
	})

	// A server need not have a health check, but its 404 needs a Date too. A 5xx does not.
	It("for /healthcheck", Given("info.get"), func() {
		reply := scratch.Beside("/healthcheck").Get()
		if reply.Err != nil || reply.Status >= http.StatusInternalServerError {
			scratch.Skip("the server does not answer /healthcheck: " + reply.Summary())
		}

		Expect(reply).To(Reply(Dated()))
	})
})
