package container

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

var _ = Describe("a container names its objects' keys", Needs(MetaQuery), func() {
	DescribeTable("exactly", Requirement("container.object-meta"),
		func(do func(a, b Object) *Response, keys ...string) {
			container := scratch.Container(Tags("Box"))
			a, b := container.Object("a", Digits, Tags("Red", "Big")), container.Object("d/b", Digits, Tags("Red"), Encoding.Sent())

			scratch.Require(do(a, b))

			Expect(container.Head()).To(Reply(ObjectKeys(keys...)))
		},
		Entry("once each", func(a, _ Object) *Response { return a.Head() }, "Big", "Red"),
		Entry("after a POST", func(a, _ Object) *Response { return a.Post(Tags("New")) }, "New", "Red"),
		Entry("after an overwrite", func(a, _ Object) *Response { return a.Put(Data(Digits)) }, "Red"),
		Entry("after the last user goes", func(a, _ Object) *Response { return a.Delete() }, "Red"),
		Entry("while a user stays", func(_, b Object) *Response { return b.Delete() }, "Big", "Red"),
		Entry("after a copy", func(_, b Object) *Response { return ByCopy.Send(b, b.Container.At("c"), Tags("New")) }, "Big", "New", "Red"),
		Entry("after a move out", Needs(Moves), func(a, _ Object) *Response { return RequireMoved(ByMove, a, scratch.Container().At("a")) }, "Red"),
		Entry("not another container's", func(_, _ Object) *Response { return scratch.Object(Digits, Tags("Far")).Head() }, "Big", "Red"),
		Entry("capitalised", func(a, _ Object) *Response { return a.Post(Tags("two-WORDS")) }, "Red", "Two-Words"),
		Entry("with hyphens", func(a, _ Object) *Response { return a.Post(Tags("two_words")) }, "Red", "Two-Words"),
	)

	It("separated by commas", Requirement("container.object-meta.form"), func() {
		container := scratch.Object(Digits, Tags("Big", "Red")).Container

		Expect(container.Head()).To(Reply(CarriesLike("X-Container-Object-Meta", `^(?i)(Big, ?Red|Red, ?Big)$`, `"Big,Red"`)))
	})
})
