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
		requirement: "cross.version", text: "stays as a version", labels: labels(Given("versions.read")), except: []Kind{Superseded},
		use: func(_ Maker, s Stored) {
			old, _ := Overwrite(s.Object)

			Expect(s.Get(AtVersion(old))).To(Reply(Reads(s.Data), s.HasType(), HasMetadata(s.Metadata)))
		},
	}.define()

	column{
		requirement: "cross.restore", text: "is archived and restored",
		labels: labels(Needs(Versioning), Given("version.restore")), except: []Kind{DynamicManifested, StaticManifested, Linked, Superseded, Versioned},
		use: func(_ Maker, s Stored) {
			scratch.Require(s.Container.Post(Header("X-Versions-Location", scratch.Container().Relative())))
			scratch.Require(s.Put(Data("abc")))
			scratch.Settle()

			Expect(s.Delete()).To(Reply(Success()))

			Expect(s.Read()).To(Reply(Reads(s.Data), s.HasType(), HasMetadata(s.Metadata)))
		},
	}.define()
})
