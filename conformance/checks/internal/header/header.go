// Package header checks the requirements header.*: the encoding of header values.
package header

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var scratch = CurrentScratch

var _ = Describe("metadata", func() {
	Describe("is percent-encoded", Requirement("header.encoding"), func() {
		const plain = "γαλάζιο"
		encoded := func(name, value string) Expectation {
			return Both(Carries(name, value), InASCII(name))
		}

		for _, level := range []Level{AccountLevel, ContainerLevel, ObjectLevel} {
			It("of the "+string(level), WritesMetadataAt(level), func() {
				Expect(Existing(level, With(Metadata{Colour: Escape(plain)})).Head()).To(Reply(encoded(level.MetaPrefix()+Colour, plain)))
			})
		}

		It("in a disposition", func() {
			object := scratch.Object(Digits, Header(Disposition.Name, "attachment; filename="+Escape(plain)))

			Expect(object.Head()).To(Reply(encoded(Disposition.Name, "attachment; filename="+plain)))
		})

		It("but not in a query", Needs(MetaQuery), func() {
			object := scratch.Object(Digits, With(Metadata{"Colour": Escape(plain)}))

			Expect(object.Container.Get(Query("meta", "Colour="+plain))).To(Reply(Lists(object.Name)))
		})
	})
})
