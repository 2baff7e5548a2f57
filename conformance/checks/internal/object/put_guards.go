package object

import (
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("an upload", func() {
	var object Object
	BeforeEach(func() { object = scratch.Container().At("object") })
	onlyIfNew := Header("If-None-Match", "*")

	Describe("with If-None-Match", Requirement("object.put.if-none-match"), func() {
		It("to a new name", func() {
			Expect(object.Put(Data(Digits), onlyIfNew)).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(Digits)))
		})

		It("after a delete", func() {
			scratch.Require(object.Container.Object(object.Name, "old").Delete())

			Expect(object.Put(Data(Digits), onlyIfNew)).To(Reply(Success()))
		})

		DescribeTable("over",
			func(old string, option Option) {
				object.Container.Object(object.Name, old, With(Metadata{Colour: "red"}))

				Expect(object.Put(Data(Digits), onlyIfNew, option)).To(Reply(Outcome(spec.PreconditionFailed)))

				Expect(object.Get()).To(Reply(Reads(old), HasMetadata(Metadata{Colour: "red"})))
			},
			Entry("another", "old", All()),
			Entry("an empty one", "", All()),
			Entry("another in chunks", "old", Chunked(4)),
			// A proxy may send the 100 itself, so only a SHOULD below asks that the 412 comes first.
			Entry("another before the body is sent", "old", AwaitingContinue()),
		)
	})

	DescribeTable("is told to continue", Requirement("object.put.continue"),
		func(option Option) {
			Expect(object.Put(Data(Digits), option, AwaitingContinue())).To(Reply(AnswersBeforeBody(), Success()))

			Expect(object.Get()).To(Reply(Reads(Digits)))
		},
		Entry("with a length", All()),
		Entry("chunked", Chunked(4)),
	)

	Describe("is spared its body", Requirement("object.put.continue.refused"), func() {
		It("without a token", func() {
			Expect(object.Put(Data(Digits), Anonymous(), AwaitingContinue())).To(Reply(RefusesBeforeBody(), Refusal()))
		})
		It("without a container", func() {
			Expect(scratch.Unused().At("object").Put(Data(Digits), AwaitingContinue())).To(Reply(RefusesBeforeBody(), Absent()))
		})
		It("if its name is taken", Given("object.put.if-none-match"), func() {
			object.Container.Object(object.Name, "old")

			Expect(object.Put(Data(Digits), onlyIfNew, AwaitingContinue())).To(Reply(RefusesBeforeBody(), Outcome(spec.PreconditionFailed)))
		})
	})

	It("may not be too large", Requirement("object.put.too-large"), func() {
		largest := scratch.Stated(scratch.Info().Core.FileSize, "max_file_size")
		declared := Header("Content-Length", strconv.FormatUint(uint64(largest)+1, 10))

		Expect(object.Put(Data(""), declared, Header("Expect", "100-continue"), StoppingAfter(0, 0))).To(Reply(Outcome(spec.TooLarge)))

		Expect(object.Head()).To(Reply(Absent()))
	})

	It("may not stall for ever", Requirement("object.put.timeout"), Needs(Waiting), func() {
		Expect(object.Put(Data(Digits), StoppingAfter(5, scratch.IdleTimeout()))).To(Reply(Outcome(spec.TimedOut)))

		Expect(object.Head()).To(Reply(Absent()))
	})
})
