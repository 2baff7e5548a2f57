package faults

import "strings"

// The details of listings under the Swift profiles.

const listingsAndHeads = listings + " headAccount headContainer"

// repairsParameters drops the bytes of each parameter that are not UTF-8.
var repairsParameters = before(func(c *Call) {
	for name := range c.Query {
		c.Query.Set(name, strings.ToValidUTF8(c.Query.Get(name), ""))
	}
})

var listingDetailFaults = []Fault{
	{"listing.type", "there is no charset", listingsAndHeads, editsReplyHeader("Content-Type", replace(`;.*`, ""))},
	{"listing.accept", "qualities are ignored", listings, editsHeader("Accept", replace(`;q=[\d.]+`, ""))},
	{"listing.unacceptable", "HEAD takes any Accept", "headContainer", ignores("Accept")},
	{"listing.vary", "there is no Vary", listings, drops("Vary")},
	{"listing.xml", "the declaration has single quotes", listings, editsReplyBody(replace(`^<\?xml.*?\?>`, "<?xml version='1.0' encoding='UTF-8'?>"))},
	{"listing.time", "times are in whole seconds", listings, editsReplyBody(replace(`(:\d\d)\.\d{6}`, "$1"))},
	{"listing.control-characters", "they are left out", listings, editsReplyBody(replace(`\\u0001`, ""))},
	{"listing.headers", "there is no Accept-Ranges", "headAccount", drops("Accept-Ranges")},
	{"listing.unused", "an account without containers is missing", "listContainers", afterIf(
		func(c *Call) bool { return c.Reply.Header.Get("X-Account-Container-Count") == "0" }, func(c *Call) { c.Reply.Status = 404 },
	)},
	{"listing.limit.zero", "it is no limit", "listObjects", when(parameterMatches("limit", "^0$"), ignoresParameter("limit"))},
	{"listing.limit.beyond", "it is lowered", listings, editsParameter("limit", replace(`^10001$`, "10000"))},
	{"listing.parameter.empty", "an empty limit is 0", listings, editsParameter("limit", replace(`^$`, "0"))},
	{"listing.parameter.encoding", "the bad bytes are dropped", listings, repairsParameters},
	{"listing.parameter.spelling", "a plus stays a plus", listings, editsParameter("prefix", replace(` `, "+"))},
	{"listing.delimiter", "only its first character counts", listings, editsParameter("delimiter", replace(`^(.).+`, "$1"))},
	{"listing.reverse", "a marker overrides the prefix", listings, when(both(hasParameter("reverse"), hasParameter("marker")), ignoresParameter("prefix"))},
	{"listing.path", "an empty path is no path", "listObjects", when(parameterMatches("path", "^$"), ignoresParameter("path"))},
}
