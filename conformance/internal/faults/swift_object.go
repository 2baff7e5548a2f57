package faults

import "strconv"

// Plain objects and copies under the Swift profiles.

// matchesDestination applies the If-Match of a PUT to the object at its URL.
func matchesDestination(c *Call) {
	if c.Header.Get("If-Match") != strconv.Quote(c.Current().Header.Get("ETag")) {
		c.Answer(412)
		return
	}
	ignores("If-Match")(c)
}

var swiftObjectFaults = []Fault{
	{"object.put.etag.match", "a chunked upload never matches", "putObject", when(both(sentInChunks, hasHeader("ETag")), answers(422))},
	{"object.put.etag.quoted", "quotes are part of the ETag", "putObject", when(headerMatches("ETag", `"`), answers(422))},
	{"object.put.untyped", "411", "putObject", when(not(hasHeader("Content-Type")), answers(411))},
	{"object.type.guess", "nothing is guessed", "putObject", when(not(hasHeader("Content-Type")), setsHeader("Content-Type", "application/octet-stream"))},
	{"object.type.detect", "false is true", "putObject", editsHeader("X-Detect-Content-Type", always("true"))},
	{"object.meta.type", "the type stays", "postObject", ignores("Content-Type")},
	{"object.meta.none", "the keys stay", "postObject", when(not(hasHeader("X-Object-Meta-*")), keeps("X-Object-Meta-*"))},
	{"object.put.if-none-match", "412, but it lands", "putObject", when(not(hasHeader("Expect")),
		appliesDespite(412, func(c *Call) { c.Header = c.Header.Without("If-None-Match") }))},
	{"object.put.if-none-match", "417 for an upload that waits", "putObject", when(both(hasHeader("Expect"), hasHeader("If-None-Match")), answers(417))},
	{"object.put.continue", "the server says nothing", Continue, answers(0)},
	{"object.put.continue.refused", "the body is always asked for", Continue, answers(100)},
	{"object.put.continue.refused", "If-None-Match waits for the body", Continue, when(hasHeader("If-None-Match"), answers(100))},
	{"object.put.too-large", "the body is asked for", Continue, answers(100)},
	{"object.put.timeout", "what came is stored", "putObject", before(func(c *Call) { c.Waiting = false })},
	{"object.head.conditions", "they are passed over", "headObject", ignores("If-*")},
	{"object.get.data", "Accept is held against the object", "getObject", when(headerMatches("Accept", "xml"), answers(406))},
	{"object.etag.bare", "it is quoted", "getObject", editsReplyHeader("ETag", strconv.Quote)},
	{"object.range.blocks", "only the first 128 KiB are reached", "getObject", editsHeader("Range", replace(`=\d{6}-`, "=0-"))},
	{"object.range.limit.within", "49 at most", "getObject", when(headerMatches("Range", `(,.*){49}`), answers(416))},
	{"object.range.limit.beyond", "the first fifty are served", "getObject", editsHeader("Range", replace(`^((?:[^,]*,){49}[^,]*),.*`, "$1"))},

	{"copy.path.relative", "it is refused", "copyObject", when(headerMatches("Destination", `^[^/]`), answers(400))},
	{"copy.path.decode", "it is taken as it is", "copyObject", editsHeader("Destination", replace(`%`, "%25"))},
	{"copy.metadata.kept", "a copy starts afresh", "copyObject", setsHeader("X-Fresh-Metadata", "true")},
	{"copy.metadata.fresh", "what is sent goes too", "copyObject", when(hasHeader("X-Fresh-Metadata"), ignores("X-Object-Meta-*"))},
	{"copy.reply", "the destination is named", "copyObject", editsReplyHeader("X-Copied-From", always("other"))},
	{"copy.range", "it is one short", "putObject", editsHeader("Range", replace(`-5`, "-4"))},
	{"copy.conditions", "they are ignored", "putObject copyObject", when(anyCopy, ignores("If-*"))},
	{"copy.conditions", "304, but the copy is made", "copyObject", appliesDespite(304, func(c *Call) { c.Header = without(c.Header, "If-*") })},
	{"copy.conditions", "If-Match is compared with the destination", "putObject", when(both(viaCopyFrom, hasHeader("If-Match")), matchesDestination)},
	{"copy.account", "it is refused", "putObject", when(hasHeader("X-Copy-From-Account"), answers(403))},
	{"copy.access", "a writer may copy from anywhere", "putObject", when(viaCopyFrom, asOwnerIfRefused)},
	{"copy.access", "403, but it lands", "copyObject", appliesDespite(403, asOwner)},
}
