package cross

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
)

var _ = Describe("any object", func() {
	column{
		requirement: "cross.stranger", text: "is kept from another account", labels: labels(Needs(SecondUser), Given("auth.token.foreign")),
		use: func(_ Maker, s Stored) {
			Expect(s.Read(scratch.Second().Token())).To(Reply(Denied))
		},
	}.define()

	column{
		requirement: "cross.acl", text: "is read by a user whom the ACL names", labels: labels(Needs(SecondUser), Given("acl.read")),
		except: []Kind{Superseded}, draft: func() Draft { return NewDraft(ReadableBy(scratch.Second().Name)) },
		use: func(_ Maker, s Stored) {
			Expect(s.Read(scratch.Second().Token())).To(Reply(Reads(s.Data)))
		},
	}.define()

	column{
		requirement: "cross.shared", text: "is read by a user who shares its directory",
		labels: labels(Needs(SecondUser, Sharing), Given("sharing.inherit")), except: []Kind{DynamicManifested, Superseded},
		use: func(_ Maker, s Stored) {
			SharedDirectory(s.Container, "d", "read="+SecondUserName())

			Expect(s.Read(scratch.Second().Token())).To(Reply(Reads(s.Data)))
		},
	}.define()

	column{
		requirement: "cross.public", text: "is read at its public URL",
		labels: labels(Needs(Publishing), Given("public.read")), except: []Kind{DynamicManifested, Superseded},
		use: func(_ Maker, s Stored) {
			scratch.Require(s.Post(Merging, Published))

			Expect(s.PublicURL().Get()).To(Reply(Reads(s.Data), s.HasType()))
		},
	}.define()

	column{
		requirement: "cross.tempurl", text: "is read at a temporary URL", labels: labels(Needs(TemporaryURLs), SetsKey(), Given("tempurl.keys")),
		except: []Kind{Superseded},
		use: func(_ Maker, s Stored) {
			signer := NewSigner(KeyHolder(s.Container), "Temp-URL-Key-2")

			Expect(s.Read(signer.Allows(http.MethodGet, s.Object))).To(Reply(Reads(s.Data)))
		},
	}.define()
})
