// Package info checks the requirements info.*: /info and /endpoints.
package info

import (
	"net/url"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

var _ = Describe("without a token, a server tells", func() {
	It("what it has", Requirement("info.get"), Needs(Discovery), func() {
		Expect(scratch.Beside("/info").Get()).To(Reply(Outcome(spec.OK), Capabilities()))
	})

	DescribeTable("where it keeps", Requirement("info.endpoints"), Needs(Endpoints),
		func(subject func() Resource) {
			escaped := "/" + scratch.Account().AccountName() + subject().Path()
			path, _ := url.PathUnescape(escaped)

			Expect(scratch.Beside("/endpoints" + escaped).Get()).To(Reply(Outcome(spec.OK), EndpointsOf(path)))
		},
		Entry("the account", func() Resource { return scratch.Account() }),
		Entry("a container", func() Resource { return scratch.Container().Resource }),
		Entry("an object", func() Resource { return scratch.Container().Object("a/é b?", Digits).Resource }),
	)

	DescribeTable("where it keeps a container", Requirement("info.endpoints.versions"), Needs(Endpoints),
		func(version string, lists func(path string) Expectation) {
			escaped := "/" + scratch.Account().AccountName() + scratch.Container().Path()
			path, _ := url.PathUnescape(escaped)

			Expect(scratch.Beside("/endpoints/" + version + escaped).Get()).To(Reply(Outcome(spec.OK), lists(path)))
		},
		Entry("in version 1", "v1", EndpointsOf),
		Entry("in version 2", "v2", EndpointsV2Of),
	)
})
