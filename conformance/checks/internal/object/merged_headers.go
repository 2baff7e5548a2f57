package object

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a stored header", func() {
	for _, header := range []StoredHeader{Encoding, Disposition} {
		It("an empty "+header.Name, Requirement("object.meta.update"), func() {
			object := scratch.Object(Digits, FullMetadata())

			Expect(object.Post(Merging, Header(header.Name, ""))).To(Reply(Success()))

			Expect(object.Head()).To(Reply(HasMetadata(Metadata{Colour: "red", Shape: "round"}), Either(Lacks(header.Name), CarriesOther(header.Name, header.Value))))
		})
	}

	It("beside the stored headers", Requirement("object.meta.update"), func() {
		object := scratch.Object(Digits, FullMetadata())

		Expect(object.Post(Merging, Header(Encoding.Name, Encoding.Other), With(Metadata{"Unknown": ""}))).To(Reply(Success()))

		Expect(object.Head()).To(Reply(HasMetadata(Metadata{Colour: "red", Shape: "round"}), Carries(Encoding.Name, Encoding.Other), Disposition.Stored()))
	})

	It("goes in an update of data without update", Requirement("object.meta.with-data"), Needs(Updates), func() {
		object := scratch.Object(Digits, FullMetadata())

		Expect(Append.Send(object, With(Metadata{Colour: "blue"}))).To(Reply(Success()))

		Expect(object.Head()).To(Reply(MediaType("image/x-test"), HasMetadata(Metadata{Colour: "blue"}), Lacks(Encoding.Name)))
	})
})
