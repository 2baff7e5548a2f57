package faults

import (
	"net/http"
	"regexp"
	"slices"
	"strings"
)

var round5 = []Shipped{
	{
		swiftCommit("4500ff340"), "POST turns a static large object into a plain object that holds the manifest", "postObject",
		afterIf(both(replyIs(202), storedWith("X-Static-Large-Object")), func(c *Call) {
			manifest := manifestAt(c, location{c.Container, c.Object}).Reply
			c.Send(http.MethodPut, c.Container, c.Object, manifest.Body, headerLines(manifest.Header, "X-Object-Meta-*")...)
		}),
		steps(putStatic, send("POST /c/large"), send("GET /c/large")).shows("^0123456789$"),
	},
	{
		swiftCommit("4893aacc6"), "a user in the write ACL cannot extract an archive into the container", "*",
		when(every(extracts, func(c *Call) bool { return c.Container != "" }, bySecondUser), before(func(c *Call) { c.Container += "-closed" })),
		steps(send("POST /c", "X-Container-Write: test2"), send("PUT /c?extract-archive=tar").with(tarOf("f")).by(secondUser), send("HEAD /c/f")).gives(200),
	},
	{
		swiftCommit("49a9cc7e6"), "a range of a dynamic large object is taken from the manifest's own data, if it has enough", "getObject",
		afterIf(both(replyIs(206), joinedDynamic), func(c *Call) {
			own := c.Clone()
			setsParameter("multipart-manifest", "get")(own)
			if own.Reply.Status == http.StatusPartialContent {
				c.Reply = own.Reply
			}
		}),
		steps(putDynamic.with("abcd"), send("GET /c/large", "Range: bytes=1-2")).shows("^12$"),
	},
	{
		swiftCommit("4aba2fbb2"), "any word is taken for the API's version", "*",
		afterIf(func(c *Call) bool { return c.Reply.Status == 400 && c.beside != "" }, before(func(c *Call) { c.beside = toVersion1(c.beside) })),
		steps(send("GET //v9/test/c/o")).gives(400),
	},
	{
		swiftCommit("4ac81ebbd"), "a copy does not find a source whose name is not ASCII", copies,
		when(both(anyCopy, func(c *Call) bool {
			from := sourceLocation(c)
			return hasNonASCII(from.container + from.object)
		}), answers(404)),
		steps(send("PUT /c/%C3%A9"), send("COPY /c/%C3%A9", "Destination: /c/p")).gives(201),
	},
	{
		swiftCommit("4dc4cbfc1"), "an empty upload with the wrong ETag gets 503", "putObject",
		when(both(plainUpload, headerMatches("Content-Length", "^0$")), changesStatus(422, 503)),
		steps(send("PUT /c/o", "ETag: "+strings.Repeat("0", 32))).gives(422),
	},
	{
		swiftCommit("4f24ef87d"), "the copy of a dynamic manifest itself is a plain object", copies,
		when(both(asksForManifest, sourceHas("X-Object-Manifest")), leavesPlainCopy),
		steps(putDynamic, send("COPY /c/large?multipart-manifest=get", "Destination: /c/p"), send("HEAD /c/p")).shows("^X-Object-Manifest: c/o"),
	},
	{
		swiftCommit("5064ebb74"), "a temporary URL with inline ignores filename", objectReads,
		when(both(signedURL, hasParameter("inline")), ignoresParameter("filename")),
		steps(setSigningKey, send("GET /c/o?inline&filename=report").signed()).shows("^Content-Disposition: inline.*report"),
	},
	{
		swiftCommit("56c902c8d"), "the reply to a form has no CORS headers", "*",
		when(isForm, drops("Access-Control-*")),
		steps(setSigningKey, allowOrigin, sendForm("/c/", "Origin: http://a.example")).shows("^Access-Control-Allow-Origin"),
	},
	{
		swiftCommit("583850e86"), "a listing ignores Accept", listings,
		ignores("Accept"),
		steps(send("GET /c", "Accept: application/json")).shows("^Content-Type: application/json"),
	},
	{
		swiftCommit("58f337236"), "a listing ignores the weights in Accept", listings,
		editsHeader("Accept", firstAcceptable),
		steps(send("GET /c", "Accept: text/plain;q=0.1, application/json")).shows("^Content-Type: application/json"),
	},

	{
		synnefoCommit("30d093db4"), "a method that is not allowed gets 400", "*",
		afterStatus(405, answers(400)),
		steps(send("PATCH /c")).gives(405),
	},
	{
		synnefoCommit("33e490820"), "signing in needs a token", "signIn",
		when(anonymous, answers(401)),
		steps(send("GET //v1/", "X-Auth-User: test:tester", "X-Auth-Key: testing").by(nobody)).shows("^X-Auth-Token: "),
	},
	{
		synnefoCommit("33ec26c8a"), "any user can upload blocks to another's container", "postContainer",
		when(both(headerMatches("Content-Type", "^application/octet-stream"), bodyMatches(`(?s).`)), afterStatus(403, before(asOwner))),
		steps(send("POST /c?update", "Content-Type: application/octet-stream").with("block").by(secondUser)).gives(403),
	},
	{
		synnefoCommit("3712e32ec"), "listing the versions of a missing object gets 500", "getObject",
		when(listsVersions, changesStatus(404, 500)),
		steps(send("GET /c/missing?version=list&format=json")).gives(404),
	},
	{
		synnefoCommit("37a2ca610"), "a POST without metadata keeps the object's metadata", "postObject",
		when(every(metaPost, not(isForm), not(setsObjectMetadata)), setsParameter("update", "")),
		steps(send("PUT /c/o", "X-Object-Meta-A: 1"), send("POST /c/o"), send("HEAD /c/o")).omits("^X-Object-Meta-A"),
	},
	{
		synnefoCommit("38ab86e65"), "a missing block is reported as often as the hashmap names it", "putObject",
		when(hasParameter("hashmap"), afterStatus(409, repeatMissingBlocks)),
		steps(
			send("PUT /c/p?hashmap&format=json").with(`{"bytes": 8192, "hashes": ["` + blockHash("x") + `", "` + blockHash("x") + `"]}`),
		).shows(`^\["\w+"\]`),
	},

	{
		cephPull("14520"), "a malformed ACL gets a success", "putContainer postContainer",
		when(anyOf(hasHeader("X-Container-Read"), hasHeader("X-Container-Write")), afterStatus(400, ignores("X-Container-Read", "X-Container-Write"))),
		steps(send("POST /c", "X-Container-Read: .r:")).gives(400),
	},
	{
		cephPull("15060"), "any range of a large object gets 416", "getObject",
		afterIf(both(replyIs(206), anyOf(joinedStatic, joinedDynamic)), answers(416)),
		steps(putDynamic, send("GET /c/large", "Range: bytes=1-2")).gives(206),
	},
	{
		cephPull("15273"), "a container's listing ignores end_marker", "listObjects",
		ignoresParameter("end_marker"),
		steps(send("GET /c?end_marker=a")).gives(204),
	},
}

