package objectversion

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("where versions are kept", versioning, func() {
	Describe("an upload makes a version", Requirement("objectversion.put"), func() {
		DescribeTable("of",
			func(data string) {
				first := PutVersion(VersionedContainer().At("object"), Digits)

				reply := first.Put(Data(data))

				Expect(reply).To(Reply(Success(), CarriesOther(VersionIDHeader, first.ID), CarriesOther(VersionIDHeader, NullVersion)))
				made := CarriesVersion(reply.Header.Get(VersionIDHeader))
				Expect(first.Get()).To(Reply(Reads(data), made))
				Expect(first.Head()).To(Reply(made))
				Expect(first.Container.Get()).To(Reply(Lists(first.Name)))
			},
			Entry("other data", "abc"),
			Entry("the same data", Digits),
			Entry("no data", ""),
		)
	})

	Describe("a refused upload makes no version", Requirement("objectversion.put.refused"), func() {
		It("with a wrong ETag", func() {
			h := newHistory()

			Expect(h.Put(Data("new"), Header("ETag", model.MD5("other")))).To(Reply(Refusal()))

			h.expectUnchanged()
		})
	})

	Describe("a POST", Requirement("objectversion.post"), func() {
		It("changes the current version", func() {
			h, sent := newHistory(), Metadata{Colour: "blue"}

			Expect(h.Post(With(sent))).To(Reply(Outcome(spec.OK)))

			Expect(h.Head()).To(Reply(HasMetadata(sent), CarriesVersion(h.current.ID)))
			Expect(h.current.Read()).To(Reply(HasMetadata(sent)))
			Expect(h.earlier.Read()).To(Reply(isEarlier))
			expectOnly(h.earlier, h.current)
		})

		It("is refused with an id", func() {
			h := newHistory()

			Expect(h.Post(VersionID(h.earlier.ID), With(Metadata{Colour: "blue"}))).To(Reply(Outcome(spec.Invalid)))

			Expect(h.earlier.Read()).To(Reply(isEarlier))
			h.expectUnchanged()
		})
	})

	for requirement, via := range map[string]Transfer{"objectversion.copy": ByCopy, "objectversion.copy.from": ByCopyFrom} {
		Describe(via.Name+" takes an earlier version", Requirement(requirement), Given("copy.data"), func() {
			It("to another container", func() {
				h, to := newHistory(), scratch.Container().At("copy")

				Expect(via.Send(h.Object, to, VersionID(h.earlier.ID))).To(Reply(Success()))

				Expect(to.Get()).To(Reply(Reads(Digits), isEarlier))
				h.expectUnchanged()
			})

			It("onto its object", func() {
				h := newHistory()

				reply := via.Send(h.Object, h.Object, VersionID(h.earlier.ID))

				Expect(reply).To(Reply(Success(), CarriesOther(VersionIDHeader, h.earlier.ID)))
				Expect(h.Get()).To(Reply(Reads(Digits), isEarlier))
				expectOnly(h.earlier, h.current, KeptVersion{Object: h.earlier.Object, ID: reply.Header.Get(VersionIDHeader)})
			})
		})
	}

	Describe("a PUT with an id", Requirement("objectversion.restore"), func() {
		It("and no body is refused or restores", func() {
			h := newHistory()

			reply := h.Put(VersionID(h.earlier.ID), Data(""))

			Expect(reply).To(Reply(Outcome(spec.OK, spec.Invalid)))
			if !reply.Succeeded() {
				h.expectUnchanged()
				return
			}
			Expect(h.Get()).To(Reply(Reads(Digits), isEarlier, CarriesVersion(h.earlier.ID)))
			expectOnly(h.earlier, h.current)
		})

		It("and a body is refused", func() {
			h := newHistory()

			Expect(h.Put(VersionID(h.earlier.ID), Data("new"))).To(Reply(Outcome(spec.Invalid)))

			h.expectUnchanged()
		})

		It("that is gone is refused", func() {
			h := newHistory()
			scratch.Require(h.earlier.Remove())

			Expect(h.Put(VersionID(h.earlier.ID), Data(""))).To(Reply(Outcome(spec.NotFound, spec.Invalid)))

			Expect(h.Get()).To(Reply(Reads(h.current.Data)))
		})
	})
})
