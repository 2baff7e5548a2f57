package checks

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// merging makes a POST keep what it does not send.
var merging = RawQuery("update")

var _ = Describe("metadata", func() {
	for _, level := range []Level{AccountLevel, ContainerLevel, ObjectLevel} {
		Context("of the "+string(level), writesMetadata(level), func() { mergingChecks(level) })
	}

	It("outlasts an update of data with update", Requirement("object.meta.update"), Needs(Updates), func() {
		object := scratch.Object(digits, described())

		updated(object.Update("bytes */*", "abc", merging, With(Metadata{colour: "blue"})))

		Expect(object.Head()).To(Reply(HasMetadata(Metadata{colour: "blue", shape: "round"}), encoding.stored(), disposition.stored()))
	})

	It("is merged by PUT", Requirement("container.meta.update"), func() {
		container := scratch.Container(With(Metadata{colour: "red", shape: "round", "Size": "large"}))

		Expect(container.Put(With(Metadata{colour: "blue", "Size": ""}))).To(Reply(Success()))

		Expect(container.Head()).To(Reply(HasMetadata(Metadata{colour: "blue", shape: "round"})))
	})

	Describe("goes along with", Requirement("transfer.metadata"), func() {
		for _, w := range ways {
			It(w.name, w.needs(), func() {
				from := scratch.Object(digits, described(), With(Metadata{"Size": "large"}))
				to := from.Container.At("other")

				Expect(w.send(from, to, With(Metadata{colour: "blue", "Size": ""}))).To(Reply(Success()))

				Expect(to.Head()).To(Reply(HasMetadata(Metadata{colour: "blue", shape: "round"}), encoding.stored(), disposition.stored()))
			})
		}
	})

	Describe("keeps its type in", Requirement("transfer.ignore-type"), func() {
		for _, w := range []way{byCopy, byMove} {
			It(w.name, w.needs(), func() {
				from := scratch.Object(digits, described())
				to := from.Container.At("other")

				Expect(w.send(from, to, Header("Content-Type", "text/plain"), RawQuery("ignore_content_type"))).To(Reply(Success()))

				Expect(to.Head()).To(Reply(MediaType("image/x-test")))
			})
		}
	})

	Describe("is percent-encoded", Requirement("header.encoding"), func() {
		const plain = "γαλάζιο"
		encoded := func(name, value string) Expectation {
			return Both(Carries(name, value), InASCII(name))
		}

		for _, level := range []Level{AccountLevel, ContainerLevel, ObjectLevel} {
			It("of the "+string(level), writesMetadata(level), func() {
				Expect(existing(level, With(Metadata{colour: Escape(plain)})).Head()).To(Reply(encoded(level.MetaPrefix()+colour, plain)))
			})
		}

		It("in a disposition", func() {
			object := scratch.Object(digits, Header(disposition.name, "attachment; filename="+Escape(plain)))

			Expect(object.Head()).To(Reply(encoded(disposition.name, "attachment; filename="+plain)))
		})

		It("but not in a query", Needs(MetaQuery), func() {
			object := scratch.Object(digits, With(Metadata{"Colour": Escape(plain)}))

			Expect(object.Container.Get(Query("meta", "Colour="+plain))).To(Reply(Lists(object.Name)))
		})
	})
})

func mergingChecks(level Level) {
	DescribeTable("is merged", rule(level, "meta.update"),
		func(sent, expected Metadata) {
			subject := existing(level, With(Metadata{colour: "red", shape: "round"}))

			Expect(subject.Post(merging, With(sent))).To(Reply(Outcome(spec.OK)))

			Expect(subject.Head()).To(Reply(HasMetadata(expected)))
		},
		Entry("a new key", Metadata{numberedKey(1): "1"}, Metadata{colour: "red", shape: "round", numberedKey(1): "1"}),
		Entry("a new value", Metadata{colour: "blue"}, Metadata{colour: "blue", shape: "round"}),
		Entry("an empty value", Metadata{colour: ""}, Metadata{shape: "round"}),
		Entry("nothing", Metadata{}, Metadata{colour: "red", shape: "round"}),
	)

	// The guide has limits, and does not say what they are.
	DescribeTable("is stored whole or not at all", rule(level, "meta.many"),
		func(expected Metadata) {
			subject := existing(level, With(Metadata{shape: "round"}))

			if reply := subject.Post(With(expected)); !reply.Succeeded() {
				Expect(reply).To(Reply(Outcome(spec.Invalid)))
				expected = Metadata{shape: "round"}
			}

			Expect(subject.Head()).To(Reply(HasMetadata(expected)))
		},
		Entry("91 keys", keysLimit.reach(91)),
		Entry("a long key", Metadata{OwnKey + strings.Repeat("k", 1024): "v"}),
	)
}