var (
	toVersion1  = replace(`^/[^/]+/`, "/v1/")
	missingHash = regexp.MustCompile(`"[[:xdigit:]]{64}"|<hash>[[:xdigit:]]{64}</hash>|[[:xdigit:]]{64}\n`)
	bareHash    = regexp.MustCompile(`[[:xdigit:]]{64}`)
)

// firstAcceptable returns the first of the server's formats that an Accept header mentions.
func firstAcceptable(accept string) string {
	for _, format := range []string{"text/plain", "application/json", "application/xml"} {
		if strings.Contains(accept, format) || strings.Contains(accept, "*/*") {
			return format
		}
	}
	return accept
}

func setsObjectMetadata(c *Call) bool {
	return slices.ContainsFunc([]string{"X-Object-Meta-*", "Content-Encoding", "Content-Disposition", "X-Object-Manifest"}, func(name string) bool {
		return hasHeader(name)(c)
	})
}

// repeatMissingBlocks repeats each hash in the reply as often as the request has it.
func repeatMissingBlocks(c *Call) {
	separator := ""
	if hasType(c.Reply, "json") {
		separator = ","
	}
	c.Reply.Body = missingHash.ReplaceAllStringFunc(c.Reply.Body, func(item string) string {
		count := strings.Count(strings.ToLower(c.Body), bareHash.FindString(item))
		return strings.Join(slices.Repeat([]string{item}, max(count, 1)), separator)
	})
}
