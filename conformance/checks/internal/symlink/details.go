package symlink

import (
	"net/http"
	"strconv"
	"strings"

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

var _ = Describe("a symlink", Needs(Symlinks), func() {
	var container Container
	var target, link Object
	BeforeEach(func() {
		container = scratch.Container()
		target = container.Object("d/é b%41", Digits, Header("Content-Type", "image/x-test"))
		link = container.Object("link", "", SymlinkTo(target), Without("Content-Type"))
	})

	Describe("has a type of its own", Requirement("symlink.type"), func() {
		hasType := func(contentType string) {
			Expect(link.Head(getSymlink)).To(Reply(ContentType(contentType)))
			Expect(container.Get(In(model.JSON))).To(Reply(EntryHas(link.Name, model.Fields{"content_type": contentType})))
			Expect(link.Head()).To(Reply(ContentType("image/x-test")))
		}
		It("by default", func() { hasType("application/symlink") })
		It("from its PUT", func() {
			scratch.Require(link.Put(SymlinkTo(target), Header("Content-Type", "audio/x-test")))
			hasType("audio/x-test")
		})
		It("from a POST", func() {
			link.Post(Header("Content-Type", "audio/x-test"))
			hasType("audio/x-test")
		})
	})

	Describe("names its target", Requirement("symlink.reply"), func() {
		located := func(o Object) Expectation {
			return Both(CarriesPath("Content-Location", "/"+o.AccountName()+o.Path()), InASCII("Content-Location"), Lacks("X-Symlink-Target"))
		}
		DescribeTable("in a reply",
			func(option Option, outcome spec.Outcome) {
				Expect(link.Get(option)).To(Reply(Outcome(outcome), located(target)))
			},
			Entry("200", All(), spec.OK),
			Entry("304", Header("If-None-Match", "*"), spec.NotModified),
			Entry("412", Header("If-Match", strconv.Quote(model.MD5(""))), spec.PreconditionFailed),
			Entry("416", Header("Range", "bytes=10-"), spec.Unsatisfiable),
		)
		DescribeTable("that is missing",
			func(where func() Container) {
				missing := where().At("é")
				scratch.Require(link.Put(SymlinkTo(missing)))

				Expect(link.Get()).To(Reply(Absent(), located(missing)))
				Expect(link.Head()).To(Reply(Absent(), located(missing)))
				Expect(link.Post()).To(Reply(Outcome(spec.Redirected), CarriesPath("Location", missing.Path()), InASCII("Location")))
				Expect(ByCopy.Send(link, target)).To(Reply(Absent()))
			},
			Entry("from its container", func() Container { return container }),
			Entry("with its container", func() Container { return scratch.Unused() }),
		)
		It("at the end of a chain", func() {
			outer := container.Object("outer", "", SymlinkTo(link))

			Expect(outer.Get()).To(Reply(Success(), located(target)))
			Expect(outer.Post()).To(Reply(CarriesPath("Location", link.Path())))
		})
		It("but not the account that it is in", func() {
			Expect(link.Head(getSymlink)).To(Reply(
				ETag(model.MD5("")), InASCII("X-Symlink-Target"), Lacks("X-Symlink-Target-Account", targetETag, "Content-Location"),
			))
			Expect(target.Head()).To(Reply(Success(), Lacks("Content-Location")))
		})
		It("in another account", Needs(SecondUser), func() {
			theirs := scratch.Second().Container().Object("link", "", SymlinkAcross(target))

			Expect(theirs.Post()).To(Reply(CarriesPath("Location", "/"+target.AccountName()+target.Path())))
			Expect(theirs.Container.Get(In(model.JSON))).To(Reply(EntryHas(theirs.Name, model.Fields{"symlink_path": target.SignedPath()})))
		})
		It("in a listing in JSON alone", func() {
			empty := EntryHas(link.Name, model.Fields{"hash": model.MD5("")})

			Expect(container.Get(In(model.JSON), Query("delimiter", "/"))).To(Reply(Lists("d/", link.Name), empty, EntryMatches(link.Name, "symlink_path", `^/[!-~]+$`)))
			Expect(container.Get(In(model.XML))).To(Reply(empty, EntryLacks(link.Name, "symlink_path")))
		})
	})

	Describe("is written", Requirement("symlink.put"), func() {
		// A header's $ stands for the container's name.
		to := func(value string) Option {
			return Header("X-Symlink-Target", strings.ReplaceAll(value, "$", container.Name))
		}
		DescribeTable("",
			func(option func() Option) {
				other := container.At("other")

				Expect(other.Put(option())).To(Reply(Success(), ETag(model.MD5(""))))

				Expect(other.Get()).To(Reply(Reads(Digits)))
				Expect(other.Head(getSymlink)).To(Reply(CarriesPath("X-Symlink-Target", target.Relative()), InASCII("X-Symlink-Target")))
			},
			Entry("with every slash escaped", func() Option { return to("$%2Fd%2F%c3%a9%20b%2541") }),
			Entry("with a target in UTF-8", func() Option { return to("$/d/é b%2541") }),
			Entry("with its own account", func() Option { return SymlinkAcross(target) }),
			Entry("with an empty chunked body", func() Option { return All(SymlinkTo(target), Chunked(1)) }),
		)
		DescribeTable("not",
			func(status int, option func() Option) {
				Expect(link.Put(option())).To(Reply(Status(status)))

				Expect(link.Get()).To(Reply(Reads(Digits)))
			},
			Entry("with a first slash", http.StatusPreconditionFailed, func() Option { return to("/$/o") }),
			Entry("with an escaped first slash", http.StatusPreconditionFailed, func() Option { return to("%2F$/o") }),
			Entry("with no object", http.StatusPreconditionFailed, func() Option { return to("$/") }),
			Entry("with a slash in the account", http.StatusPreconditionFailed, func() Option { return All(to("$/o"), Header("X-Symlink-Target-Account", "a/b")) }),
			Entry("to itself", http.StatusBadRequest, func() Option { return to("$/%6Cink") }),
			Entry("to itself in its own account", http.StatusBadRequest, func() Option { return SymlinkAcross(link) }),
			Entry("with a chunked body", http.StatusBadRequest, func() Option { return All(to("$/o"), Data("abc"), Chunked(1)) }),
			Entry("with If-None-Match", http.StatusPreconditionFailed, func() Option { return All(to("$/o"), Header("If-None-Match", "*")) }),
		)
	})

	Describe("works with", Requirement("symlink.crossed"), func() {
		for _, kind := range []LargeKind{DynamicLarge, StaticLarge} {
			It("the manifest of a "+kind.Name, kind.Needs, func() {
				l, copied := kind.CreateIn(container, container), container.At("copy")
				scratch.Require(link.Put(SymlinkTo(l.Object)))

				Expect(link.Get(GetManifest)).To(Reply(Reads(scratch.Require(l.Get(GetManifest)).Body)))
				Expect(link.Get(getSymlink)).To(Reply(Reads(""), Lacks(kind.Marker)))
				Expect(ByCopy.Send(link, copied, GetManifest)).To(Reply(Success()))
				Expect(copied.Get(getSymlink)).To(Reply(Reads(l.Data), CarriesLike(kind.Marker, ".", "present")))
			})
		}
		It("a copy over it", func() {
			Expect(ByCopy.Send(container.Object("source", "abc"), link)).To(Reply(Success()))

			Expect(link.Get(getSymlink)).To(Reply(Reads("abc")))
			Expect(target.Get()).To(Reply(Reads(Digits)))
		})
		It("a copy that gives it another target", func() {
			copied, other := container.At("copy"), container.Object("other", "abc")

			Expect(ByCopy.Send(link, copied, getSymlink, Header("X-Symlink-Target", other.Relative()))).To(Reply(Success()))

			Expect(copied.Get()).To(Reply(Reads("abc")))
		})
		It("a copy to another account", Given("acl.read"), Needs(SecondUser), func() {
			second := scratch.Second()
			scratch.Require(container.Post(ReadableBy(second.Name)))
			copied := second.Container().At("copy")

			Expect(ByCopyFrom.Send(link, copied, getSymlink,
				Header("X-Copy-From-Account", link.AccountName()), Header("X-Symlink-Target-Account", link.AccountName()),
			)).To(Reply(Success()))

			Expect(copied.Get()).To(Reply(Reads(Digits), CarriesPath("Content-Location", "/"+target.AccountName()+target.Path())))
		})
		It("an expiry of its own", Given("expiry.after"), func() {
			scratch.Require(link.Put(SymlinkTo(target), Header("X-Delete-After", "3600")))

			Expect(link.Head(getSymlink)).To(Reply(CarriesLike("X-Delete-At", ".", "present")))
			Expect(link.Head()).To(Reply(Success(), Lacks("X-Delete-At")))
		})
	})
})
