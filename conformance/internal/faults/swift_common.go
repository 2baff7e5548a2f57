package faults

import "slices"

// Tokens, ids, listings and metadata under the Swift profiles.

func swiftListingFaults(level, op string) []Fault {
	return []Fault{
		{level + ".list.text-type", "it is HTML", op, editsReplyHeader("Content-Type", replace(`text/plain`, "text/html"))},
		{level + ".list.plain", "Accept wins over plain", op, when(parameterMatches("format", "plain"), ignoresParameter("format"))},
		{level + ".list.end-marker", "the end marker is listed", op, editsParameter("end_marker", replace(`.$`, "$0 "))},
		{level + ".list.reverse", "the page is reversed after it is cut", op, when(both(parameterMatches("reverse", "true"), hasParameter("limit")), func(c *Call) {
			c.Query.Del("reverse")
			editsListing(func(_ *Call, names []string) []string {
				slices.Reverse(names)
				return names
			})(c)
		})},
		{level + ".list.reverse", "the markers change places", op, when(both(hasParameter("reverse"), hasParameter("end_marker")), before(func(c *Call) {
			c.Query["marker"], c.Query["end_marker"] = c.Query["end_marker"], c.Query["marker"]
		}))},
	}
}

func mergeFaults(level, op string) []Fault {
	family := "X-" + level + "-Meta-*"
	return []Fault{
		{level + ".meta.merge", "POST replaces", op, replacing(family)},
		{level + ".meta.remove", "an empty value is passed over", op, ignoresEmpty(family)},
	}
}

func limitFaults(level, op string) []Fault {
	family := "X-" + level + "-Meta-*"
	return []Fault{
		{level + ".meta.limit.within", "89 keys at most", op, when(hasMoreHeadersThan(family, 89), answers(400))},
		{level + ".meta.limit.beyond", "a long value is cut", op, editsHeader(family, func(value string) string { return value[:min(len(value), 256)] })},
		{level + ".meta.limit.beyond", "values are counted in characters", op, editsHeader(family, replace(`α`, "a"))},
	}
}

var swiftCommonFaults = slices.Concat(
	swiftListingFaults("account", "listContainers"), swiftListingFaults("container", "listObjects"),
	mergeFaults("account", "postAccount"), mergeFaults("container", "postContainer"),
	limitFaults("account", "postAccount"), limitFaults("container", "putContainer"), limitFaults("object", "putObject"),
	[]Fault{
		{"signin.ok", "204", "signIn", changesStatus(200, 204)},
		{"signin.storage-token", "it is left out", "signIn", drops("X-Storage-Token")},
		{"auth.token.storage", "it is not read", "*", ignores("X-Storage-Token")},
		{"auth.token.service", "it is taken for the user's", "*", renames("X-Service-Token", "X-Auth-Token")},
		{"auth.token.service", "it is refused", "postObject", when(hasHeader("X-Service-Token"), answers(401))},
		{"request.missing.header", "an upload needs no length", "putObject", when(not(anyOf(sentInChunks, hasHeader("Content-Length"))), setsHeader("Content-Length", "0"))},
		{"request.newest", "it is refused", "headContainer", when(hasHeader("X-Newest"), answers(400))},

		{"reply.id.unique", "one id for each URL", "*", freezesReplyHeader("X-Trans-Id")},
		{"reply.id.same", "the extra goes into only one", "*", editsReplyHeader("X-Openstack-Request-Id", replace(`-?backup$`, ""))},
		{"reply.id.extra", "it is cut too short", "*", editsHeader("X-Trans-Id-Extra", replace(`^(.{31}).*`, "$1"))},
		{"reply.timestamp", "it is in milliseconds", "headObject", editsReplyHeader("X-Timestamp", replace(`\.(...).*`, "$1"))},
		{"reply.timestamp", "an overwrite keeps it", "headObject", freezesReplyHeader("X-Timestamp")},
		{"info.get", "it needs a token", "getInfo", answers(401)},
		{"info.endpoints", "they are all the account's", "listEndpoints", editsReplyBody(replace(`/pithos-conformance-[^"]*`, ""))},

		{"account.count.objects", "a stale count", "headAccount", freezesReplyHeader("X-Account-Object-Count")},
		{"account.list.prefix", "underscore is a wildcard", "listContainers", editsParameter("prefix", replace(`_$`, ""))},
		{"account.list.delimiter", "only the slash delimits", "listContainers", editsParameter("delimiter", always("/"))},
		{"container.list.delimiter.plain", "the delimiter is added", "listObjects", when(hasParameter("delimiter"), editsParameter("prefix", replace(`[^/]$`, "$0/")))},
		{"container.list.folder", "it is a prefix", "listObjects", when(hasParameter("path"), before(func(c *Call) {
			c.Query.Set("prefix", c.Query.Get("path")+"/")
			c.Query.Del("path")
		}))},
		{"container.list.unordered", "a name comes twice", "listObjects", when(hasParameter("allow_unordered"), editsListing(func(_ *Call, names []string) []string {
			return append(names, names[0])
		}))},
		{"container.list.unordered.delimiter", "the delimiter is passed over", "listObjects", when(hasParameter("allow_unordered"), ignoresParameter("delimiter"))},
		{"container.per-account", "a name is held by one account", "putContainer", afterStatus(201, func(c *Call) {
			if _, held := c.Recall(c.Container); held {
				c.Reply.Status = 409
			}
			c.Remember(c.Container, "")
		})},
		{"container.taken", "202, as if it were the user's", "putContainer", changesStatus(409, 202)},
		{"container.taken", "201, and no container", "putContainer", changesStatus(409, 201)},
	},
)
