package website

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a web site's listing", Needs(StaticWeb), Given("acl.public"), func() {
	Describe("links to what is in", Requirement("website.listing"), func() {
		DescribeTable("",
			func(folder string, names ...string) {
				site := newSite(listed, "a", "d/b", "d/c", "d/e/f", "d/e/g", "d0")

				Expect(at(site, folder).Get(Visiting)).To(Reply(LinksBelow(names...)))
			},
			Entry("the root", "", "a", "d/", "d0"), Entry("a folder", "d/", "b", "c", "e/"), Entry("a nested folder", "d/e/", "f", "g"),
		)
		It("a folder that lacks its index", func() {
			site := MarkFolders(newSite(Metadata{"Web-Index": index, "Web-Listings": "true"}, index, "d/a"), "d")

			Expect(at(site, "d/").Get(Visiting)).To(Reply(LinksBelow("a")))
		})
	})

	Describe("escapes", Requirement("website.listing.names"), func() {
		ForEachAwkward(AwkwardNames, func(name string) {
			site := MarkFolders(newSite(listed, name+"/"+name, name+"/"+name+"2/a"), name)

			Expect(at(site, name+"/").Get(Visiting)).To(Reply(LinksBelow(name, name+"2/"), Withholds(`<a href="x">`)))
		})
		It("a name that looks like a URL", func() {
			const name = "javascript:alert(1)"

			Expect(at(newSite(listed, name), "").Get(Visiting)).To(Reply(LinksBelow(name)))
		})
	})

	Describe("has its style sheet", Requirement("website.listing.css"), func() {
		styled := func(sheet string) Container {
			return MarkFolders(newSite(Metadata{"Web-Listings": "true", "Web-Listings-CSS": sheet}, "d/e/a"), "d", "d/e")
		}
		DescribeTable("in",
			func(folder string) {
				site := styled("styles/a b.css")

				Expect(at(site, folder).Get(Visiting)).To(Reply(StyledBy("/" + site.Name + "/styles/a b.css")))
			},
			folders,
		)
		It("at an absolute path", func() {
			sheet := scratch.Unused().At("listing.css").SignedPath()

			Expect(at(styled(sheet), "d/").Get(Visiting)).To(Reply(StyledBy(sheet), Withholds("."+sheet)))
		})
	})

	DescribeTable("shows a label", Requirement("website.listing.label"),
		func(label string) {
			site := MarkFolders(newSite(Metadata{"Web-Listings": "true", "Web-Listings-Label": label}, "d/a"), "d")

			Expect(at(site, "d/").Get(Visiting)).To(Reply(ShowsText(label+"/d/"), Withholds("<b>label")))
		},
		Entry("of a host", "example.com"), Entry("with markup", "<b>label</b> &amp;"),
	)
})
