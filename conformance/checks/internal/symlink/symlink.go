// Package symlink checks the requirements symlink.*: symlinks.
package symlink

import (
	"fmt"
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

var scratch = CurrentScratch

var getSymlink = Query("symlink", "get")

var _ = Describe("a symlink", Needs(Symlinks), func() {
	var target, link Object
	BeforeEach(func() {
		target = scratch.Container().Object("d/é b%41", Digits, Header("Content-Type", "image/x-test"), With(Metadata{Colour: "red"}))
		link = scratch.Container().Object("link", "", SymlinkTo(target), With(Metadata{Shape: "round"}))
	})
	untouched := Both(Reads(Digits), HasMetadata(Metadata{Colour: "red"}))
	// chain returns the first of n symlinks in a row, of which link is the last.
	chain := func(n int) Object {
		first := link
		for i := 1; i < n; i++ {
			first = link.Container.Object(fmt.Sprint("link", i), "", SymlinkTo(first))
		}
		return first
	}

	Describe("leads to its target", Requirement("symlink.get"), func() {
		It("GET", func() { Expect(link.Get()).To(Reply(untouched, ETag(model.MD5(Digits)), MediaType("image/x-test"))) })
		It("HEAD", func() {
			Expect(link.Head()).To(Reply(CarriesNumber("Content-Length", 10), ETag(model.MD5(Digits)), HasMetadata(Metadata{Colour: "red"})))
		})
		It("for a range", func() {
			Expect(link.Get(Header("Range", "bytes=2-5"))).To(Reply(ServesRange(Digits, Span{First: 2, Last: 5})))
		})
		It("for a condition", func() {
			Expect(link.Get(Header("If-Match", strconv.Quote(model.MD5(Digits))))).To(Reply(Reads(Digits)))
			Expect(link.Get(Header("If-None-Match", strconv.Quote(model.MD5(Digits))))).To(Reply(Outcome(spec.NotModified)))
		})
		It("once overwritten", func() {
			scratch.Require(target.Put(Data("abc")))

			Expect(link.Get()).To(Reply(Reads("abc")))
		})
		It("made later", func() {
			later := link.Container.At("later")
			Expect(link.Put(SymlinkTo(later))).To(Reply(Success()))
			Expect(link.Get()).To(Reply(Absent()))
			Expect(link.Head()).To(Reply(Absent()))

			scratch.Require(later.Put(Data("abc")))

			Expect(link.Get()).To(Reply(Reads("abc")))
		})
		for _, kind := range []LargeKind{DynamicLarge, StaticLarge} {
			It("that is a "+kind.Name, kind.Needs, func() {
				l := kind.Create()
				scratch.Require(link.Put(SymlinkTo(l.Object)))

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
				Expect(link.Do(method, getSymlink)).To(Reply(
					CarriesNumber("Content-Length", 0), CarriesPath("X-Symlink-Target", target.Relative()), HasMetadata(Metadata{Shape: "round"}),
				))
			})
		}
		It("without a target", func() {
			scratch.Require(target.Delete())

			Expect(link.Get(getSymlink)).To(Reply(Reads("")))
		})
		It("as does an ordinary object", func() { Expect(target.Get(getSymlink)).To(Reply(untouched, Lacks("X-Symlink-Target"))) })
	})

	It("may lead to others", Requirement("symlink.chain"), func() {
		Expect(chain(scratch.Feasible(scratch.Info().Symlinks.Chain, EntryCeiling)).Get()).To(Reply(Reads(Digits)))
	})

	Describe("may not lead too far", Requirement("symlink.loop"), func() {
		for _, method := range []string{http.MethodHead, http.MethodGet} {
			It(method+" by one", func() {
				Expect(chain(scratch.Feasible(scratch.Info().Symlinks.Chain, EntryCeiling) + 1).Do(method)).To(Reply(Outcome(spec.BrokenLink)))
			})
		}
		It("in a circle", func() {
			scratch.Require(target.Put(SymlinkTo(link)))

			Expect(link.Get()).To(Reply(Outcome(spec.BrokenLink)))
		})
	})

	DescribeTable("is refused", Requirement("symlink.malformed"),
		func(method string, option func() Option) {
			object := link.Container.Object("object", "old")

			Expect(object.Do(method, option(), With(Metadata{Colour: "blue"}))).To(Reply(Outcome(spec.Invalid)))

			Expect(object.Get()).To(Reply(Reads("old"), HasMetadata(nil)))
		},
		Entry("with a body", http.MethodPut, func() Option { return All(SymlinkTo(target), Data("abc")) }),
		Entry("to a container", http.MethodPut, func() Option { return All(Data(""), Header("X-Symlink-Target", target.Container.Name)) }),
		Entry("by POST", http.MethodPost, func() Option { return Header("X-Symlink-Target", target.Relative()) }),
	)

	It("redirects a POST", Requirement("symlink.post"), func() {
		Expect(link.Post(With(Metadata{Colour: "blue"}))).To(Reply(
			Outcome(spec.Redirected), CarriesPath("Location", "/"+target.AccountName()+target.Path()),
		))

		Expect(link.Head(getSymlink)).To(Reply(HasMetadata(Metadata{Colour: "blue"})))
		Expect(link.Get()).To(Reply(untouched))
	})

	Describe("is itself", Requirement("symlink.write"), func() {
		It("deleted", func() {
			Expect(link.Delete()).To(Reply(Success()))

			Expect(link.Head(getSymlink)).To(Reply(Absent()))
			Expect(target.Get()).To(Reply(untouched))
		})
		It("overwritten", func() {
			Expect(link.Put(Data("abc"))).To(Reply(Success()))

			Expect(link.Get(getSymlink)).To(Reply(Reads("abc"), Lacks("X-Symlink-Target")))
			Expect(target.Get()).To(Reply(untouched))
		})
	})

	Describe("is copied", Requirement("symlink.copy"), func() {
		for _, via := range CopyTransfers {
			DescribeTable(via.Name,
				func(option Option, expected string) {
					to := link.Container.At("copy")

					Expect(via.Send(link, to, option)).To(Reply(Success()))

					scratch.Require(target.Put(Data("abc")))
					Expect(to.Get()).To(Reply(Reads(expected)))
				},
				Entry("as its target", All(), Digits),
				Entry("as itself", getSymlink, "abc"),
			)
		}
	})

	It("is listed with its target", Requirement("symlink.listing"), func() {
		link.Container.Objects("plain")

		Expect(link.Container.Get(In(model.JSON))).To(Reply(
			EntryHas(link.Name, model.Fields{"bytes": "0", "symlink_path": target.SignedPath()}), EntryLacks("plain", "symlink_path"),
		))
	})
})

var _ = Describe("a symlink", Needs(Symlinks, SecondUser), func() {
	var second Second
	BeforeEach(func() { second = scratch.Second() })

	Describe("may cross accounts", Requirement("symlink.account"), Given("acl.read"), func() {
		var target, link Object
		BeforeEach(func() {
			target = scratch.Container(ReadableBy(second.Name)).Object("target", Digits)
			link = second.Container().Object("link", "", SymlinkAcross(target))
		})

		It("to its target", func() { Expect(link.Get()).To(Reply(Reads(Digits))) })
		for _, method := range []string{http.MethodHead, http.MethodGet} {
			It(method+" names the account", func() {
				Expect(link.Do(method, getSymlink)).To(Reply(Carries("X-Symlink-Target-Account", target.AccountName())))
			})
		}
	})

	DescribeTable("gives no right", Requirement("symlink.access"),
		func(link func(target Object) Object) {
			target := scratch.Object(Digits)
			l := link(target)
			to := second.Container().At("copy")

			Expect(l.Get(second.Token())).To(Reply(Denied))
			Expect(l.Head(second.Token())).To(Reply(Denied))
			Expect(ByCopyFrom.Send(l, to, Header("X-Copy-From-Account", l.AccountName()))).To(Reply(Denied))
			Expect(to.Head()).To(Reply(Absent()))
		},
		Entry("in another account", func(target Object) Object { return second.Container().Object("link", "", SymlinkAcross(target)) }),
		Entry("in another container", Given("acl.read"), func(target Object) Object {
			return scratch.Container(ReadableBy(second.Name)).Object("link", "", SymlinkTo(target))
		}),
	)
})
