package website

import (
	"net/http"
	"net/url"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// signedPrefix returns the parameters of a temporary URL for all the site's names with a prefix.
func signedPrefix(site Container, prefix string) Option {
	signature := NewSigner(KeyHolder(site), "Temp-URL-Key").Sign(http.MethodGet, FutureExpiry, "prefix:"+site.At(prefix).SignedPath())
	return All(SignedQuery(signature, FutureExpiry), Query("temp_url_prefix", prefix), Browsing())
}

// queryOfLink returns the query of the page's link to a name, or "".
func queryOfLink(reply *Response, name string) string {
	page, _ := model.ParsePage(reply.Body) // The check has parsed it already.
	for _, link := range page.Links {
		if to, err := url.Parse(link.Reference); err == nil && strings.HasSuffix(to.Path, name) {
			return to.RawQuery
		}
	}
	return ""
}

var _ = Describe("a web site", Needs(StaticWeb), Given("acl.public"), func() {
	const secret = "unlisted-name"
	keepsSecret := Both(Refusal(), Withholds(secret))

	Describe("does not show", Requirement("website.private"), func() {
		DescribeTable("the index of a private container at",
			func(folder string) {
				site := scratch.Container(With(indexed))
				site.Object(folder+index, secret)

				Expect(at(site, folder).Get(Visiting)).To(Reply(keepsSecret))
			},
			folders[:2],
		)
		DescribeTable("a listing without .rlistings at",
			func(folder string) {
				site := withPages(scratch.Container(ReadableBy(".r:*"), With(listed)), folder+secret)

				Expect(at(site, folder).Get(Visiting)).To(Reply(keepsSecret))
			},
			folders[:2],
		)
		It("the error page of a private container", func() {
			site := scratch.Container(With(Metadata{"Web-Index": index, "Web-Error": "error.html"}))
			site.Object("401error.html", secret)

			Expect(at(site, "").Get(Visiting)).To(Reply(keepsSecret))
		})
		It("itself to another account with X-Web-Mode", Needs(SecondUser), func() {
			site := withPages(scratch.Container(With(listed)), "d/"+secret)

			Expect(at(site, "").Get(inWebMode, scratch.Second().Token())).To(Reply(Denied))
			Expect(at(site, "d/").Get(inWebMode, scratch.Second().Token())).To(Reply(keepsSecret))
		})
		It("a folder outside a signed prefix", Needs(TemporaryURLs), SetsKey(), Given("tempurl.prefix"), func() {
			site := withPages(scratch.Container(With(listed)), "d/a", "e/"+secret)

			// The root is not tried, because a signed request for a container crashes radosgw 16.
			Expect(at(site, "e/").Get(signedPrefix(site, "d/"))).To(Reply(keepsSecret))
		})
	})

	It("lists a signed prefix with signed links", Requirement("website.signed"), Needs(TemporaryURLs), SetsKey(), Given("tempurl.prefix"), func() {
		site := withPages(scratch.Container(With(listed)), "d/a", "d/e/b")
		listing := at(site, "d/").Get(signedPrefix(site, "d/"))
		if listing.Status/100 == 4 {
			scratch.Skip("the server lists no folder at a temporary URL, which only newer ones do")
		}
		Expect(listing).To(Reply(LinksBelow("a", "e/")))

		Expect(at(site, "d/a").Get(Visiting, RawQuery(queryOfLink(listing, "a")))).To(Reply(Reads(pageOf("d/a"))))
		Expect(at(site, "d/e/").Get(Visiting, RawQuery(queryOfLink(listing, "e/")))).To(Reply(LinksBelow("b")))
	})
})
