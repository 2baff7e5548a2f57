package cross

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("any object", func() {
	column{
		requirement: "cross.website", text: "is served as a site's index",
		labels: labels(Needs(StaticWeb), Given("website.index")), except: []Kind{Superseded},
		draft: func() Draft { return NewDraft(PublicSite(Metadata{"Web-Index": "index"})).Named("index") },
		use: func(_ Maker, s Stored) {
			scratch.Settle()

			Expect(s.Container.WithTrailingSlash().Get(Visiting)).To(Reply(Reads(s.Data), s.HasType()))
		},
	}.define()
})
