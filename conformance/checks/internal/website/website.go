package website

import (
	"fmt"
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

const (
	index    = "index.html"
	htmlType = "text/html"
)

var (
	indexed = Metadata{"Web-Index": index}
	listed  = Metadata{"Web-Listings": "true"}

	inWebMode = All(Header("X-Web-Mode", "true"), Browsing())
)

// newSite returns a public container with these settings, and an HTML object for each name, whose
// data is "page " and its name.
func newSite(settings Metadata, names ...string) Container {
	return withPages(scratch.Container(PublicSite(settings)), names...)
}

func withPages(site Container, names ...string) Container {
	for _, name := range names {
		site.Object(name, pageOf(name), Header("Content-Type", htmlType))
	}
	scratch.Settle()
	return site
}

func pageOf(name string) string { return "page " + name }

// at returns a path of a site. The empty path is its root, with a final slash.
func at(site Container, path string) Resource {
	if path == "" {
		return site.WithTrailingSlash()
	}
	return site.At(path).Resource
}

func servesPage(name string) Expectation { return Both(Reads(pageOf(name)), MediaType(htmlType)) }

// describesPage expects the reply to a HEAD of a page.
func describesPage(name string) Expectation {
	return Both(Status(http.StatusOK), MediaType(htmlType), CarriesNumber("Content-Length", len(pageOf(name))))
}

func addsSlash(folder Resource) Expectation {
	return Both(Outcome(spec.Redirected), CarriesPath("Location", folder.Path()+"/"))
}

var folders = []TableEntry{Entry("the root", ""), Entry("a folder", "d/"), Entry("a nested folder", "d/e/")}

var _ = Describe("a web site", Needs(StaticWeb), Given("acl.public"), func() {
	DescribeTable("has the settings of a", Requirement("website.settings"),
		func(method string) {
			settings := Metadata{
				"Web-Index": index, "Web-Listings": "true", "Web-Listings-CSS": "listing.css", "Web-Listings-Label": "example.com",
				"Web-Error": "error.html", "Web-Directory-Type": "text/directory",
			}
			container := scratch.Container()

			Expect(container.Do(method, With(settings))).To(Reply(Success()))

			Expect(container.Head()).To(Reply(HasMetadata(settings)))
		},
		Entry("PUT", http.MethodPut), Entry("POST", http.MethodPost),
	)

	Describe("serves the index of", Requirement("website.index"), func() {
		DescribeTable("",
			func(folder string) {
				site := newSite(indexed, index, "d/"+index, "d/e/"+index)

				Expect(at(site, folder).Get(Visiting)).To(Reply(servesPage(folder + index)))
				Expect(at(site, folder).Head(Visiting)).To(Reply(describesPage(folder + index)))
			},
			folders,
		)
		It("a folder that could be listed", func() {
			site := newSite(Metadata{"Web-Index": index, "Web-Listings": "true"}, "d/"+index)

			Expect(at(site, "d/").Get(Visiting)).To(Reply(servesPage("d/" + index)))
		})
		It("a Greek name", func() {
			site := newSite(Metadata{"Web-Index": "αρχή.html"}, "φάκελος/αρχή.html")

			Expect(at(site, "φάκελος/").Get(Visiting)).To(Reply(servesPage("φάκελος/αρχή.html")))
		})
	})

	It("serves an object that is also a folder", Requirement("website.object"), func() {
		site := newSite(Metadata{"Web-Index": index, "Web-Listings": "true"}, "d", "d/"+index)

		Expect(at(site, "d").Get(Visiting)).To(Reply(servesPage("d")))
		Expect(at(site, "d/"+index).Get(Visiting)).To(Reply(servesPage("d/" + index)))
	})

	DescribeTable("has nothing at", Requirement("website.missing"),
		func(settings Metadata, path string) {
			Expect(at(newSite(settings, "dir/page"), path).Get(Visiting)).To(Reply(Absent(), Withholds("dir/page")))
		},
		Entry("a root without its index", indexed, ""),
		Entry("a folder without its index", indexed, "dir/"),
		Entry("a folder whose listings are false", Metadata{"Web-Listings": "false"}, "dir/"),
		Entry("a missing object", indexed, "missing"),
		Entry("a missing folder", listed, "missing/"),
		Entry("the start of a folder's name", listed, "di"),
	)

	Describe("redirects", Requirement("website.redirect"), func() {
		for kind, settings := range map[string]Metadata{"an index": indexed, "listings": listed} {
			It("its root with "+kind, func() {
				site := newSite(settings, index)

				Expect(site.Get(Visiting)).To(Reply(addsSlash(site.Resource)))
				Expect(site.Head(Visiting)).To(Reply(addsSlash(site.Resource)))
			})
			It("a folder with "+kind, func() {
				folder := at(newSite(settings, "d/e/"+index), "d/e")

				Expect(folder.Get(Visiting)).To(Reply(addsSlash(folder)))
				Expect(folder.Head(Visiting)).To(Reply(addsSlash(folder)))
			})
		}
		It("a folder whose name needs escaping", func() {
			const name = "φ ?#%41"
			folder := at(newSite(indexed, name+"/"+index), name)

			Expect(folder.Get(Visiting)).To(Reply(addsSlash(folder), CarriesLike("Location", `^[^?# ]+$`, "an escaped path"), InASCII("Location")))
		})
	})

	Describe("has an error page", Requirement("website.error"), func() {
		settings := Metadata{"Web-Index": index, "Web-Error": "error.html"}
		hasErrorPage := func(status int) Expectation {
			return Both(Status(status), BodyMatches(fmt.Sprintf(`^page %derror\.html$`, status), "the error page"), MediaType(htmlType))
		}
		DescribeTable("for",
			func(path string) {
				site := newSite(settings, "401error.html", "404error.html", "d/page")

				Expect(at(site, path).Get(Visiting)).To(Reply(hasErrorPage(http.StatusNotFound)))
			},
			Entry("a missing object", "d/missing"), Entry("a folder without its index", "d/"), Entry("a root without its index", ""),
		)
		It("for a listing that the ACL does not allow", func() {
			site := scratch.Container(ReadableBy(".r:*"), With(Metadata{"Web-Listings": "true", "Web-Error": "error.html"}))

			Expect(at(withPages(site, "401error.html", "404error.html"), "").Get(Visiting)).To(Reply(hasErrorPage(http.StatusUnauthorized)))
		})
		It("only if the object exists", func() {
			Expect(at(newSite(settings, "401error.html"), "missing").Get(Visiting)).To(Reply(Absent(), Withholds(pageOf("401error.html"))))
		})
	})

	Describe("takes for a folder", Requirement("website.directory"), func() {
		const standard, own = "application/directory", "text/directory"
		DescribeTable("",
			func(setting, markerType, data string, isFolder bool) {
				settings := Metadata{"Web-Index": index}
				if setting != "" {
					settings["Web-Directory-Type"] = setting
				}
				site := newSite(settings, "d/"+index)
				marker := site.Object("d", data, Header("Content-Type", markerType))

				if isFolder {
					Expect(marker.Get(Visiting)).To(Reply(Either(addsSlash(marker.Resource), servesPage("d/"+index))))
				} else {
					Expect(marker.Get(Visiting)).To(Reply(Reads(data)))
				}
			},
			Entry("an object of the default type", "", standard, "", true),
			Entry("an object of its own type", own, own, "", true),
			Entry("no object of another type", "", own, "", false),
			Entry("no object of the default type if it has its own", own, standard, "", false),
			Entry("no object with data", "", standard, Digits, false),
		)
	})

	Describe("answers a token", Requirement("website.mode"), func() {
		DescribeTable("as the API",
			func(mode Option) {
				site := newSite(indexed, index, "d/"+index)

				Expect(site.Get(mode)).To(Reply(Lists("d/"+index, index)))
				Expect(at(site, "d/").Get(mode)).To(Reply(Absent()))
			},
			Entry("by default", All()), Entry("if X-Web-Mode is false", Header("X-Web-Mode", "false")),
		)
		DescribeTable("with X-Web-Mode as a site at",
			func(folder string) {
				site := withPages(scratch.Container(With(indexed)), folder+index)

				Expect(at(site, folder).Get(inWebMode)).To(Reply(servesPage(folder + index)))
				Expect(at(site, folder).Head(inWebMode)).To(Reply(describesPage(folder + index)))
			},
			folders[:2],
		)
	})

	It("is not made by X-Web-Mode alone", Requirement("website.mode.no-site"), func() {
		Expect(withPages(scratch.Container(), index).Get(inWebMode)).To(Reply(Absent()))
	})
})
