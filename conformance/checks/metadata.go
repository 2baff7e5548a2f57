package checks

import (
	"fmt"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// Keys start with OwnKey, which keeps them apart from an account's own.
const (
	colour = OwnKey + "-Colour"
	shape  = OwnKey + "-Shape"
)

var _ = Describe("metadata", func() {
	for _, level := range []Level{AccountLevel, ContainerLevel, ObjectLevel} {
		Context("of the "+string(level), writesMetadata(level), func() { metadataChecks(level) })
	}
})

func metadataChecks(level Level) {
	many := Metadata{}
	for i := range 20 {
		many[fmt.Sprintf("%s-%d", OwnKey, i)] = strconv.Itoa(i)
	}

	Describe("is set by POST", rule(level, "meta.set"), func() {
		It("status", func() {
			Expect(existing(level).Post(With(Metadata{colour: "blue"}))).To(Reply(Outcome(spec.OK)))
		})

		DescribeTable("",
			func(meta Metadata) {
				subject := existing(level)

				Expect(subject.Post(With(meta))).To(Reply(Success()))

				Expect(subject.Head()).To(Reply(HasMetadata(meta)))
			},
			Entry("one key", Metadata{colour: "blue"}),
			Entry("twenty keys", many),
			Entry("case and spaces in a value", Metadata{colour: "Deep  sea BLUE_ish"}),
			Entry("punctuation in a value", Metadata{colour: `a,b;c="d" <e> & f\g: 'h'`}),
			Entry("escapes in a value", Metadata{colour: "50%25 + %CE%B1"}),
			Entry("UTF-8 in a value", Unless("header.encoding"), Metadata{colour: "γαλάζιο ☂"}),
			Entry("a long value", Metadata{colour: strings.Repeat("blue", 64)}),
		)

		It("a new value", func() {
			subject := existing(level, With(Metadata{colour: "red"}))

			Expect(subject.Post(With(Metadata{colour: "blue"}))).To(Reply(Success()))

			Expect(subject.Head()).To(Reply(HasMetadata(Metadata{colour: "blue"})))
		})
	})

	Describe("is replaced by POST", rule(level, "meta.replace"), func() {
		replaces := func(sent Metadata) {
			subject := existing(level, With(Metadata{colour: "red", shape: "round"}))

			Expect(subject.Post(With(sent))).To(Reply(Success()))

			Expect(subject.Head()).To(Reply(HasMetadata(sent)))
		}
		It("with one of its keys", func() { replaces(Metadata{colour: "red"}) })
		It("with another key", func() { replaces(Metadata{OwnKey + "-Size": "large"}) })
		if level != ObjectLevel { // there it is only a SHOULD
			It("with nothing", func() {
				if level == AccountLevel {
					scratch.RequireNoMetadata()
				}
				replaces(nil)
			})
		}
	})

	Describe("has normalised keys", rule(level, "meta.key"), func() {
		DescribeTable("",
			func(first, second string) {
				subject := existing(level, With(Metadata{first: "red"}))
				Expect(subject.Head()).To(Reply(HasMetadata(Metadata{colour: "red"})))

				Expect(subject.Post(With(Metadata{second: "blue"}))).To(Reply(Success()))

				Expect(subject.Head()).To(Reply(HasMetadata(Metadata{colour: "blue"})))
			},
			Entry("underscores", OwnKey+"_Colour", colour),
			Entry("case", strings.ToUpper(colour), strings.ToLower(colour)),
		)

		It("a lower-case prefix", func() {
			subject := existing(level)

			Expect(subject.Post(Header(strings.ToLower(level.MetaPrefix()+colour), "blue"))).To(Reply(Success()))

			Expect(subject.Head()).To(Reply(HasMetadata(Metadata{colour: "blue"})))
		})
	})

	Describe("stays at its level", rule(level, "meta.scope"), func() {
		It("other headers", func() {
			subject, strays := existing(level), []string{"X-" + OwnKey}
			for _, other := range []Level{AccountLevel, ContainerLevel, ObjectLevel} {
				// An account's header is sent nowhere else: if it were taken, nothing would undo it.
				if other != level && other != AccountLevel {
					strays = append(strays, other.MetaPrefix()+shape)
				}
			}
			options := []Option{With(Metadata{colour: "blue"})}
			for _, name := range strays {
				options = append(options, Header(name, "stray"))
			}

			Expect(subject.Post(options...)).To(Reply(Success()))

			Expect(subject.Head()).To(Reply(HasMetadata(Metadata{colour: "blue"}), Lacks(strays...)))
		})

		It("other resources", func() {
			kept := Metadata{shape: "round"}
			object := scratch.Container(With(kept)).Object("object", digits, With(kept))
			subject := map[Level]Resource{AccountLevel: scratch.Account(), ContainerLevel: object.Container.Resource, ObjectLevel: object.Resource}[level]

			Expect(subject.Post(With(Metadata{colour: "blue"}))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(digits), ETag(model.MD5(digits))))
			for _, other := range []Resource{object.Container.Resource, object.Resource} {
				if other.Level != level {
					Expect(other.Head()).To(Reply(HasMetadata(kept)))
				}
			}
		})
	})
}
