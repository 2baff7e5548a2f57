package checks

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// tags sends metadata keys with a value that does not matter.
func tags(keys ...string) Option {
	meta := Metadata{}
	for _, key := range keys {
		meta[key] = "true"
	}
	return With(meta)
}

var _ = Describe("a container names its objects' keys", Needs(MetaQuery), func() {
	DescribeTable("exactly", Requirement("container.object-meta"),
		func(do func(a, b Object) *Response, keys ...string) {
			container := scratch.Container(tags("Box"))
			a, b := container.Object("a", digits, tags("Red", "Big")), container.Object("d/b", digits, tags("Red"), encoding.sent())

			scratch.Require(do(a, b))

			Expect(container.Head()).To(Reply(ObjectKeys(keys...)))
		},
		Entry("once each", func(a, _ Object) *Response { return a.Head() }, "Big", "Red"),
		Entry("after a POST", func(a, _ Object) *Response { return a.Post(tags("New")) }, "New", "Red"),
		Entry("after an overwrite", func(a, _ Object) *Response { return a.Put(Data(digits)) }, "Red"),
		Entry("after the last user goes", func(a, _ Object) *Response { return a.Delete() }, "Red"),
		Entry("while a user stays", func(_, b Object) *Response { return b.Delete() }, "Big", "Red"),
		Entry("after a copy", func(_, b Object) *Response { return byCopy.send(b, b.Container.At("c"), tags("New")) }, "Big", "New", "Red"),
		Entry("after a move out", Needs(Moves), func(a, _ Object) *Response { return moved(byMove, a, scratch.Container().At("a")) }, "Red"),
		Entry("not another container's", func(_, _ Object) *Response { return scratch.Object(digits, tags("Far")).Head() }, "Big", "Red"),
		Entry("capitalised", func(a, _ Object) *Response { return a.Post(tags("two-WORDS")) }, "Red", "Two-Words"),
		Entry("with hyphens", func(a, _ Object) *Response { return a.Post(tags("two_words")) }, "Red", "Two-Words"),
	)

	It("separated by commas", Requirement("container.object-meta.form"), func() {
		container := scratch.Object(digits, tags("Big", "Red")).Container

		Expect(container.Head()).To(Reply(CarriesLike("X-Container-Object-Meta", `^(?i)(Big, ?Red|Red, ?Big)$`, `"Big,Red"`)))
	})
})

var _ = Describe("a listing by meta", Requirement("container.list.meta"), Needs(MetaQuery), func() {
	var container Container
	BeforeEach(func() {
		container = scratch.Container()
		container.Object("a", digits)
		container.Object("b", digits, tags("Red"))
		container.Object("c/1", digits, tags("Red", "Big"))
		container.Object("d/1", digits, tags("Big", "Two-Words"))
		container.Object("e", digits, tags("Reddish"), With(Metadata{"Colour": "Red"}))
	})

	inFormats(allFormats, func(format model.Format) {
		DescribeTable("",
			func(query string, entries ...string) {
				Expect(container.Get(In(format), RawQuery(query))).To(Reply(Lists(entries...)))
			},
			Entry("one key", "meta=Red", "b", "c/1"),
			Entry("with a prefix", "meta=Big&prefix=d", "d/1"),
			Entry("with a delimiter", "meta=Red&delimiter=/", "b", "c/"),
			Entry("with a path", "meta=Red&path=d"),
			Entry("with a limit", "meta=Big&limit=1", "c/1"),
			Entry("with a marker", "meta=Red&marker=b", "c/1"),
		)

		It("an unused key", func() {
			Expect(container.Get(In(format), Query("meta", "Green"))).To(Reply(listsNothing(format)))
		})

		It("two keys", func() {
			Expect(container.Get(In(format), Query("meta", "Red,Big"))).To(Reply(ListsBetween([]string{"c/1"}, []string{"b", "d/1"})))
		})
	})

	It("a key with hyphens", func() {
		Expect(container.Get(Query("meta", "Two-Words"))).To(Reply(Lists("d/1")))
	})

	It("after changes", func() {
		scratch.Require(container.At("a").Post(tags("Red")))
		scratch.Require(container.At("b").Post(tags("Big")))
		scratch.Require(container.At("c/1").Delete())

		Expect(container.Get(Query("meta", "Red"))).To(Reply(Lists("a")))
	})
})

var _ = Describe("a listing by meta", Requirement("container.list.meta.key"), Needs(MetaQuery), func() {
	It("takes a key as it was sent", func() {
		container := scratch.Object(digits, tags("my_tag")).Container.Objects("other")

		Expect(container.Get(Query("meta", "my_tag"))).To(Reply(Lists("object")))
	})
})

// The guide's clients use a container named "pithos", which may be someone's own.
var _ = Describe("a client", Needs(MetaQuery), func() {
	var home Container
	var letter, photo Object
	BeforeEach(func() {
		home = scratch.Container()
		letter = home.Object("papers/letter.txt", "Dear all", tags("Work"))
		photo = home.Object("photos/2011/sea.jpg", digits, tags("Holiday", "Work"))
		home.Object("notes.txt", "notes")
	})
	tagged := func(tag string) *Response { return home.Get(Query("meta", tag)) }

	Describe("keeps tags", Requirement("client.tags"), func() {
		It("listing and searching them", func() {
			Expect(home.Head()).To(Reply(ObjectKeys("Holiday", "Work")))
			Expect(tagged("Work")).To(Reply(Lists(letter.Name, photo.Name)))
			Expect(tagged("Holiday")).To(Reply(Lists(photo.Name)))
		})

		It("renaming one", func() {
			Expect(letter.Post(tags("Office"))).To(Reply(Success()))
			Expect(photo.Post(tags("Holiday", "Office"))).To(Reply(Success()))

			Expect(tagged("Office")).To(Reply(Lists(letter.Name, photo.Name), ObjectKeys("Holiday", "Office")))
			Expect(tagged("Work")).To(Reply(Lists()))
		})

		It("removing one", func() {
			Expect(photo.Post(tags("Work"))).To(Reply(Success()))

			Expect(tagged("Holiday")).To(Reply(Lists(), ObjectKeys("Work")))
			Expect(photo.Get()).To(Reply(Reads(photo.Data)))
		})
	})

	Describe("keeps a trash", Requirement("client.trash"), func() {
		BeforeEach(func() {
			scratch.Require(letter.Post(tags("Work", "Trash")))
			scratch.Require(photo.Post(tags("Holiday", "Work", "Trash")))
		})

		It("listing it without folders", func() {
			Expect(home.Get(Query("meta", "Trash"), In(model.JSON))).To(Reply(
				Lists(letter.Name, photo.Name), Describes(photo.Name, model.Fields{"x_object_meta_trash": "true"}),
			))
		})

		It("restoring from it", func() {
			Expect(photo.Post(tags("Holiday", "Work"))).To(Reply(Success()))

			Expect(tagged("Trash")).To(Reply(Lists(letter.Name)))
			Expect(photo.Get()).To(Reply(Reads(photo.Data), HasMetadata(Metadata{"Holiday": "true", "Work": "true"})))
		})

		It("emptying it", func() {
			Expect(letter.Delete()).To(Reply(Success()))
			Expect(photo.Delete()).To(Reply(Success()))

			Expect(tagged("Trash")).To(Reply(Lists()))
			Expect(home.Get()).To(Reply(Lists("notes.txt"), ObjectKeys()))
		})
	})
})
