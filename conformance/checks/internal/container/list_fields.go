package container

import (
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

var _ = Describe("an extended listing", func() {
	Describe("describes an object", Requirement("container.list.fields"), func() {
		ForEachFormat(ExtendedFormats, func(format model.Format) {
			It("new", func() {
				container := scratch.Container()
				container.Object("a", Digits, Header("Content-Type", "image/x-test"))
				container.Object("b", "abc\x00", Header("Content-Type", "audio/x-test"))

				Expect(container.Get(In(format))).To(Reply(
					EntryHas("a", model.Fields{"hash": model.MD5(Digits), "bytes": "10", "content_type": "image/x-test"}),
					EntryHas("b", model.Fields{"hash": model.MD5("abc\x00"), "bytes": "4", "content_type": "audio/x-test"}),
				))
			})

			It("with a type that has parameters", func() {
				const contentType = `text/plain; charset=utf-8; note="a<b"`
				container := scratch.Object(Digits, Header("Content-Type", contentType)).Container

				Expect(container.Get(In(format))).To(Reply(EntryHas("object", model.Fields{"content_type": contentType})))
			})

			It("empty", func() {
				Expect(scratch.Object("").Container.Get(In(format))).To(Reply(EntryHas("object", model.Fields{"hash": model.MD5(""), "bytes": "0"})))
			})

			It("overwritten", func() {
				container := scratch.Object(Digits).Container
				container.Object("object", "abc", Header("Content-Type", "image/x-test"))

				Expect(container.Get(In(format))).To(Reply(
					EntryHas("object", model.Fields{"hash": model.MD5("abc"), "bytes": "3", "content_type": "image/x-test"}),
				))
			})

			It("beside subdirs", func() {
				container := scratch.Container().Objects("a/1", "b", "c/")

				Expect(container.Get(In(format), Query("delimiter", "/"))).To(Reply(EntryHas("b", model.Fields{"hash": model.MD5("b"), "bytes": "1"})))
			})

			It("dated", Aging(), func() {
				old := scratch.Aged().Object
				fresh := old.Container.Object("fresh", Digits)

				Expect(old.Container.Get(In(format))).To(Reply(EntryDate(old.Name, old.Head().NeededDate()), EntryDate(fresh.Name, fresh.Head().NeededDate())))
			})
		})
	})

	Describe("gives an object's metadata", Requirement("container.list.metadata"), func() {
		ForEachFormat(ExtendedFormats, func(format model.Format) {
			gives := func(container Container, field, header, value string) {
				container.Object("with", Digits, Header(header, value))
				container.Object("without", Digits)

				Expect(container.Get(In(format))).To(Reply(EntryHas("with", model.Fields{field: value}), EntryLacks("without", field)))
			}
			It("a key", func() { gives(scratch.Container(), "x_object_meta_two_words", "X-Object-Meta-Two-Words", "Some Value") })
			It("markup", func() { gives(scratch.Container(), "x_object_meta_note", "X-Object-Meta-Note", Markup) })
			It("encoding", func() { gives(scratch.Container(), "content_encoding", Encoding.Name, Encoding.Value) })
			It("manifest", func() {
				container := scratch.Container()
				gives(container, "x_object_manifest", "X-Object-Manifest", ManifestHeader(container).Value)
			})

			It("after a POST", func() {
				object := scratch.Object(Digits, With(Metadata{"Old": "1"}))
				scratch.Require(object.Post(With(Metadata{"New": "2"})))

				Expect(object.Container.Get(In(format))).To(Reply(
					EntryHas(object.Name, model.Fields{"x_object_meta_new": "2"}), EntryLacks(object.Name, "x_object_meta_old"),
				))
			})
		})
	})

	Describe("survives a key that is no XML name", Requirement("container.list.xml-key"), func() {
		ForEachFormat(ExtendedFormats, func(format model.Format) {
			It("", func() {
				object := scratch.Container().At("object")

				if reply := object.Put(Data(Digits), With(Metadata{"C++": "yes"})); !reply.Succeeded() {
					Expect(reply).To(Reply(Outcome(spec.Invalid)))
					Expect(object.Head()).To(Reply(Absent()))
					return
				}

				Expect(object.Container.Get(In(format))).To(Reply(Lists(object.Name)))
			})
		})
	})
})

var _ = Describe("an extended listing", func() {
	ForEachFormat(ExtendedFormats, func(format model.Format) {
		Describe("identifies an object", Requirement("container.list.identity"), func() {
			It(string(format), func() {
				object := scratch.Object("abc").Container.Object("object", Digits)
				head := object.Head()

				Expect(object.Container.Get(In(format))).To(Reply(
					EntryHas(object.Name, model.Fields{
						"x_object_hash": head.Needed(MerkleHeader), "x_object_uuid": head.Needed(UUIDHeader),
						"x_object_version": head.Needed(VersionHeader), "x_object_modified_by": OwnerOf(object.Resource),
					}),
					EntryMatches(object.Name, "x_object_version_timestamp", `^\d{10}(\.\d+)?$`),
				))
			})
		})

		Describe("leaves out metadata", Requirement("container.list.no-metadata"), func() {
			It(string(format), func() {
				object := scratch.Container(Tags("Red")).Object("object", Digits, Tags("Red"), Encoding.Sent(), Disposition.Sent())

				Expect(object.Container.Get(In(format))).To(Reply(
					EntryLacks(object.Name, "x_object_meta_red", "x_object_meta", "content_encoding", "content_disposition"),
				))
				Expect(ListOwnContainers(In(format))).To(Reply(EntryLacks(object.Container.Name, "x_container_meta_red", "x_container_meta")))
			})
		})
	})
})
