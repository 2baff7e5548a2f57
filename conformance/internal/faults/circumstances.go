package faults

import "strings"

// Faults in one kind of write under one circumstance, and faults that one input brings out.

var circumstanceFaults = []Fault{
	{"cross.write.over", "a copy over an object is lost", "copyObject", when(copiesOver, answers(201))},
	{"cross.write.headers", "a copy drops the encoding that is sent", "copyObject", ignores("Content-Encoding")},
	{"cross.write.archive", "a static manifest archives nothing", "putObject", when(putsManifest, skipsArchiving)},
	{"cross.write.acl", "only the owner may make a symlink", "putObject", when(both(hasHeader("X-Symlink-Target"), bySecondUser), answers(403))},
	{"cross.write.reader", "a reader may write a manifest", "putObject", when(putsManifest, before(asOwner))},
	{"cross.write.shared", "only the owner may send a form", "postObject", when(both(isForm, byNonOwner), answers(403))},
	{"cross.write.chunked", "a manifest or a hashmap needs a length", "putObject", when(both(sentInChunks, anyOf(putsManifest, hasParameter("hashmap"))), answers(411))},
	{"cross.write.continue", "a manifest gets no 100", Continue, when(putsManifest, answers(0))},
	{"cross.write.expiry", "a copy takes no expiry", "copyObject", ignores("X-Delete-After")},
	{"cross.write.if-none-match", "a manifest ignores the condition", "putObject", when(putsManifest, ignores("If-None-Match"))},
	{"cross.write.limits", "a copy cuts a long value", "copyObject", editsHeader("X-Object-Meta-*", replace(`^(.{200}).+`, "$1"))},
	{"cross.write.origin", "the reply to a copy has no CORS headers", "copyObject", drops("Access-Control-*")},
	{"cross.write.reply", "the reply to a copy has no Last-Modified", "copyObject", drops("Last-Modified")},

	{"request.malformed.value", "a marker that is not UTF-8 is an error", "listObjects", when(func(c *Call) bool {
		return strings.Contains(c.Query.Get("marker"), "\xff")
	}, answers(500))},
	{"request.malformed.json", "a number in place of the document is an error", "putObject", when(bodyMatches(`^1\.5$`), answers(500))},
	{"request.missing.any-input", "a range of a missing object is an error", "getObject", when(hasHeader("Range"), changesStatus(404, 500))},
	{"request.foreign.any-input", "anyone may list with a delimiter", "listObjects", when(hasParameter("delimiter"), before(asOwner))},

	{"reply.refusal.cause", "a 412 has a stock text", "*", afterStatus(412, func(c *Call) { c.Reply.Body = "Precondition Failed" })},
	{"reply.refusal.charset", "a 409 has a bare type", "*", afterStatus(409, func(c *Call) { c.Reply.Header = c.Reply.Header.With("Content-Type", "text/html") })},
	{"reply.refusal.limit", "a 400 has a stock text", "putObject", afterStatus(400, func(c *Call) { c.Reply.Body = "Bad Request" })},
	{"slo.manifest.charset", "it is Latin-1", "getObject", when(asksForManifest, editsReplyHeader("Content-Type", replace(`utf-8`, "iso-8859-1")))},
	{"request.bystander", "an unknown parameter is refused", "deleteObject putObject", when(hasParameter("_"), answers(400))},
	{"value.long-header", "a long disposition is cut", "putObject", editsHeader("Content-Disposition", replace(`^(.{256}).+`, "$1"))},
	{"request.missing.private", "a stranger is told that an object is missing", "deleteObject", when(nameInURLMatches("^missing$"), answers(404))},
	{"reply.no-content", "the 204 of a delete is chunked", "deleteObject", setsReplyHeader("Transfer-Encoding", "chunked")},
	{"reply.allow", "Allow lacks DELETE", "*", editsReplyHeader("Allow", replace(`DELETE`, "GET"))},
}

// copiesOver is true of a copy whose destination exists.
func copiesOver(c *Call) bool {
	_, to, _ := c.transferEnds()
	return headAt(c, to).Status/100 == 2
}
