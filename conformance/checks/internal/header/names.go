package header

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
)

var _ = Describe("text that is not ASCII", func() {
	// The key's script has no capitals, so that no server respells it.
	const plainKey, plainValue = OwnKey + "-色", "γαλάζιο"
	key := Escape(plainKey)
	sent := With(Metadata{key: Escape(plainValue)})

	Describe("may be in a header's name", Requirement("header.encoding.name"), func() {
		for _, level := range []Level{AccountLevel, ContainerLevel, ObjectLevel} {
			It("of the "+string(level), WritesMetadataAt(level), func() {
				subject, name := Existing(level), level.MetaPrefix()+key

				Expect(subject.Post(Merging, sent)).To(Reply(Success()))

				Expect(subject.Head()).To(Reply(Carries(name, plainValue)))
				Expect(subject.Get()).To(Reply(Carries(name, plainValue)))

				Expect(subject.Post(Merging, With(Metadata{key: ""}))).To(Reply(Success()))

				Expect(subject.Head()).To(Reply(Success(), Lacks(name)))
			})
		}

		It("of a group", Needs(Sharing, SecondUser), WritesMetadataAt(AccountLevel), func() {
			g := Group(scratch.UnusedGroup() + Escape("組"))

			Expect(scratch.Account().Post(Merging, g.WithMembers(SecondUserName()))).To(Reply(Success()))

			Expect(scratch.Account().Head()).To(Reply(Carries(g.Header(), SecondUserName())))
			ExpectSharedRead(scratch.Object(Digits, SharedAs("read="+g.Qualified())), true)
		})

		DescribeTable("in a query", Needs(MetaQuery),
			func(query, name string) {
				container := scratch.Container().Objects("without")
				container.Object("with", Digits, sent)

				Expect(container.Get(Query("meta", query))).To(Reply(Lists(name)))
				Expect(container.Get(Query("meta", query), In(model.XML))).To(Reply(Lists(name)))
			},
			Entry("for the key", plainKey, "with"),
			Entry("for its absence", "!"+plainKey, "without"),
			Entry("for its value", plainKey+">="+plainValue, "with"),
		)
	})

	Describe("is encoded once", Requirement("header.encoding"), func() {
		DescribeTable("through a copy and a POST",
			func(plain string) {
				from := scratch.Object(Digits, With(Metadata{Colour: Escape(plain)}))
				to := from.Container.At("copy")

				scratch.Require(ByCopy.Send(from, to))
				scratch.Require(to.Post(Merging, With(Metadata{Shape: Escape(plain)})))

				Expect(to.Get()).To(Reply(HasMetadata(Metadata{Colour: Escape(plain), Shape: Escape(plain)})))
			},
			Entry("Greek", plainValue),
			Entry("an escaped percent sign", "100%25 %41"),
			Entry("a plus sign and a space", "a+b c"),
		)

		It("in a manifest", func() {
			container := scratch.Container()
			manifest := container.Object("large", "", DynamicManifest(container, plainValue))

			Expect(manifest.Head()).To(Reply(Carries("X-Object-Manifest", container.At(plainValue).Relative()), InASCII("X-Object-Manifest")))
		})
	})
})
