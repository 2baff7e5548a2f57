package faults

// Versions, listings of a past time, and purges.

var listsVersions = parameterMatches("version", "^list$")

var versionFaults = []Fault{
	{"versions.new", "the reply names the old one", "postObject", func(c *Call) {
		editsReplyHeader("X-Object-Version", always(c.Current().Header.Get("X-Object-Version")))(c)
	}},
	{"versions.read", "the metadata is the present one", "headObject", when(hasParameter("version"), afterSuccess(func(c *Call) {
		c.Reply.Header = without(c.Reply.Header, "X-Object-Meta-*")
		for _, f := range c.Current().Header {
			if nameMatches("X-Object-Meta-*")(f) {
				c.Reply.Header = append(c.Reply.Header, f)
			}
		}
	}))},
	{"versions.read", "a range is of the present data", "getObject", when(hasHeader("Range"), ignoresParameter("version"))},
	{"versions.unknown", "the current one is served", "getObject", afterStatus(404, ignoresParameter("version"))},
	{"versions.list", "the first is left out of XML", "getObject", when(listsVersions, editsReplyBody(replace(`(<object[^>]*>)\s*<version.*?</version>`, "$1")))},
	{"versions.list", "the times are all 0", "getObject", when(listsVersions, editsReplyBody(replace(`"\d{10}\.\d+"`, `"0"`)))},
	{"versions.times", "Last-Modified is the version's", "headObject", afterSuccess(func(c *Call) {
		rewrite(c.Reply.Header, "Last-Modified", always(c.Reply.Header.Get("X-Object-Version-Timestamp")))
	})},
	{"versions.author", "it is always the owner", "putObject", before(asOwner)},
	{"versions.source", "an object is not restored onto itself", "copyObject", when(ontoItsSource, ignores("X-Source-Version"))},

	{"until.objects", "the counters are the present ones", "headContainer", ignoresParameter("until")},
	{"until.objects", "XML is of the present", "listObjects", when(wantsXML, ignoresParameter("until"))},
	{"until.containers", "JSON is of the present", "listContainers", when(wantsJSON, ignoresParameter("until"))},
	{"until.timestamp", "the account's is years early", "headAccount", editsReplyHeader("X-Account-Until-Timestamp", replace(`\d{4}`, "2011"))},
	{"until.timestamp", "it is the latest change", "headContainer", after(func(c *Call) {
		rewrite(c.Reply.Header, "X-Container-Until-Timestamp", always(c.Reply.Header.Get("Last-Modified")))
	})},
	{"purge.object", "later versions go too", "deleteObject", editsParameter("until", plus(1000))},
	{"purge.object", "the delimiter wins", "deleteObject", when(hasParameter("delimiter"), ignoresParameter("until"))},
	{"purge.object", "the whole container is purged", "deleteObject", when(hasParameter("until"), before(func(c *Call) { c.Object = "" }))},
	{"purge.object", "the names beneath are purged too", "deleteObject", when(both(hasParameter("until"), hasParameter("delimiter")), after(func(c *Call) {
		beneath := c.Clone()
		beneath.Object += "/a"
		beneath.Forward()
	}))},
	{"purge.container", "nothing goes", "deleteContainer", when(hasParameter("until"), answers(204))},
	{"purge.container", "later versions go too", "deleteContainer", editsParameter("until", plus(1000))},
	{"purge.deleted", "the history stays", "deleteContainer", answers(204)},
}
