package objectversion

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// expectNoWrites expects every request that could change the versions to be refused.
func (h history) expectNoWrites(as Option) {
	GinkgoHelper()
	Expect(h.Put(as, Data("new"))).To(Reply(Denied))
	Expect(h.Put(as, Data(""), VersionID(h.earlier.ID))).To(Reply(Either(Denied, Outcome(spec.Invalid))))
	Expect(h.Delete(as)).To(Reply(Denied))
	Expect(h.earlier.Remove(as)).To(Reply(Denied))
	Expect(h.current.Remove(as)).To(Reply(Denied))
	Expect(h.Container.Post(as, VersionsEnabled(false))).To(Reply(Denied))

	Expect(h.Container.Head()).To(Reply(enabledIs(true)))
	h.expectUnchanged()
}

// expectNoReads expects every request that could show the versions to be refused.
func (h history) expectNoReads(as Option) {
	GinkgoHelper()
	Expect(h.Get(as)).To(Reply(Denied))
	Expect(h.earlier.Read(as)).To(Reply(Denied))
	Expect(h.Head(as, VersionID(h.earlier.ID))).To(Reply(Denied))
	Expect(h.Container.Get(as, EveryVersion)).To(Reply(Denied))
}

var _ = Describe("versions", versioning, Requirement("objectversion.access"), func() {
	DescribeTable("are closed to",
		func(stranger func() Option) {
			h := newHistory()

			h.expectNoReads(stranger())
			h.expectNoWrites(stranger())
		},
		Strangers,
	)

	It("cannot be changed by a reader", Needs(SecondUser), Given("acl.read"), func() {
		newHistory(ReadableBy(scratch.Second().Name)).expectNoWrites(scratch.Second().Token())
	})

	It("cannot be read by a writer", Needs(SecondUser), Given("acl.write"), func() {
		newHistory(WritableBy(scratch.Second().Name)).expectNoReads(scratch.Second().Token())
	})

	It("are kept when a writer overwrites and deletes", Needs(SecondUser), Given("acl.write"), func() {
		h, writer := newHistory(WritableBy(scratch.Second().Name)), scratch.Second().Token()

		Expect(h.Put(writer, Data("new"))).To(Reply(Success()))
		Expect(h.Delete(writer)).To(Reply(Success()))

		Expect(h.current.Read()).To(Reply(Reads(h.current.Data)))
		Expect(ExpectKeptLike(h.Object, model.Fields{"hash": model.MD5("new")}).Read()).To(Reply(Reads("new")))
	})

	It("cannot be changed by a temporary URL for GET", Needs(TemporaryURLs), SetsKey(), Given("tempurl.methods"), func() {
		h := newHistory()
		signed := NewSigner(KeyHolder(h.Container), "Temp-URL-Key").Allows(http.MethodGet, h.Object)

		Expect(h.earlier.Remove(signed)).To(Reply(Denied))
		Expect(h.Put(signed, Data(""), VersionID(h.earlier.ID))).To(Reply(Denied))

		h.expectUnchanged()
	})
})
