package auth

import (
	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/scaffold/operation"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// These checks are generated from the description. Each sends an otherwise valid request.
var _ = Describe("every operation", func() {
	Describe("refuses a request without a token", Requirement("auth.token.missing"), func() {
		operation.ForEach(operation.NeedsToken, func(r operation.Request) {
			r.ExpectRefused(spec.Unauthenticated, Anonymous())
		})
	})

	Describe("refuses a made-up token", Requirement("auth.token.unknown"), func() {
		operation.ForEach(operation.NeedsToken, func(r operation.Request) {
			r.ExpectRefused(spec.Unauthenticated, Token(scratch.Random(32)))
		})
	})

	Describe("refuses another account's token", Requirement("auth.token.foreign"), Needs(SecondUser), func() {
		operation.ForEach(operation.NeedsOwner, func(r operation.Request) {
			r.ExpectRefused(spec.Forbidden, scratch.Second().Token())
		})
	})
})
