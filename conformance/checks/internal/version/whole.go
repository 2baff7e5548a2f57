package version

import (
	"net/http"
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("versioning", stack.needs, func() {
	var object Object
	var archive Container
	BeforeEach(func() { object, archive = stack.object() })
	// overwrite archives the object, and returns that version.
	overwrite := func(data string) Object {
		Expect(object.Put(Data("newer"))).To(Reply(Success()))
		return holdsVersions(archive, data)[0]
	}

	Describe("keeps and restores", Requirement("version.whole"), func() {
		roundTrip := func(data string, expected Expectation) {
			Expect(overwrite(data).Head()).To(Reply(expected))
			Expect(object.Get()).To(Reply(Reads("newer"), HasMetadata(nil), Lacks(Encoding.Name, "X-Delete-At", "X-Object-Manifest", "X-Static-Large-Object")))

			Expect(object.Delete()).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(data), expected))
			holdsVersions(archive)
		}
		It("every stored header", Given("expiry.at"), func() {
			scratch.Require(object.Put(Data(Digits), FullMetadata(), Header("X-Delete-At", "4102444800")))
			roundTrip(Digits, Both(Encoding.Stored(), Disposition.Stored(), ContentType("image/x-test"), Carries("X-Delete-At", "4102444800")))
		})
		It("what a POST set", func() {
			scratch.Require(object.Put(Data(Digits), With(Metadata{Shape: "round"})))
			scratch.Require(object.Post(With(Metadata{Colour: "blue"}), Header("Content-Type", "audio/x-test")))
			roundTrip(Digits, Both(HasMetadata(Metadata{Colour: "blue"}), ContentType("audio/x-test")))
		})
		It("an empty object", func() {
			scratch.Require(object.Put(Data("")))
			roundTrip("", ETag(model.MD5("")))
		})
		for _, kind := range []LargeKind{DynamicLarge, StaticLarge} {
			It("the manifest of a "+kind.Name, kind.Needs, func() {
				l := kind.CreateIn(object.Container, scratch.Container(), Header("Content-Type", "image/x-test"))
				object = l.Object
				roundTrip(l.Data, Both(CarriesLike(kind.Marker, ".", "present"), ETag(l.ETag()), ContentType("image/x-test")))
			})
		}
		It("how a static manifest is listed", StaticLarge.Needs, func() {
			l := StaticLarge.CreateIn(object.Container, scratch.Container(), Header("Content-Type", "image/x-test"))
			object = l.Object
			fields := model.Fields{"bytes": strconv.Itoa(len(l.Data)), "content_type": "image/x-test", "slo_etag": strconv.Quote(l.ETag())}

			version := overwrite(l.Data)
			Expect(archive.Get(In(model.JSON))).To(Reply(EntryHas(version.Name, fields)))
			Expect(object.Delete()).To(Reply(Success()))
			Expect(object.Container.Get(In(model.JSON))).To(Reply(EntryHas(object.Name, fields)))
		})
		It("a symlink", Needs(Symlinks), func() {
			target := scratch.Object(Digits)
			scratch.Require(object.Put(SymlinkTo(target)))
			roundTrip(Digits, CarriesPath("Content-Location", target.Path()))
		})
	})

	Describe("restores", Requirement("version.latest"), func() {
		BeforeEach(func() {
			scratch.Require(object.Put(Data("one")))
			overwrite("one")
		})
		restoredBy := func(deletion *Response) {
			Expect(deletion).To(Reply(Success()))
			Expect(object.Get()).To(Reply(Reads("one")))
		}

		It("in a bulk delete", Needs(BulkDelete), func() {
			restoredBy(scratch.BulkDelete(http.MethodPost, []string{object.Relative()}))
		})
		It("for a writer", Given("acl.write"), Needs(SecondUser), func() {
			second := scratch.Second()
			scratch.Require(object.Container.Post(WritableBy(second.Name)))

			restoredBy(object.Delete(second.Token()))
		})
		It("past a version that was deleted", func() {
			scratch.Require(object.Put(Data("three")))
			scratch.Require(holdsVersions(archive, "one", "newer")[1].Delete())

			restoredBy(object.Delete())
		})
		It("what a manifest replaced", func() {
			Expect(object.Delete()).To(Reply(Success()))
			scratch.Require(object.Put(Data(""), DynamicManifest(object.Container, "part/")))
			scratch.Settle()

			restoredBy(object.Delete())
		})
		It("an object that is missing", func() {
			scratch.Require(object.Container.Post(Header(stack.header, "")))
			Expect(object.Delete()).To(Reply(Success()))
			scratch.Require(object.Container.Post(stack.to(archive)))

			restoredBy(object.Delete())
		})
	})
})
