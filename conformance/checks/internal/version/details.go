package version

import (
	"net/http"
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

const markerType = "application/x-deleted;swift_versions_deleted=1"

var _ = Describe("versioning", func() {
	Describe("is set", Requirement("version.setting.combined"), stack.needs, func() {
		DescribeTable("",
			func(set, ignored, value string) {
				object, archive := stack.object()

				Expect(object.Container.Post(Header(set, archive.Name+"2"), Header(ignored, value))).To(Reply(Success()))

				Expect(object.Container.Head()).To(Reply(Carries(set, archive.Name+"2")))
			},
			Entry("in spite of X-Remove", stack.header, "X-Remove-Versions-Location", "x"),
			Entry("in spite of an empty history", history.needs, stack.header, history.header, ""),
			Entry("in spite of empty versions", history.needs, history.header, stack.header, ""),
		)
		DescribeTable("until", history.needs,
			func(kind versioningMode, option Option) {
				object, _ := kind.object()

				Expect(object.Container.Post(option)).To(Reply(Success()))

				Expect(object.Container.Head()).To(Reply(Success(), Lacks(stack.header, history.header)))
			},
			Entry("the other kind is removed", history, Header("X-Remove-Versions-Location", "x")),
			Entry("the other kind is emptied", stack, Header(history.header, "")),
			Entry("both are emptied", history, All(Header(stack.header, ""), Header(history.header, ""))),
		)
		It("and kept by a PUT or an empty X-Remove", func() {
			object, archive := stack.object()

			scratch.Require(object.Container.Put())
			scratch.Require(object.Container.Post(Header("X-Remove-Versions-Location", "")))

			Expect(object.Container.Head()).To(Reply(Carries(stack.header, archive.Name)))
		})
		for _, method := range []string{http.MethodPut, http.MethodPost} {
			It("not to a path by "+method, func() {
				object, archive := stack.object()

				Expect(object.Container.Do(method, Header(stack.header, archive.Name+"/d"))).To(Reply(Status(http.StatusPreconditionFailed)))

				Expect(object.Container.Head()).To(Reply(Carries(stack.header, archive.Name)))
			})
		}
	})

	Describe("without its archive", Requirement("version.no-archive.status"), func() {
		DescribeTable("",
			func(kind versioningMode, send func(Object) *Response, status int) {
				object, archive := kind.object("one")
				scratch.Require(archive.Delete())

				Expect(send(object)).To(Reply(Status(status)))
			},
			Entry("refuses an overwrite", stack.needs, stack, func(o Object) *Response { return o.Put(Data("two")) }, http.StatusPreconditionFailed),
			Entry("takes a new object", stack.needs, stack, func(o Object) *Response { return o.Container.At("new").Put(Data("two")) }, http.StatusCreated),
			Entry("deletes", stack.needs, stack, func(o Object) *Response { return o.Delete() }, http.StatusNoContent),
			Entry("refuses a delete with history", history.needs, history, func(o Object) *Response { return o.Delete() }, http.StatusPreconditionFailed),
		)
	})

	Describe("names a version", Requirement("version.name.exact"), stack.needs, func() {
		DescribeTable("by its length",
			func(name, length string) {
				object, archive := stack.object()
				object.Container.Objects(name).Objects(name)

				Expect(archive.Get()).To(Reply(ListsLike("^" + length + regexp.QuoteMeta(name) + "/")))
			},
			Entry("in bytes", "é😀 %41", "00a"),
			Entry("in three digits", strings.Repeat("n", 300), "12c"),
		)
		It("by the time of its upload", func() {
			object, archive := stack.object("one")
			uploaded := object.Head().Needed("X-Timestamp")

			scratch.Require(object.Put(Data("two")))

			Expect(archive.Get()).To(Reply(ListsLike("^006object/" + regexp.QuoteMeta(uploaded) + `\d*$`)))
		})
	})

	Describe("marks a delete", Requirement("version.marker"), history.needs, func() {
		// switched returns an object that was deleted under history, in a container that now restores.
		switched := func(deletes int) (Object, Container) {
			object, archive := history.object("one")
			for range deletes {
				object.Delete()
			}
			scratch.Require(object.Container.Post(stack.to(archive)))
			scratch.Settle()
			return object, archive
		}
		It("by a type", func() {
			object, archive := history.object("one")
			scratch.Require(object.Delete())

			marker := holdsVersions(archive, "one", "")[1]
			Expect(marker.Head()).To(Reply(ContentType(markerType)))
			Expect(archive.Get(In(model.JSON))).To(Reply(EntryHas(marker.Name, model.Fields{"content_type": markerType})))
		})
		It("of a missing object", func() {
			object, archive := history.object()

			Expect(object.Delete()).To(Reply(Absent()))

			holdsVersions(archive, "")
		})
		It("that a later delete undoes", stack.needs, func() {
			object, archive := switched(1)

			Expect(object.Delete()).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads("one")))
			holdsVersions(archive)
		})
		It("twice and undoes one at a time", stack.needs, func() {
			object, archive := switched(2)

			Expect(object.Delete()).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Absent()))
			holdsVersions(archive, "one", "")
		})
		It("and returns to it from a new object", stack.needs, func() {
			object, archive := switched(1)
			scratch.Require(object.Put(Data("two")))

			Expect(object.Delete()).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Absent()))
			holdsVersions(archive, "one", "")
		})
	})

	It("lets a copy bring a version back", Requirement("version.copy-back"), stack.needs, func() {
		object, archive := stack.object("one", "two")

		Expect(ByCopy.Send(holdsVersions(archive, "one")[0], object)).To(Reply(Success()))

		Expect(object.Get()).To(Reply(Reads("one"), HasMetadata(Metadata{Colour: "one"})))
		holdsVersions(archive, "one", "two")
	})
})
