package objectversion

import (
	"fmt"
	"slices"
	"strconv"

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

// putVersions stores a version for each name in a new container, and returns them in that order.
func putVersions(names ...string) (Container, []KeptVersion) {
	container := VersionedContainer()
	var versions []KeptVersion
	for _, name := range names {
		versions = append(versions, PutVersion(container.At(name), name))
	}
	return container, versions
}

// expectPages pages through the versions, and expects to find those of the whole listing in its order.
func expectPages(container Container, limit int, versions []KeptVersion, options ...Option) {
	GinkgoHelper()
	scratch.Settle()
	whole := container.Get(EveryVersion, All(options...))
	Expect(whole).To(Reply(KeepsVersions(keys(versions...)...)))
	listing, _ := whole.Listing() // The expectation has parsed it.

	rest, after := VersionKeys(listing), All()
	for {
		page := rest[:min(limit, len(rest))]
		Expect(container.Get(EveryVersion, All(options...), Query("limit", strconv.Itoa(limit)), after)).To(Reply(ListsVersionKeys(page...)))
		if len(page) == 0 {
			return
		}
		last := page[len(page)-1]
		rest, after = rest[len(page):], All(After(last.Name), Query("version_marker", last.ID))
	}
}

var _ = Describe("a listing of versions", versioning, func() {
	Describe("describes", Requirement("objectversion.list"), func() {
		It("each version", func() {
			h := newHistory()
			entry := func(v KeptVersion, contentType, latest string) Expectation {
				return KeepsVersionLike(v.Name, model.Fields{
					"version_id": v.ID, "is_latest": latest, "content_type": contentType, "bytes": strconv.Itoa(len(v.Data)), "hash": model.MD5(v.Data),
				})
			}

			Expect(h.Container.Get(EveryVersion)).To(Reply(
				Lists(h.Name, h.Name), entry(h.current, "audio/x-test", "true"), entry(h.earlier, "image/x-test", "false"),
			))
		})

		It("a hidden version as not the latest", func() {
			h := newHistory()
			scratch.Require(h.Delete())

			Expect(h.Container.Get(EveryVersion)).To(Reply(KeepsVersionLike(h.Name, model.Fields{"version_id": h.current.ID, "is_latest": "false"})))
		})

		It("an empty container", func() {
			Expect(VersionedContainer().Get(EveryVersion)).To(Reply(Lists()))
		})
	})

	Describe("heeds", Requirement("objectversion.list.options"), func() {
		var container Container
		var v []KeptVersion
		BeforeEach(func() { container, v = putVersions("a", "a", "d/x", "d/x", "d/y/z", "e") })
		list := func(options ...Option) *Response { return container.Get(EveryVersion, All(options...)) }

		It("prefix", func() { Expect(list(Query("prefix", "d/"))).To(Reply(KeepsVersions(keys(v[2:5]...)...))) })

		It("marker", func() { Expect(list(After("d/x"))).To(Reply(KeepsVersions(keys(v[4:]...)...))) })

		It("delimiter", func() {
			Expect(list(Query("delimiter", "/"))).To(Reply(Lists("a", "a", "d/", "e"), Subdirs("d/")))
			Expect(list(Query("delimiter", "/"), Query("prefix", "d/"))).To(Reply(Lists("d/x", "d/x", "d/y/"), Subdirs("d/y/")))
		})

		It("delimiter where every object is hidden", func() {
			scratch.Require(v[4].Delete())

			Expect(list(Query("delimiter", "/"), Query("prefix", "d/"))).To(Reply(Lists("d/x", "d/x", "d/y/"), Subdirs("d/y/")))
		})
	})

	Describe("has pages", Requirement("objectversion.list.pages"), func() {
		names := []string{"a", "b", "a", "a", "c", "c"}

		for _, limit := range []int{1, 2, 4} {
			It(fmt.Sprint("of ", limit), func() {
				container, versions := putVersions(names...)

				expectPages(container, limit, append(versions, hide(container.At("b"))))
			})
		}

		It("in reverse", Given("container.list.reverse"), func() {
			container, versions := putVersions(names...)

			expectPages(container, 2, versions, Query("reverse", "true"))
		})

		It("that end at an object without an id", func() {
			container, versions := putVersions(names...)
			EnableVersions(container, false)

			expectPages(container, 1, append(versions, putNull(container.At("b"), Digits)))
		})
	})

	Describe("is in order", Requirement("objectversion.list.order"), func() {
		// A server that joins the id to the name can sort "a" after the names that start with it.
		var container Container
		var expected []VersionKey
		BeforeEach(func() {
			var v []KeptVersion
			container, v = putVersions("a/b", "a", "a b", "a0", "a", "a/b")
			expected = keys(v[4], v[1], v[2], v[5], v[0], v[3])
		})

		It("forwards", func() { Expect(container.Get(EveryVersion)).To(Reply(ListsVersionKeys(expected...))) })

		It("in reverse", Given("container.list.reverse"), func() {
			slices.Reverse(expected)

			Expect(container.Get(EveryVersion, Query("reverse", "true"))).To(Reply(ListsVersionKeys(expected...)))
		})
	})

	Describe("is only in JSON", Requirement("objectversion.list.format"), func() {
		It("by default", func() {
			h := newHistory()

			Expect(h.Container.Get(RawQuery("versions"), ReadAs(model.JSON))).To(Reply(MediaType("application/json"), Lists(h.Name, h.Name)))
		})

		DescribeTable("and not in",
			func(format Option) {
				Expect(VersionedContainer().Get(RawQuery("versions"), format)).To(Reply(Outcome(spec.NotAcceptable)))
			},
			Entry("text", Accepting(model.Text)),
			Entry("XML", In(model.XML)),
		)
	})
})
