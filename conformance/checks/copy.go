package checks

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// describe defines checks under the copy or the move requirement of this name.
func (w way) describe(text, requirement string, checks func()) {
	area := "copy."
	if w.moves {
		area = "move."
	}
	Describe(text, Requirement(area+requirement), w.needs(), func() { Context(w.name, checks) })
}

// arrives expects to to have the data of from, and from to be kept or gone.
func (w way) arrives(from, to Object) {
	Expect(to.Get()).To(Reply(Reads(from.Data), ETag(model.MD5(from.Data))))
	if w.moves {
		Expect(from.Get()).To(Reply(Absent()))
	} else {
		Expect(from.Get()).To(Reply(Reads(from.Data)))
	}
}

var _ = Describe("a copy or a move", func() {
	for _, w := range ways {
		dataChecks(w)
		transferMetadataChecks(w)
		pathChecks(w)
	}
})

func dataChecks(w way) {
	w.describe("takes the data along", "data", func() {
		It("within a container", func() {
			from := scratch.Object(digits, Header("Content-Type", "image/x-test"))
			to := from.Container.At("other")

			Expect(w.send(from, to)).To(Reply(Outcome(spec.OK)))

			w.arrives(from, to)
			Expect(to.Head()).To(Reply(MediaType("image/x-test")))
			listed := []string{from.Name, to.Name}
			if w.moves {
				listed = listed[1:]
			}
			Expect(from.Container.Get()).To(Reply(Lists(listed...)))
		})

		DescribeTable("",
			func(fromName, toName string, size extent) {
				source := scratch.Container()
				from, to := source.Object(fromName, scratch.Random(size.in(source.BlockSize()))), scratch.Container().At(toName)

				Expect(w.send(from, to)).To(Reply(Success()))

				w.arrives(from, to)
			},
			Entry("to the same name elsewhere", "a", "a", extent{0, 10}),
			Entry("between folders", "a/b/c", "d/e/f", extent{0, 10}),
			Entry("empty", "a", "b", extent{}),
			Entry("several blocks", "a", "b", extent{2, 5}),
		)

		It("after an update", Needs(Updates), func() {
			from := scratch.Object(digits)
			to, etag := from.Container.At("other"), from.Update("bytes 8-11/*", "abcd").NeededETag()

			Expect(w.send(from, to)).To(Reply(Success()))

			Expect(to.Get()).To(Reply(Reads("01234567abcd"), Either(ETag(etag), ETag(model.MD5("01234567abcd")))))
		})

		It("and not the names beneath", func() {
			container := scratch.Container().Objects("a/b")

			Expect(w.send(container.Object("a", digits), container.At("c"))).To(Reply(Success()))

			Expect(container.At("a/b").Get()).To(Reply(Reads("a/b")))
			Expect(container.At("c/b").Get()).To(Reply(Absent()))
		})
	})

	w.describe("replaces its destination", "replace", func() {
		It("", func() {
			from := scratch.Object("abc", Header("Content-Type", "audio/x-test"))
			to := from.Container.Object("other", digits, described())

			Expect(w.send(from, to)).To(Reply(Success()))

			w.arrives(from, to)
			Expect(to.Head()).To(Reply(MediaType("audio/x-test"), HasMetadata(nil), Lacks(encoding.name, disposition.name)))
		})
	})

	w.describe("onto itself", "self", func() {
		It("", func() {
			object := scratch.Object(digits)

			reply := w.send(object, object, With(Metadata{colour: "blue"}))

			Expect(object.Get()).To(Reply(Reads(digits)))
			Expect(object.Container.Head()).To(Reply(Holds(1, 10)))
			if w.moves { // which a server may refuse
				Expect(reply).To(Reply(Either(Success(), Refusal())))
			} else {
				Expect(object.Head()).To(Reply(HasMetadata(Metadata{colour: "blue"})))
			}
		})
	})

	if w.moves {
		return
	}
	w.describe("stands apart from its source", "separate", func() {
		DescribeTable("",
			func(changeSource bool, change func(Object) *Response) {
				container := scratch.Container()
				changed, kept := container.Object("a", scratch.Random(container.BlockSize()+5)), container.At("b")
				data := changed.Data
				scratch.Require(w.send(changed, kept))
				if !changeSource {
					changed, kept = kept, changed
				}

				scratch.Require(change(changed))

				Expect(kept.Get()).To(Reply(Reads(data), HasMetadata(nil)))
			},
			Entry("source deleted", true, func(o Object) *Response { return o.Delete() }),
			Entry("source overwritten", true, func(o Object) *Response { return o.Put(Data("abc")) }),
			Entry("copy deleted", false, func(o Object) *Response { return o.Delete() }),
			Entry("copy given metadata", false, func(o Object) *Response { return o.Post(With(Metadata{colour: "blue"})) }),
			Entry("copy updated", Needs(Updates), false, func(o Object) *Response { return updated(o.Update("bytes 2-4/*", "123")) }),
		)
	})
}

