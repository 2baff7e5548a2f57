package faults

import (
	"html"
	"strings"
)

// Static web sites.

const siteReads = "listObjects getObject"

var (
	atFolder = func(c *Call) bool { return c.slash || strings.HasSuffix(c.Object, "/") }
	visits   = anyOf(anonymous, headerMatches("X-Web-Mode", "true"))
)

// editsPage changes the page that a site gives for a folder.
func editsPage(change func(string) string) Behaviour {
	return when(both(visits, atFolder), editsReplyBody(change))
}

// ignoresSetting stores a site without one of its settings.
func ignoresSetting(name string) Behaviour { return ignores("X-Container-Meta-Web-" + name) }

// inWebModeAsOwner repeats a refused request to a site as its owner.
var inWebModeAsOwner = after(func(c *Call) {
	if refused(c) {
		asOwner(c)
		c.Header, c.Query = c.Header.With("X-Web-Mode", "true"), nil
		c.Forward()
	}
})

var websiteFaults = []Fault{
	{"website.settings", "they are not shown", "headContainer", drops("X-Container-Meta-Web-*")},
	{"website.index", "only the root has one", "getObject", when(atFolder, answers(404))},
	{"website.index", "every folder has the root's", "getObject", when(atFolder, before(func(c *Call) { c.Object, c.slash = "", true }))},
	{"website.index", "HEAD finds none", "headObject", when(atFolder, answers(404))},
	{"website.index", "a listing comes first", "putContainer", when(hasHeader("X-Container-Meta-Web-Listings"), ignoresSetting("Index"))},
	{"website.object", "a folder hides an object", "getObject", when(nameInURLMatches("^d$"), before(func(c *Call) { c.Object += "/" }))},
	{"website.missing", "listings are always on", "putContainer", setsHeader("X-Container-Meta-Web-Listings", "true")},
	{"website.missing", "a missing folder is an empty page", "getObject", when(atFolder, changesStatus(404, 200))},
	{"website.redirect", "Location lacks the slash", siteReads, editsReplyHeader("Location", replace(`/$`, ""))},
	{"website.redirect", "Location is not escaped", "getObject", editsReplyHeader("Location", replace(`%3F`, "?"))},
	{"website.listing", "folders are left out", siteReads, editsPage(replace(`href="[^"]+/"`, ""))},
	{"website.listing", "links repeat the folder", "getObject", editsPage(replace(`href="`, `href="d/`))},
	{"website.listing", "it is plain text", siteReads, when(atFolder, setsReplyHeader("Content-Type", "text/plain"))},
	{"website.listing.names", "names are not escaped", "getObject", editsPage(html.UnescapeString)},
	{"website.listing.names", "links are not percent-encoded", "getObject", editsPage(replace(`(?i)%3F`, "?"))},
	{"website.listing.names", "a name may be a link's scheme", "listObjects", editsPage(replace(`(?i)href="(\./)?javascript(%3A|:)`, `href="javascript:`))},
	{"website.listing.css", "it is relative to the folder", "getObject", editsPage(replace(`href="[^"]*styles/`, `href="styles/`))},
	{"website.listing.css", "an absolute path is taken for a name", "putContainer", editsHeader("X-Container-Meta-Web-Listings-CSS", replace(`^/v1`, "v2"))},
	{"website.listing.label", "it is ignored", "putContainer", ignoresSetting("Listings-Label")},
	{"website.listing.label", "it is not escaped", "getObject", editsPage(html.UnescapeString)},
	{"website.error", "the page has status 200", "getObject", changesStatus(404, 200)},
	{"website.error", "a 401 has none", "listObjects", afterStatus(401, func(c *Call) { c.Reply.Body = "Unauthorized" })},
	{"website.directory", "the setting is ignored", "putContainer", ignoresSetting("Directory-Type")},
	{"website.directory", "an object with data is a folder too", "putObject", when(headerMatches("Content-Type", "directory"), before(func(c *Call) { c.Body = "" }))},
	{"website.mode", "a token gets the site", siteReads, setsHeader("X-Web-Mode", "true")},
	{"website.mode", "any value turns it on", siteReads, editsHeader("X-Web-Mode", always("true"))},
	{"website.mode.no-site", "it gets the API's listing", "listObjects", ignores("X-Web-Mode")},
	{"website.private", "a folder's page needs no right", "getObject", when(not(hasParameter("temp_url_sig")), inWebModeAsOwner)},
	{"website.private", "the root's page needs no right", "listObjects", when(not(hasParameter("temp_url_sig")), inWebModeAsOwner)},
	{"website.private", "a signature lists any folder", "getObject", when(hasParameter("temp_url_sig"), inWebModeAsOwner)},
	{"website.signed", "links lack the signature", "getObject", editsPage(replace(`\?temp_url[^"]*`, ""))},
	{"cross.website", "a static manifest is served as its JSON", "listObjects", when(both(visits, atFolder), afterSuccess(func(c *Call) {
		asOwner(c)
		c.Object = "index"
		c.Query.Set("multipart-manifest", "get")
		c.Forward()
	}))},
}
