package faults

import "slices"

// Large objects in detail.

func largeDetailFaults(area, mark string) []Fault {
	isLarge := storedWith(mark)
	return []Fault{
		{area + ".conditions", "HEAD passes over them", "headObject", when(isLarge, ignores("If-*"))},
		{area + ".range.edges", "a range that ends past the end gets 416", "getObject", when(both(headerMatches("Range", `\d-9{8}$`), isLarge), answers(416))},
		{area + ".copy.options", "a range is passed over", "putObject", when(sourceHas(mark), ignores("Range"))},
		{area + ".referrer", "the segments are read without it", "getObject", when(isLarge, ignores("Referer"))},
	}
}

var manifestFaults = slices.Concat(largeDetailFaults("dlo", "X-Object-Manifest"), largeDetailFaults("slo", "X-Static-Large-Object"), []Fault{
	{"dlo.post", "the header is passed over", "postObject", ignores("X-Object-Manifest")},
	{"dlo.own-data", "it is never a segment", "putObject", when(hasHeader("X-Object-Manifest"), before(func(c *Call) { c.Body = "" }))},
	{"dlo.empty", "a missing container gets 409", objectReads, when(storedWith("X-Object-Manifest"), changesStatus(404, 409))},
	{"dlo.spelling", "a plus is a space", "putObject", editsHeader("X-Object-Manifest", replace(`\+`, "%20"))},

	{"slo.put.json", "null is an ETag", "putObject", editsManifest(`"etag": null`, `"etag": "null"`)},
	{"slo.put.lenient", "If-None-Match is passed over", "putObject", when(putsManifest, ignores("If-None-Match"))},
	{"slo.put.status", "an unknown key is passed over", "putObject", editsManifest(`, "teag": "0"`, "")},
	{"slo.put.errors", "names are not escaped", "putObject", afterStatus(400, func(c *Call) { c.Reply.Body = replace(`%C3%A9`, "é")(c.Reply.Body) })},
	{"slo.put.header", "it is passed over", "putObject postObject", ignores("X-Static-Large-Object")},
	{"slo.put.size", "spaces do not count", "putObject", editsManifest(` +$`, "")},
	{"slo.heartbeat", "a failure is reported as a success", "putObject", when(hasParameter("heartbeat"), editsReplyBody(replace(`400 Bad Request`, "201 Created")))},
	{"slo.range.parts", "a range takes the byte after it too", "putObject", editsManifest(`"range":"0-2"`, `"range":"0-3"`)},
	{"slo.manifest.reply", "it has the object's type", objectReads, when(asksForManifest, setsReplyHeader("Content-Type", "image/x-test"))},
	{"slo.manifest.details", "a nested manifest is not marked", "getObject", when(asksForManifest, editsReplyBody(replace(`,"sub_slo":true`, "")))},
	{"slo.listing.etag", "it is bare", "listObjects", editsReplyBody(replace(`\\"(\w{32})\\"`, "$1"))},
	{"slo.nested.depth", "nine is the most", "getObject", when(nameInURLMatches(`^10$`), answers(409))},
	{"slo.segment.kinds", "a symlink is refused", "putObject", when(both(putsManifest, bodyMatches(`/link"`)), answers(400))},
	{"slo.broken.status", "404", "getObject", changesStatus(409, 404)},
	{"slo.delete.report", "an ordinary object is deleted", "deleteObject", when(both(deletesSegments, not(storedWith("X-Static-Large-Object"))), func(c *Call) {
		c.Forward()
		c.Send("DELETE", c.Container, c.Object, "")
	})},
})