func transferMetadataChecks(w way) {
	w.describe("sets what is sent", "metadata", func() {
		DescribeTable("",
			func(name, value string) {
				from := scratch.Object(digits, described())
				to, before := from.Container.At("other"), scratch.Require(from.Head())

				Expect(w.send(from, to, Header(name, value))).To(Reply(Success()))

				Expect(to.Get()).To(Reply(Reads(digits), Carries(name, value)))
				if !w.moves {
					Expect(from.Head()).To(Reply(HeadersOf(before), HasMetadata(Metadata{colour: "red", shape: "round"})))
				}
			},
			Entry("type", "Content-Type", "audio/x-test"),
			Entry("encoding", encoding.name, encoding.other),
			Entry("disposition", disposition.name, disposition.other),
			Entry("a new key", "X-Object-Meta-Size", "large"),
			Entry("a new value", "X-Object-Meta-"+colour, "blue"),
		)
	})
}

func pathChecks(w way) {
	// unmoved expects from, and nothing else, to be in its container.
	unmoved := func(from Object) {
		Expect(from.Get()).To(Reply(Reads(digits)))
		Expect(from.Container.Get()).To(Reply(Lists(from.Name)))
	}

	w.describe("needs both places to exist", "missing", func() {
		It("destination container", func() {
			from, nowhere := scratch.Object(digits), scratch.Unused()

			Expect(w.send(from, nowhere.At("other"))).To(Reply(Absent()))

			unmoved(from)
			Expect(nowhere.Head()).To(Reply(Absent()))
		})

		DescribeTable("",
			func(source func(Container) Object) {
				to := scratch.Object(digits)

				Expect(w.send(source(to.Container), to)).To(Reply(Absent()))

				unmoved(to)
			},
			Entry("source object", func(c Container) Object { return c.At("missing") }),
			Entry("source container", func(Container) Object { return scratch.Unused().At("object") }),
		)
	})

	w.describe("reads the other object's path", "path", func() {
		It("without the first slash", func() {
			from := scratch.Object(digits)
			to := from.Container.At("other")
			_, other := w.ends(from, to)

			if reply := w.send(from, to, Header(w.header, other.Path()[1:])); reply.Succeeded() {
				w.arrives(from, to)
			} else {
				Expect(reply).To(Reply(Outcome(spec.Invalid)))
				unmoved(from)
			}
		})

		It("with only a container", func() {
			from := scratch.Object(digits)

			Expect(w.send(from, from.Container.At("other"), Header(w.header, from.Container.Path()), Unspecified())).To(Reply(Refusal()))

			unmoved(from)
		})
	})

	w.describe("decodes the other object's path", "path.decode", func() {
		DescribeTable("",
			func(name, spelling string) {
				container := scratch.Container()
				from, to := container.Object(name+"1", digits), container.At(name+"2")
				subject, _ := w.ends(from, to)
				number := map[string]string{from.Name: "2", to.Name: "1"}[subject.Name]

				Expect(w.send(from, to, Header(w.header, container.Path()+"/"+spelling+number))).To(Reply(Success()))

				w.arrives(from, to)
			},
			Entry("a space", "a b", "a%20b"),
			Entry("UTF-8", "é", "%C3%A9"),
			Entry("a percent once", "%41", "%2541"),
			Entry("not a plus", "a+b", "a+b"),
		)
	})
}
