package symlink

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
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

const targetETag = "X-Symlink-Target-Etag"

// staticLinkTo makes an upload a symlink that holds only while its target has this ETag.
func staticLinkTo(target Object, etag string) Option {
	return All(SymlinkTo(target), Header(targetETag, etag))
}

var _ = Describe("a static symlink", Needs(Symlinks), func() {
	var container Container
	var target, link Object
	etag := model.MD5(Digits)
	BeforeEach(func() {
		if !scratch.Info().Symlinks.Static {
			scratch.Skip("the server's /info does not claim static_links")
		}
		container = scratch.Container()
		target = container.Object("é b%41", Digits, Header("Content-Type", "image/x-test"))
		link = container.At("link")
	})
	create := func(option Option) { Expect(link.Put(option, Without("Content-Type"))).To(Reply(Success())) }
	broken := Outcome(spec.BrokenLink)

	Describe("holds its target to an ETag", Requirement("symlink.static"), func() {
		It("that matches", func() {
			Expect(link.Put(staticLinkTo(target, etag))).To(Reply(Success()))

			Expect(link.Get()).To(Reply(Reads(Digits), ETag(etag)))
			Expect(link.Get(Header("Range", "bytes=2-5"))).To(Reply(ServesRange(Digits, Span{First: 2, Last: 5})))
		})
		It("when it is made", func() {
			Expect(link.Put(staticLinkTo(target, model.MD5("other")))).To(Reply(broken))
			Expect(link.Put(staticLinkTo(container.At("missing"), etag))).To(Reply(Refusal()))

			Expect(link.Head(getSymlink)).To(Reply(Absent()))
		})
		It("when it is read", func() {
			create(staticLinkTo(target, etag))
			scratch.Require(target.Put(Data("abc")))

			Expect(link.Get()).To(Reply(broken))
			Expect(link.Head()).To(Reply(broken))
			Expect(container.Object("outer", "", SymlinkTo(link)).Get()).To(Reply(broken))

			scratch.Require(target.Put(Data(Digits)))
			Expect(link.Get()).To(Reply(Reads(Digits)))
		})
		It("through another static symlink", func() {
			inner := container.Object("inner", "", staticLinkTo(target, etag))

			Expect(link.Put(staticLinkTo(inner, model.MD5("")))).To(Reply(broken))
			Expect(link.Put(staticLinkTo(inner, etag))).To(Reply(Success()))
			Expect(link.Get()).To(Reply(Reads(Digits)))

			scratch.Require(target.Put(Data("abc")))
			scratch.Require(inner.Put(staticLinkTo(target, model.MD5("abc"))))
			Expect(link.Get()).To(Reply(broken))
		})
		It("that is empty for a dynamic symlink", func() {
			inner := container.Object("inner", "", SymlinkTo(target))

			Expect(link.Put(staticLinkTo(inner, etag))).To(Reply(broken))
			Expect(link.Put(staticLinkTo(inner, model.MD5("")))).To(Reply(Success()))

			scratch.Require(target.Put(Data("abc")))
			Expect(link.Get()).To(Reply(Reads("abc")))
		})
		for _, kind := range []LargeKind{DynamicLarge, StaticLarge} {
			It("that is the manifest's for a "+kind.Name, kind.Needs, func() {
				l := kind.CreateIn(container, container)

				Expect(link.Put(staticLinkTo(l.Object, l.ETag()))).To(Reply(broken))
				Expect(link.Put(staticLinkTo(l.Object, l.Head(GetManifest).NeededETag()))).To(Reply(Success()))

				Expect(link.Get()).To(Reply(Reads(l.Data), ETag(l.ETag())))
			})
		}
	})

	Describe("is listed with its target's", Requirement("symlink.static.listing"), func() {
		It("ETag size and type", func() {
			create(staticLinkTo(target, etag))
			container.Object("dynamic", "", SymlinkTo(target))

			Expect(container.Get(In(model.JSON))).To(Reply(
				EntryHas(link.Name, model.Fields{
					"symlink_etag": etag, "symlink_bytes": "10", "symlink_path": target.SignedPath(),
					"content_type": "image/x-test", "bytes": "0", "hash": model.MD5(""),
				}),
				EntryLacks("dynamic", "symlink_etag", "symlink_bytes"),
			))
		})
		It("segments", StaticLarge.Needs, func() {
			l := StaticLarge.CreateIn(container, container)
			own := l.Head(GetManifest).NeededETag()
			create(staticLinkTo(l.Object, own))
			container.Object("outer", "", staticLinkTo(link, own))

			fields := model.Fields{"symlink_etag": own, "symlink_bytes": strconv.Itoa(len(l.Data)), "slo_etag": strconv.Quote(l.ETag()), "bytes": "0"}
			Expect(container.Get(In(model.JSON))).To(Reply(EntryHas(link.Name, fields), EntryHas("outer", fields)))
		})
	})

	Describe("is explained", Requirement("symlink.static.reply"), func() {
		shown := Both(Success(), Carries(targetETag, etag), CarriesNumber("X-Symlink-Target-Bytes", len(Digits)))
		DescribeTable("by itself",
			func(sent string) {
				create(staticLinkTo(target, sent))

				Expect(link.Head(getSymlink)).To(Reply(shown))
				Expect(link.Get(getSymlink)).To(Reply(shown))
				Expect(link.Get()).To(Reply(Reads(Digits), Lacks(targetETag)))
			},
			Entry("with a bare ETag", etag),
			Entry("with a quoted ETag", strconv.Quote(etag)),
		)
		It("after a POST", func() {
			create(staticLinkTo(target, etag))
			scratch.Require(target.Put(Data("abc")))

			Expect(link.Post(With(Metadata{Colour: "blue"}))).To(Reply(Outcome(spec.Redirected), Carries(targetETag, etag)))

			Expect(link.Head(getSymlink)).To(Reply(shown, HasMetadata(Metadata{Colour: "blue"})))
		})
		It("after a copy", func() {
			create(staticLinkTo(target, etag))
			Expect(ByCopy.Send(link, container.At("copy"), getSymlink)).To(Reply(Success()))

			Expect(container.At("copy").Head(getSymlink)).To(Reply(shown))
		})
		It("when its target changes or goes", func() {
			create(staticLinkTo(target, etag))
			located := CarriesPath("Content-Location", target.Path())

			scratch.Require(target.Put(Data("abc")))
			Expect(link.Get()).To(Reply(broken, located))
			Expect(ByCopy.Send(link, container.At("copy"))).To(Reply(broken))
			scratch.Require(target.Delete())
			Expect(link.Get()).To(Reply(Absent(), located))
		})
		It("when it is refused", func() {
			missing := container.At("missing")

			Expect(link.Put(staticLinkTo(missing, etag))).To(Reply(broken, CarriesPath("Content-Location", missing.Path())))
			Expect(link.Put(staticLinkTo(target, etag+"; a=b"))).To(Reply(Status(http.StatusBadRequest)))
		})
		It("only to a reader of its target", Needs(SecondUser), func() {
			theirs := scratch.Second().Container().At("link")

			for _, guess := range []string{etag, model.MD5("other")} {
				Expect(theirs.Put(SymlinkAcross(target), Header(targetETag, guess))).To(Reply(Denied))
			}
		})
	})
})
