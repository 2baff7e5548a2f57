package templates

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

// CopyOrMove defines the checks that "copy.*" and "move.*" have in common.
func CopyOrMove(via Transfer) {
	dataChecks(via)
	transferMetadataChecks(via)
	pathChecks(via)
}

func dataChecks(via Transfer) {
	via.Describe("takes the data along", "data", func() {
		It("within a container", func() {
			from := scratch.Object(Digits, Header("Content-Type", "image/x-test"))
			to := from.Container.At("other")

			Expect(via.Send(from, to)).To(Reply(Outcome(spec.OK)))

			via.ExpectTransferred(from, to)
			Expect(to.Head()).To(Reply(MediaType("image/x-test")))
			listed := []string{from.Name, to.Name}
			if via.Moves {
				listed = listed[1:]
			}
			Expect(from.Container.Get()).To(Reply(Lists(listed...)))
		})

		DescribeTable("",
			func(fromName, toName string, size Size) {
				source := scratch.Container()
				from, to := source.Object(fromName, scratch.Random(size.In(source.BlockSize()))), scratch.Container().At(toName)

				Expect(via.Send(from, to)).To(Reply(Success()))

				via.ExpectTransferred(from, to)
			},
			Entry("to the same name elsewhere", "a", "a", Bytes(10)),
			Entry("between folders", "a/b/c", "d/e/f", Bytes(10)),
			Entry("empty", "a", "b", Bytes(0)),
			Entry("several blocks", "a", "b", Blocks(2).Plus(5)),
		)

		It("after an update", Needs(Updates), func() {
			from := scratch.Object(Digits)
			to, etag := from.Container.At("other"), from.Update("bytes 8-11/*", "abcd").NeededETag()

			Expect(via.Send(from, to)).To(Reply(Success()))

			Expect(to.Get()).To(Reply(Reads("01234567abcd"), Either(ETag(etag), ETag(model.MD5("01234567abcd")))))
		})

		It("and not the names beneath", func() {
			container := scratch.Container().Objects("a/b")

			Expect(via.Send(container.Object("a", Digits), container.At("c"))).To(Reply(Success()))

			Expect(container.At("a/b").Get()).To(Reply(Reads("a/b")))
			Expect(container.At("c/b").Get()).To(Reply(Absent()))
		})
	})

	via.Describe("replaces its destination", "replace", func() {
		It("", func() {
			from := scratch.Object("abc", Header("Content-Type", "audio/x-test"))
			to := from.Container.Object("other", Digits, FullMetadata())

			Expect(via.Send(from, to)).To(Reply(Success()))

			via.ExpectTransferred(from, to)
			Expect(to.Head()).To(Reply(MediaType("audio/x-test"), HasMetadata(nil), Lacks(Encoding.Name, Disposition.Name)))
		})
	})

	via.Describe("onto itself", "self", func() {
		It("", func() {
			object := scratch.Object(Digits)

			reply := via.Send(object, object, With(Metadata{Colour: "blue"}))

			Expect(object.Get()).To(Reply(Reads(Digits)))
			Expect(object.Container.Head()).To(Reply(HasCounters(1, 10)))
			if via.Moves { // A server may refuse a transfer onto the same name.
				Expect(reply).To(Reply(Either(Success(), Refusal())))
			} else {
				Expect(object.Head()).To(Reply(HasMetadata(Metadata{Colour: "blue"})))
			}
		})
	})
}

func transferMetadataChecks(via Transfer) {
	via.Describe("sets what is sent", "metadata", func() {
		DescribeTable("",
			func(name, value string) {
				from := scratch.Object(Digits, FullMetadata())
				to, before := from.Container.At("other"), scratch.Require(from.Head())

				Expect(via.Send(from, to, Header(name, value))).To(Reply(Success()))

				Expect(to.Get()).To(Reply(Reads(Digits), Carries(name, value)))
				if !via.Moves {
					Expect(from.Head()).To(Reply(HeadersOf(before), HasMetadata(Metadata{Colour: "red", Shape: "round"})))
				}
			},
			Entry("type", "Content-Type", "audio/x-test"),
			Entry("encoding", Encoding.Name, Encoding.Other),
			Entry("disposition", Disposition.Name, Disposition.Other),
			Entry("a new key", "X-Object-Meta-Size", "large"),
			Entry("a new value", "X-Object-Meta-"+Colour, "blue"),
		)
	})
}

func pathChecks(via Transfer) {
	// unmoved expects the object to be intact, and alone in its container.
	unmoved := func(from Object) {
		Expect(from.Get()).To(Reply(Reads(Digits)))
		Expect(from.Container.Get()).To(Reply(Lists(from.Name)))
	}

	via.Describe("needs both places to exist", "missing", func() {
		It("destination container", func() {
			from, nowhere := scratch.Object(Digits), scratch.Unused()

			Expect(via.Send(from, nowhere.At("other"))).To(Reply(Absent()))

			unmoved(from)
			Expect(nowhere.Head()).To(Reply(Absent()))
		})

		DescribeTable("",
			func(source func(Container) Object) {
				to := scratch.Object(Digits)

				Expect(via.Send(source(to.Container), to)).To(Reply(Absent()))

				unmoved(to)
			},
			Entry("source object", func(c Container) Object { return c.At("missing") }),
			Entry("source container", func(Container) Object { return scratch.Unused().At("object") }),
		)
	})

	via.Describe("reads the other object's path", "path", func() {
		It("without the first slash", func() {
			from := scratch.Object(Digits)
			to := from.Container.At("other")
			_, other := via.Operands(from, to)

			if reply := via.Send(from, to, Header(via.Header, other.Path()[1:])); reply.Succeeded() {
				via.ExpectTransferred(from, to)
			} else {
				Expect(reply).To(Reply(Outcome(spec.Invalid)))
				unmoved(from)
			}
		})

		It("with only a container", func() {
			from := scratch.Object(Digits)

			Expect(via.Send(from, from.Container.At("other"), Header(via.Header, from.Container.Path()), Unspecified())).To(Reply(Refusal()))

			unmoved(from)
		})
	})

	via.Describe("decodes the other object's path", "path.decode", func() {
		DescribeTable("",
			func(name, spelling string) {
				container := scratch.Container()
				from, to := container.Object(name+"1", Digits), container.At(name+"2")
				subject, _ := via.Operands(from, to)
				number := map[string]string{from.Name: "2", to.Name: "1"}[subject.Name]

				Expect(via.Send(from, to, Header(via.Header, container.Path()+"/"+spelling+number))).To(Reply(Success()))

				via.ExpectTransferred(from, to)
			},
			Entry("a space", "a b", "a%20b"),
			Entry("UTF-8", "é", "%C3%A9"),
			Entry("a percent once", "%41", "%2541"),
			Entry("not a plus", "a+b", "a+b"),
		)
	})
}
