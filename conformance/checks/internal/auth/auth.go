// Package auth checks the requirements auth.*: tokens.
package auth

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/scaffold/operation"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

var _ = Describe("a token", func() {
	Describe("may come as X-Storage-Token", Requirement("auth.token.storage"), func() {
		It("the right one", func() {
			Expect(scratch.Object(Digits).Get(Anonymous(), Header("X-Storage-Token", scratch.Token()))).To(Reply(Reads(Digits)))
		})
		It("a made-up one", func() {
			Expect(scratch.Object(Digits).Get(Anonymous(), Header("X-Storage-Token", scratch.Random(32)))).To(Reply(Outcome(spec.Unauthenticated)))
		})
	})

	Describe("of a service", Requirement("auth.token.service"), func() {
		Context("may come too", func() {
			operation.ForEach(operation.NeedsToken, func(r operation.Request) {
				Expect(r.Send(Header("X-Service-Token", scratch.Token()))).To(Reply(Either(Success(), Outcome(spec.NotModified))))
			})
		})
		It("grants nothing alone", func() {
			Expect(scratch.Object(Digits).Get(Anonymous(), Header("X-Service-Token", scratch.Token()))).To(Reply(Denied))
		})
	})
})

var _ = Describe("a token in the query", Requirement("auth.token.parameter"), func() {
	for _, level := range []Level{AccountLevel, ContainerLevel, ObjectLevel} {
		It(string(level), func() {
			subject := Existing(level)

			Expect(subject.Get(TokenInQuery(scratch.Token()))).To(Reply(Success()))
			Expect(subject.Get(TokenInQuery(scratch.Random(32)))).To(Reply(Outcome(spec.Unauthenticated)))
		})
	}
})

var _ = DescribeTable("a token is taken only whole", Requirement("auth.token.unknown"),
	func(corrupt func(token string) string) {
		object := scratch.Object(Digits)

		Expect(object.Get(Token(corrupt(scratch.Token())))).To(Reply(Outcome(spec.Unauthenticated)))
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
