package copy

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a copy", func() {
	for _, via := range CopyTransfers {
		copyMetadataChecks(via)
		copyAccessChecks(via)

		via.Describe("takes a path without its first slash", "path.relative", func() {
			It("", func() {
				from := scratch.Object(Digits)
				to := from.Container.At("d/other")
				_, other := via.Operands(from, to)

				Expect(via.Send(from, to, Header(via.Header, other.Relative()))).To(Reply(Success()))

				via.ExpectTransferred(from, to)
			})
		})

		via.Describe("names its source", "reply", func() {
			It("", func() {
				from := scratch.Container().Object("é b", Digits)
				modified := from.Head().NeededDate()

				Expect(via.Send(from, from.Container.At("other"))).To(Reply(
					CarriesPath("X-Copied-From", from.Relative()),
					Carries("X-Copied-From-Account", from.AccountName()),
					Either(Carries("X-Copied-From-Last-Modified", HTTPDate(modified)), CarriesTime("X-Copied-From-Last-Modified", modified.Add(-time.Second), modified)),
				))
			})
		})
	}

	DescribeTable("may be of a range", Requirement("copy.range"),
		func(header, expected string) {
			from := scratch.Object(Digits)
			to := from.Container.At("other")

			Expect(ByCopyFrom.Send(from, to, Header("Range", header))).To(Reply(Success()))

			Expect(to.Get()).To(Reply(Reads(expected), ETag(model.MD5(expected))))
		},
		Entry("closed", "bytes=2-5", "2345"),
		Entry("a suffix", "bytes=-3", "789"),
	)
})

func copyMetadataChecks(via Transfer) {
	copied := func(options ...Option) *Response {
		from := scratch.Object(Digits, FullMetadata())
		to := from.Container.At("other")

		Expect(via.Send(from, to, options...)).To(Reply(Success(), ETag(model.MD5(Digits))))

		return to.Head()
	}

	via.Describe("keeps the source's metadata", "metadata.kept", func() {
		It("all of it", func() {
			Expect(copied()).To(Reply(HasMetadata(Metadata{Colour: "red", Shape: "round"}), Encoding.Stored(), Disposition.Stored()))
		})
		It("but for what is sent", func() {
			Expect(copied(With(Metadata{Colour: "blue"}))).To(Reply(HasMetadata(Metadata{Colour: "blue", Shape: "round"})))
		})
		It("onto itself", func() {
			object := scratch.Object(Digits, With(Metadata{Shape: "round"}))

			Expect(via.Send(object, object, With(Metadata{Colour: "blue"}))).To(Reply(Success()))

			Expect(object.Head()).To(Reply(HasMetadata(Metadata{Colour: "blue", Shape: "round"})))
		})
	})

	via.Describe("may start afresh", "metadata.fresh", func() {
		DescribeTable("",
			func(fresh string, sent, expected Metadata) {
				Expect(copied(Header("X-Fresh-Metadata", fresh), With(sent))).To(Reply(HasMetadata(expected)))
			},
			Entry("with none", "true", nil, nil),
			Entry("with what is sent", "True", Metadata{Colour: "blue"}, Metadata{Colour: "blue"}),
			Entry("not if false", "false", nil, Metadata{Colour: "red", Shape: "round"}),
		)
	})
}

// In copyAccessChecks the second user sends the copy, because an ACL can name that user.
func copyAccessChecks(via Transfer) {
	var second Second
	send := func(from, to Object) *Response {
		_, other := via.Operands(from, to)
		return via.Send(from, to, Header(via.Header+"-Account", other.AccountName()), second.Token())
	}

	via.Describe("may cross accounts", "account", func() {
		BeforeEach(func() { second = scratch.Second() })

		It("out of a shared container", Given("acl.read"), Needs(SecondUser), func() {
			from, to := scratch.Container(ReadableBy(second.Name)).Object("a", Digits), second.Container().At("b")

			Expect(send(from, to)).To(Reply(Success()))

			via.ExpectTransferred(from, to)
		})
		It("into a shared container", Given("acl.write"), Needs(SecondUser), func() {
			from, to := second.Container().Object("a", Digits), scratch.Container(WritableBy(second.Name)).At("b")

			Expect(send(from, to)).To(Reply(Success()))

			via.ExpectTransferred(from, to)
		})
	})

	via.Describe("needs both rights", "access", func() {
		BeforeEach(func() { second = scratch.Second() })

		DescribeTable("", Needs(SecondUser),
			func(ends func() (from, to Object)) {
				from, to := ends()

				Expect(send(from, to)).To(Reply(Denied))

				Expect(to.Head()).To(Reply(Absent()))
			},
			Entry("out of another account", func() (Object, Object) { return scratch.Object(Digits), second.Container().At("b") }),
			Entry("into another account", func() (Object, Object) { return second.Container().Object("a", Digits), scratch.Container().At("b") }),
			Entry("as a writer", Given("acl.write"), func() (Object, Object) {
				return scratch.Object(Digits), scratch.Container(WritableBy(second.Name)).At("b")
			}),
			Entry("as a reader", Given("acl.read"), func() (Object, Object) {
				container := scratch.Container(ReadableBy(second.Name))
				return container.Object("a", Digits), container.At("b")
			}),
		)
	})
}
