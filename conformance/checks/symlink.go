package checks

import (
	"fmt"
	"net/http"
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var theSymlink = Query("symlink", "get")

// linkingTo makes an upload a symlink.
func linkingTo(target Object) Option {
	return All(Data(""), Header("X-Symlink-Target", target.Relative()))
}

// linkingAcross is linkingTo for a target in another account.
func linkingAcross(target Object) Option {
	return All(linkingTo(target), Header("X-Symlink-Target-Account", target.AccountName()))
}

var _ = Describe("a symlink", Needs(Symlinks), func() {
	var target, link Object
	BeforeEach(func() {
		target = scratch.Container().Object("d/é b%41", digits, Header("Content-Type", "image/x-test"), With(Metadata{colour: "red"}))
		link = scratch.Container().Object("link", "", linkingTo(target), With(Metadata{shape: "round"}))
	})
	untouched := Both(Reads(digits), HasMetadata(Metadata{colour: "red"}))
	// chain returns the first of n symlinks in a row, of which link is the last.
	chain := func(n int) Object {
		first := link
		for i := 1; i < n; i++ {
			first = link.Container.Object(fmt.Sprint("link", i), "", linkingTo(first))
		}
		return first
	}

	Describe("leads to its target", Requirement("symlink.get"), func() {
		It("GET", func() { Expect(link.Get()).To(Reply(untouched, ETag(model.MD5(digits)), MediaType("image/x-test"))) })
		It("HEAD", func() {
			Expect(link.Head()).To(Reply(Count("Content-Length", 10), ETag(model.MD5(digits)), HasMetadata(Metadata{colour: "red"})))
		})
		It("for a range", func() {
			Expect(link.Get(Header("Range", "bytes=2-5"))).To(Reply(ServesRange(digits, Span{First: 2, Last: 5})))
		})
		It("for a condition", func() {
			Expect(link.Get(Header("If-Match", strconv.Quote(model.MD5(digits))))).To(Reply(Reads(digits)))
			Expect(link.Get(Header("If-None-Match", strconv.Quote(model.MD5(digits))))).To(Reply(Outcome(spec.NotModified)))
		})
		It("once overwritten", func() {
			scratch.Require(target.Put(Data("abc")))

			Expect(link.Get()).To(Reply(Reads("abc")))
		})
		It("made later", func() {
			later := link.Container.At("later")
			Expect(link.Put(linkingTo(later))).To(Reply(Success()))
			Expect(link.Get()).To(Reply(Absent()))
			Expect(link.Head()).To(Reply(Absent()))

			scratch.Require(later.Put(Data("abc")))

			Expect(link.Get()).To(Reply(Reads("abc")))
		})
		for _, kind := range []largeKind{dynamic, static} {
			It("that is a "+kind.area, kind.needs, func() {
				l := kind.make()
				scratch.Require(link.Put(linkingTo(l.Object)))

				Expect(link.Get()).To(Reply(Reads(l.Data)))
			})
		}
	})

	Describe("says where it led", Requirement("symlink.location"), func() {
		DescribeTable("",
			func(method string, option Option) {
				Expect(link.Do(method, option)).To(Reply(CarriesPath("Content-Location", "/"+target.AccountName()+target.Path())))
			},
			Entry("GET", http.MethodGet, All()),
			Entry("HEAD", http.MethodHead, All()),
			Entry("a range", http.MethodGet, Header("Range", "bytes=2-5")),
		)
	})

	Describe("shows itself", Requirement("symlink.self"), func() {
		for _, method := range []string{http.MethodHead, http.MethodGet} {
			It(method, func() {
				Expect(link.Do(method, theSymlink)).To(Reply(
					Count("Content-Length", 0), CarriesPath("X-Symlink-Target", target.Relative()), HasMetadata(Metadata{shape: "round"}),
				))
			})
		}
		It("without a target", func() {
			scratch.Require(target.Delete())

			Expect(link.Get(theSymlink)).To(Reply(Reads("")))
		})
		It("as does an ordinary object", func() { Expect(target.Get(theSymlink)).To(Reply(untouched, Lacks("X-Symlink-Target"))) })
	})

	It("may lead to others", Requirement("symlink.chain"), func() {
		Expect(chain(scratch.Feasible(scratch.Info().Symlinks.Chain, EntryCeiling)).Get()).To(Reply(Reads(digits)))
	})

	Describe("may not lead too far", Requirement("symlink.loop"), func() {
		for _, method := range []string{http.MethodHead, http.MethodGet} {
			It(method+" by one", func() {
				Expect(chain(scratch.Feasible(scratch.Info().Symlinks.Chain, EntryCeiling) + 1).Do(method)).To(Reply(Outcome(spec.BrokenLink)))
			})
		}
		It("in a circle", func() {
			scratch.Require(target.Put(linkingTo(link)))

			Expect(link.Get()).To(Reply(Outcome(spec.BrokenLink)))
		})
	})

	DescribeTable("is refused", Requirement("symlink.malformed"),
		func(method string, option func() Option) {
			object := link.Container.Object("object", "old")

			Expect(object.Do(method, option(), With(Metadata{colour: "blue"}))).To(Reply(Outcome(spec.Invalid)))

			Expect(object.Get()).To(Reply(Reads("old"), HasMetadata(nil)))
		},
		Entry("with a body", http.MethodPut, func() Option { return All(linkingTo(target), Data("abc")) }),
		Entry("to a container", http.MethodPut, func() Option { return All(Data(""), Header("X-Symlink-Target", target.Container.Name)) }),
		Entry("by POST", http.MethodPost, func() Option { return Header("X-Symlink-Target", target.Relative()) }),
	)

	It("redirects a POST", Requirement("symlink.post"), func() {
		Expect(link.Post(With(Metadata{colour: "blue"}))).To(Reply(
			Outcome(spec.Redirected), CarriesPath("Location", "/"+target.AccountName()+target.Path()),
		))

		Expect(link.Head(theSymlink)).To(Reply(HasMetadata(Metadata{colour: "blue"})))
		Expect(link.Get()).To(Reply(untouched))
	})

	Describe("is itself", Requirement("symlink.write"), func() {
		It("deleted", func() {
			Expect(link.Delete()).To(Reply(Success()))

			Expect(link.Head(theSymlink)).To(Reply(Absent()))
			Expect(target.Get()).To(Reply(untouched))
		})
		It("overwritten", func() {
			Expect(link.Put(Data("abc"))).To(Reply(Success()))

			Expect(link.Get(theSymlink)).To(Reply(Reads("abc"), Lacks("X-Symlink-Target")))
			Expect(target.Get()).To(Reply(untouched))
		})
	})

	Describe("is copied", Requirement("symlink.copy"), func() {
		for _, w := range copyWays {
			DescribeTable(w.name,
				func(option Option, expected string) {
					to := link.Container.At("copy")

					Expect(w.send(link, to, option)).To(Reply(Success()))

					scratch.Require(target.Put(Data("abc")))
					Expect(to.Get()).To(Reply(Reads(expected)))
				},
				Entry("as its target", All(), digits),
				Entry("as itself", theSymlink, "abc"),
			)
		}
	})

	It("is listed with its target", Requirement("symlink.listing"), func() {
		link.Container.Objects("plain")

		Expect(link.Container.Get(In(model.JSON))).To(Reply(
			Describes(link.Name, model.Fields{"bytes": "0", "symlink_path": target.SignedPath()}), Omits("plain", "symlink_path"),
		))
	})
})

var _ = Describe("a symlink", Needs(Symlinks, SecondUser), func() {
	var second Second
	BeforeEach(func() { second = scratch.Second() })

	Describe("may cross accounts", Requirement("symlink.account"), func() {
		var target, link Object
		BeforeEach(func() {
			target = scratch.Container(readableBy(second.Name)).Object("target", digits)
			link = second.Container().Object("link", "", linkingAcross(target))
		})

		It("to its target", func() { Expect(link.Get()).To(Reply(Reads(digits))) })
		for _, method := range []string{http.MethodHead, http.MethodGet} {
			It(method+" names the account", func() {
				Expect(link.Do(method, theSymlink)).To(Reply(Carries("X-Symlink-Target-Account", target.AccountName())))
			})
		}
	})

	DescribeTable("gives no right", Requirement("symlink.access"),
		func(link func(target Object) Object) {
			target := scratch.Object(digits)
			l := link(target)
			to := second.Container().At("copy")

			Expect(l.Get(second.Token())).To(Reply(denied))
			Expect(l.Head(second.Token())).To(Reply(denied))
			Expect(byCopyFrom.send(l, to, Header("X-Copy-From-Account", l.AccountName()))).To(Reply(denied))
			Expect(to.Head()).To(Reply(Absent()))
		},
		Entry("in another account", func(target Object) Object { return second.Container().Object("link", "", linkingAcross(target)) }),
		Entry("in another container", func(target Object) Object {
			return scratch.Container(readableBy(second.Name)).Object("link", "", linkingTo(target))
		}),
	)
})
