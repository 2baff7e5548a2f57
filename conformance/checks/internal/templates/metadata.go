package templates

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// MetadataAt defines the checks of "<level>.meta.*" that all three levels have.
func MetadataAt(level Level) {
	Context("of the "+string(level), WritesMetadataAt(level), func() {
		metadataChecks(level)
		updateParameterChecks(level)
		methods := []string{http.MethodPost, http.MethodPut}
		if level == AccountLevel {
			methods = []string{http.MethodPost}
		}
		for _, method := range methods {
			limitChecks(level, method)
			if level != ObjectLevel {
				mergeChecks(level, method)
			}
		}
	})
}

func metadataChecks(level Level) {
	many := Metadata{}
	for i := range 20 {
		many[fmt.Sprintf("%s-%d", OwnKey, i)] = strconv.Itoa(i)
	}

	Describe("is set by POST", RequirementAt(level, "meta.set"), func() {
		It("status", func() {
			Expect(Existing(level).Post(With(Metadata{Colour: "blue"}))).To(Reply(Outcome(spec.OK)))
		})

		DescribeTable("",
			func(meta Metadata) {
				subject := Existing(level)

				Expect(subject.Post(With(meta))).To(Reply(Success()))

				Expect(subject.Head()).To(Reply(HasMetadata(meta)))
			},
			Entry("one key", Metadata{Colour: "blue"}),
			Entry("twenty keys", many),
			Entry("case and spaces in a value", Metadata{Colour: "Deep  sea BLUE_ish"}),
			Entry("punctuation in a value", Metadata{Colour: `a,b;c="d" <e> & f\g: 'h'`}),
			Entry("escapes in a value", Metadata{Colour: "50%25 + %CE%B1"}),
			Entry("UTF-8 in a value", Unless("header.encoding"), Metadata{Colour: "γαλάζιο ☂"}),
		)

		It("a long value", func() {
			meta := Metadata{Colour: scratch.WithinMetaLimit(strings.Repeat("blue", 64))}
			subject := Existing(level)

			Expect(subject.Post(With(meta))).To(Reply(Success()))

			Expect(subject.Head()).To(Reply(HasMetadata(meta)))
		})

		It("a new value", func() {
			subject := Existing(level, With(Metadata{Colour: "red"}))

			Expect(subject.Post(With(Metadata{Colour: "blue"}))).To(Reply(Success()))

			Expect(subject.Head()).To(Reply(HasMetadata(Metadata{Colour: "blue"})))
		})
	})

	Describe("is replaced by POST", RequirementAt(level, "meta.replace"), func() {
		replaces := func(sent Metadata) {
			subject := Existing(level, With(Metadata{Colour: "red", Shape: "round"}))

			Expect(subject.Post(With(sent))).To(Reply(Success()))

			Expect(subject.Head()).To(Reply(HasMetadata(sent)))
		}
		It("with one of its keys", func() { replaces(Metadata{Colour: "red"}) })
		It("with another key", func() { replaces(Metadata{OwnKey + "-Size": "large"}) })
		if level != ObjectLevel { // For an object this is only a SHOULD.
			It("with nothing", func() {
				if level == AccountLevel {
					scratch.RequireNoMetadata()
				}
				replaces(nil)
			})
		}
	})

	Describe("has normalised keys", RequirementAt(level, "meta.key"), func() {
		DescribeTable("",
			func(first, second string) {
				subject := Existing(level, With(Metadata{first: "red"}))
				Expect(subject.Head()).To(Reply(HasMetadata(Metadata{Colour: "red"})))

				Expect(subject.Post(With(Metadata{second: "blue"}))).To(Reply(Success()))

				Expect(subject.Head()).To(Reply(HasMetadata(Metadata{Colour: "blue"})))
			},
			Entry("underscores", OwnKey+"_Colour", Colour),
			Entry("case", strings.ToUpper(Colour), strings.ToLower(Colour)),
		)

		It("a lower-case prefix", func() {
			subject := Existing(level)

			Expect(subject.Post(Header(strings.ToLower(level.MetaPrefix()+Colour), "blue"))).To(Reply(Success()))

			Expect(subject.Head()).To(Reply(HasMetadata(Metadata{Colour: "blue"})))
		})
	})

	Describe("stays at its level", RequirementAt(level, "meta.scope"), func() {
		It("other headers", func() {
			subject, strays := Existing(level), []string{"X-" + OwnKey}
			for _, other := range []Level{AccountLevel, ContainerLevel, ObjectLevel} {
				// An account header is never sent to another level: if the server stored it,
				// nothing would undo that.
				if other != level && other != AccountLevel {
					strays = append(strays, other.MetaPrefix()+Shape)
				}
			}
			options := []Option{With(Metadata{Colour: "blue"})}
			for _, name := range strays {
				options = append(options, Header(name, "stray"))
			}

			Expect(subject.Post(options...)).To(Reply(Success()))

			Expect(subject.Head()).To(Reply(HasMetadata(Metadata{Colour: "blue"}), Lacks(strays...)))
		})

		It("other resources", func() {
			kept := Metadata{Shape: "round"}
			object := scratch.Container(With(kept)).Object("object", Digits, With(kept))
			subject := map[Level]Resource{AccountLevel: scratch.Account(), ContainerLevel: object.Container.Resource, ObjectLevel: object.Resource}[level]

			Expect(subject.Post(With(Metadata{Colour: "blue"}))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(Digits), ETag(model.MD5(Digits))))
			for _, other := range []Resource{object.Container.Resource, object.Resource} {
				if other.Level != level {
					Expect(other.Head()).To(Reply(HasMetadata(kept)))
				}
			}
		})
	})
}
