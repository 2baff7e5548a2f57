package objectversion

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// putNull stores an object while versioning is off, as set-up.
func putNull(object Object, data string) KeptVersion {
	return KeptVersion{Object: object.Container.Object(object.Name, data), ID: NullVersion}
}

var _ = Describe("while versioning is off", versioning, func() {
	Describe("the versions stay", Requirement("objectversion.suspend"), func() {
		var h history
		BeforeEach(func() {
			h = newHistory()
			EnableVersions(h.Container, false)
		})

		It("as they are", func() { h.expectUnchanged() })

		It("under uploads", func() {
			putNull(h.Object, "replaced")
			null := putNull(h.Object, "new")

			Expect(h.Get()).To(Reply(Reads(null.Data)))
			Expect(h.Container.Get(EveryVersion)).To(Reply(KeepsVersions(keys(null, h.current, h.earlier)...)))
			Expect(h.current.Read()).To(Reply(Reads(h.current.Data)))
		})

		It("under a delete", func() {
			Expect(h.Delete()).To(Reply(Success()))

			Expect(h.Get()).To(Reply(Absent()))
			expectOnly(h.earlier, h.current)
		})

		It("until they are deleted", func() {
			Expect(h.earlier.Remove()).To(Reply(Success()))

			expectOnly(h.current)
		})
	})

	Describe("an object has no id until it is", Requirement("objectversion.null"), func() {
		DescribeTable("",
			func(method string, body Option) {
				null := putNull(scratch.Container().At("object"), Digits)
				EnableVersions(null.Container, true)
				Expect(null.Container.Get(EveryVersion)).To(Reply(KeepsVersions(null.Key())))

				Expect(null.Do(method, body)).To(Reply(Success()))

				kept := ExpectKeptLike(null.Object, model.Fields{"hash": model.MD5(Digits), "is_latest": "false"})
				Expect(kept.Read()).To(Reply(Reads(Digits), CarriesOther(VersionIDHeader, NullVersion)))
			},
			Entry("replaced", http.MethodPut, Data("abc")),
			Entry("deleted", http.MethodDelete, All()),
		)
	})

	Describe("the id null", Requirement("objectversion.null.request"), func() {
		It("reads and deletes what was written then", func() {
			h := newHistory()
			EnableVersions(h.Container, false)
			null := putNull(h.Object, "new")
			EnableVersions(h.Container, true)

			Expect(null.Read()).To(Reply(Reads(null.Data), CarriesVersion(NullVersion)))
			Expect(null.Remove()).To(Reply(Success()))

			Expect(h.Get()).To(Reply(Absent()))
			expectOnly(h.earlier, h.current)
		})

		It("reads no version", func() {
			Expect(newHistory().Get(VersionID(NullVersion))).To(Reply(Absent()))
		})

		It("works where no version was ever kept", func() {
			null := putNull(scratch.Container().At("object"), Digits)

			Expect(null.Container.Get(EveryVersion)).To(Reply(KeepsVersions(null.Key())))
			Expect(null.Read()).To(Reply(Reads(Digits)))
			Expect(null.Remove()).To(Reply(Success()))
			Expect(null.Get()).To(Reply(Absent()))
		})
	})
})
