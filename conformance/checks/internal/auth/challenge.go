package auth

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a request without a valid token is challenged", Requirement("auth.challenge"), func() {
	for _, level := range []Level{AccountLevel, ContainerLevel, ObjectLevel} {
		It(string(level), func() {
			subject := Existing(level)

			for _, as := range []Option{Anonymous(), Token(""), Token(scratch.Random(32)), Token("ω" + scratch.Random(32))} {
				Expect(subject.Get(as)).To(Reply(Challenges()))
				Expect(subject.Head(as)).To(Reply(Challenges()))
			}
		})
	}

	It("in an account whose name has a quote", func() {
		account := scratch.Beside("/v1/" + scratch.Account().AccountName() + scratch.Stem + "%22%3Cb%3E")

		Expect(account.Get(Unspecified())).To(Reply(Status(http.StatusUnauthorized), CarriesLike("WWW-Authenticate", `^[^"<]*("[^"<]*")?$`, "a realm that is escaped")))
	})
})
