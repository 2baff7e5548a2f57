// Package client checks the requirements client.*: the tags and the trash that the Pithos guide
// has clients build.
package client

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var scratch = CurrentScratch

// The clients in the Pithos guide use a container named "pithos". These checks do not, because the
// account's owner may be using it.
var _ = Describe("a client", Needs(MetaQuery), func() {
	var home Container
	var letter, photo Object
	BeforeEach(func() {
		home = scratch.Container()
		letter = home.Object("papers/letter.txt", "Dear all", Tags("Work"))
		photo = home.Object("photos/2011/sea.jpg", Digits, Tags("Holiday", "Work"))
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
			Expect(letter.Post(Tags("Office"))).To(Reply(Success()))
			Expect(photo.Post(Tags("Holiday", "Office"))).To(Reply(Success()))

			Expect(tagged("Office")).To(Reply(Lists(letter.Name, photo.Name), ObjectKeys("Holiday", "Office")))
			Expect(tagged("Work")).To(Reply(Lists()))
		})

		It("removing one", func() {
			Expect(photo.Post(Tags("Work"))).To(Reply(Success()))

			Expect(tagged("Holiday")).To(Reply(Lists(), ObjectKeys("Work")))
			Expect(photo.Get()).To(Reply(Reads(photo.Data)))
		})
	})

	Describe("keeps a trash", Requirement("client.trash"), func() {
		BeforeEach(func() {
			scratch.Require(letter.Post(Tags("Work", "Trash")))
			scratch.Require(photo.Post(Tags("Holiday", "Work", "Trash")))
		})

		It("listing it without folders", func() {
			Expect(home.Get(Query("meta", "Trash"), In(model.JSON))).To(Reply(
				Lists(letter.Name, photo.Name), EntryHas(photo.Name, model.Fields{"x_object_meta_trash": "true"}),
			))
		})

		It("restoring from it", func() {
			Expect(photo.Post(Tags("Holiday", "Work"))).To(Reply(Success()))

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
