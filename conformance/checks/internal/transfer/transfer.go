// Package transfer checks the requirements transfer.*: the metadata of copies and moves in Pithos
// 0.16.
package transfer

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

var scratch = CurrentScratch

var _ = Describe("metadata", func() {
	Describe("goes along with", Requirement("transfer.metadata"), func() {
		for _, via := range Transfers {
			It(via.Name, via.Needs(), func() {
				from := scratch.Object(Digits, FullMetadata(), With(Metadata{"Size": "large"}))
				to := from.Container.At("other")

				Expect(via.Send(from, to, With(Metadata{Colour: "blue", "Size": ""}))).To(Reply(Success()))

				Expect(to.Head()).To(Reply(HasMetadata(Metadata{Colour: "blue", Shape: "round"}), Encoding.Stored(), Disposition.Stored()))
			})
		}
	})

	Describe("keeps its type in", Requirement("transfer.ignore-type"), func() {
		for _, via := range []Transfer{ByCopy, ByMove} {
			It(via.Name, via.Needs(), func() {
				from := scratch.Object(Digits, FullMetadata())
				to := from.Container.At("other")

				Expect(via.Send(from, to, Header("Content-Type", "text/plain"), RawQuery("ignore_content_type"))).To(Reply(Success()))

				Expect(to.Head()).To(Reply(MediaType("image/x-test")))
			})
		}
	})
})
