package checks

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a token", func() {
	Describe("may come as X-Storage-Token", Requirement("auth.token.storage"), func() {
		It("the right one", func() {
			Expect(scratch.Object(digits).Get(Anonymous(), Header("X-Storage-Token", scratch.Token()))).To(Reply(Reads(digits)))
		})
		It("a made-up one", func() {
			Expect(scratch.Object(digits).Get(Anonymous(), Header("X-Storage-Token", scratch.Random(32)))).To(Reply(Outcome(spec.Unauthenticated)))
		})
	})

	Describe("of a service", Requirement("auth.token.service"), func() {
		Context("may come too", func() {
			forOperations(needsToken, func(s stage) {
				Expect(s.send(Header("X-Service-Token", scratch.Token()))).To(Reply(Either(Success(), Outcome(spec.NotModified))))
			})
		})
		It("grants nothing alone", func() {
			Expect(scratch.Object(digits).Get(Anonymous(), Header("X-Service-Token", scratch.Token()))).To(Reply(denied))
		})
	})
})

func tokenInQuery(token string) Option { return All(Anonymous(), Query("X-Auth-Token", token)) }

var _ = Describe("a token in the query", Requirement("auth.token.parameter"), func() {
	for _, level := range []Level{AccountLevel, ContainerLevel, ObjectLevel} {
		It(string(level), func() {
			subject := existing(level)

			Expect(subject.Get(tokenInQuery(scratch.Token()))).To(Reply(Success()))
			Expect(subject.Get(tokenInQuery(scratch.Random(32)))).To(Reply(Outcome(spec.Unauthenticated)))
		})
	}
})
