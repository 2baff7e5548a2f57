package faults

import (
	"encoding/json"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

var round4 = []Shipped{
	{
		swiftCommit("36adcb6c6"), "an account ACL that is JSON but not an object gets 500", "postAccount",
		when(headerMatches("X-Account-Access-Control", `^(\[.*\]|".*"|\d+|true)$`), changesStatus(400, 500)),
		steps(send("POST ", `X-Account-Access-Control: ["test2"]`)).gives(400),
	},
	{
		swiftCommit("3a8f314fd"), "a static manifest is sent with the large object's type", objectReads,
		afterIf(every(replyIs(200), asksForManifest, replyHas("X-Static-Large-Object")), func(c *Call) {
			c.Reply.Header = c.Reply.Header.With("Content-Type", headAt(c, location{c.Container, c.Object}).Header.Get("Content-Type"))
		}),
		steps(putStatic, send("GET /c/large?multipart-manifest=get")).shows("^Content-Type: application/json"),
	},
	{
		swiftCommit("3ad877323"), "nothing is archived when a dynamic manifest replaces an object or is replaced", "putObject",
		when(anyOf(hasHeader("X-Object-Manifest"), both(isVersioned, storedWith("X-Object-Manifest"))), skipsArchiving),
		steps(putArchive, useArchive, putDynamic, send("PUT /c/large"), send("GET /old")).gives(200),
	},
	{
		swiftCommit("3b341e375"), "a dynamic large object gets 500 if a segment's name is not ASCII", "getObject",
		afterIf(both(joinedDynamic, func(c *Call) bool { return hasNonASCII(segmentListing(c)) }), answers(500)),
		steps(send("PUT /c/o%C3%A9").with("x"), putDynamic, send("GET /c/large")).gives(200),
	},
	{
		swiftCommit("3b65a5998"), "a 204 for an account or a container has the type of JSON, whatever the format", listings + " headAccount headContainer",
		afterStatus(204, func(c *Call) {
			c.Reply.Header = c.Reply.Header.With("Content-Type", "application/json; charset=utf-8")
		}),
		steps(send("HEAD /c?format=xml")).shows("^Content-Type: application/xml"),
	},
	{
		swiftCommit("3d3603472"), "the copy of a dynamic large object has none of its segments' data", copies,
		when(both(not(asksForManifest), sourceHas("X-Object-Manifest")), leavesPlainCopy),
		steps(putDynamic, send("COPY /c/large", "Destination: /c/p"), send("GET /c/p")).shows("^0123456789$"),
	},
	{
		swiftCommit("3db1d9f80"), "a range with a matching If-None-Match gets 416", "getObject",
		when(both(hasHeader("Range"), hasHeader("If-None-Match")), afterStatus(304, answers(416))),
		steps(send("GET /c/o", "Range: bytes=1-2", "If-None-Match: *")).gives(304),
	},
	{
		swiftCommit("3e4607954"), "a reply that names the allowed origin has no Vary", "*",
		afterIf(replyHas("Access-Control-Allow-Origin"), func(c *Call) { c.Reply.Header = c.Reply.Header.Without("Vary") }),
		steps(allowOrigin, send("GET /c/o", "Origin: http://a.example")).shows("^Vary: Origin"),
	},
	{
		swiftCommit("3e6f9293b"), "deleting the segments of a missing or plain object gets an error status, not a report", "deleteObject",
		when(deletesSegments, failsWithoutManifest),
		steps(send("DELETE /c/o?multipart-manifest=delete")).gives(200),
	},
	{
		swiftCommit("41b1452ab"), "a dynamic large object without segments gets 500", objectReads,
		afterIf(both(joinedDynamic, func(c *Call) bool { return segmentListing(c) == "" }), answers(500)),
		steps(send("PUT /c/large", "X-Object-Manifest: c/none"), send("GET /c/large")).gives(200),
	},
	{
		swiftCommit("432e280ae"), "names that start with the delimiter are not rolled up", "listObjects",
		when(both(parameterMatches("delimiter", "."), not(parameterMatches("prefix", "."))), replacesEntries(func(c *Call, entry listed) []listed {
			if entry.name == c.Query.Get("delimiter") {
				return entriesWith(c, "prefix", entry.name, "delimiter", "")
			}
			return []listed{entry}
		})),
		steps(send("PUT /c/-a"), send("GET /c?delimiter=-")).shows("^-$"),
	},

	{
		synnefoCommit("254088f10"), "a group that names a member twice gets 500", "postAccount",
		when(repeatsMember, answers(500)),
		steps(send("POST ", "X-Account-Group-Team: test2,test2")).gives(202),
	},
	{
		synnefoCommit("293fd2520"), "a metadata query that compares two keys lists nothing", "listObjects",
		when(comparesTwoKeys, setsParameter("meta", "No-Such-Key")),
		steps(send("PUT /c/o", "X-Object-Meta-A: 1", "X-Object-Meta-B: 2"), send("GET /c?meta=A%3D1,B%3D2")).shows("^o$"),
	},
	{
		synnefoCommit("2aaff3f75"), "the dates in a listing have no time zone", listings,
		editsReplyBody(replace(`(T[\d:.]+)\+00:00`, "$1")),
		steps(send("GET /c?format=json")).shows(`\+00:00`),
	},
	{
		synnefoCommit("2d0f03dda"), "a quota that is set to 0 refuses all data", "putContainer postContainer putObject",
		enforcesZeroQuota,
		steps(send("POST /c", "X-Container-Policy-Quota: 0"), send("PUT /c/p").with("data")).gives(201),
	},
	{
		synnefoCommit("2d1388aba"), "a listing of what is shared misses objects whose shared directory is above the prefix", "listObjects",
		when(both(parameterMatches("prefix", "/"), anyOf(hasParameter("shared"), byNonOwner)), replacesEntries(unlessSharedFromAbove)),
		steps(
			send("PUT /c/d", "Content-Type: application/directory", "X-Object-Sharing: read=test2"), send("PUT /c/d/x"),
			send("GET /c?prefix=d/").by(secondUser),
		).shows("^d/x$"),
	},
	{
		synnefoCommit("305e85492"), "a hashmap is accepted although its size does not fit its number of blocks", "putObject",
		when(hasParameter("hashmap"), afterStatus(400, repeatWithFittingSize)),
		steps(send("PUT /c/p?hashmap&format=json").with(`{"bytes": 100000, "hashes": ["` + blockHash("0123456789") + `"]}`)).gives(400),
	},

	{
		cephPull("9316"), "a bulk delete does not find a name that starts with a slash", "*",
		editsBulkDelete(`(?m)^/`, "/no-such-"),
		steps(send("POST ?bulk-delete", "Content-Type: text/plain").with("/c/o\n")).shows("Number Deleted: 1"),
	},
	{
		cephPull("13350"), "an overwrite gets 404 if the archive container is missing", "putObject",
		afterIf(both(replyIs(412), lacksArchive), answers(404)),
		steps(useArchive, send("PUT /c/o")).gives(412),
	},
	{
		cephPull("13833"), "an ACL does not take .ref for .r", "putContainer postContainer",
		editsHeader("X-Container-Read", replace(`\.ref:[^,]*`, "")),
		steps(send("POST /c", "X-Container-Read: .ref:*"), send("GET /c/o").by(nobody)).gives(200),
	},
}

func isVersioned(c *Call) bool {
	header := headAt(c, location{container: c.Container}).Header
	return header.Has("X-Versions-Location") || header.Has("X-History-Location")
}

func lacksArchive(c *Call) bool {
	archive := archiveOf(c, "X-Versions-Location")
	return archive != "" && headAt(c, location{container: archive}).Status == http.StatusNotFound
}

// segmentListing returns the text listing of the segments that the reply's X-Object-Manifest names.
// If they cannot be listed, it returns the server's message.
func segmentListing(c *Call) string {
	manifest, _ := url.PathUnescape(c.Reply.Header.Get("X-Object-Manifest"))
	container, prefix, _ := strings.Cut(manifest, "/")
	list := plainGet(c, location{container: container}, url.Values{"prefix": {prefix}})
	list.Forward()
	return list.Reply.Body
}

// failsWithoutManifest answers 404 if the object is missing, and 400 if it is not a static manifest.
var failsWithoutManifest Behaviour = func(c *Call) {
	stored := manifestAt(c, location{c.Container, c.Object})
	switch {
	case stored.Reply.Status == http.StatusNotFound:
		c.Answer(http.StatusNotFound)
	case stored.OK() && !stored.Reply.Header.Has("X-Static-Large-Object"):
		c.Answer(http.StatusBadRequest)
	default:
		c.Forward()
	}
}

func countDistinct(values []string) int {
	return len(slices.Compact(slices.Sorted(slices.Values(values))))
}

func repeatsMember(c *Call) bool {
	for _, f := range c.Header {
		members := strings.Fields(strings.ReplaceAll(f.Value, ",", " "))
		if nameMatches("X-Account-Group-*")(f) && countDistinct(members) < len(members) {
			return true
		}
	}
	return false
}

var comparison = regexp.MustCompile(`^\s*([^!=<> ]+)\s*(?:!=|[=<>])`)

func comparesTwoKeys(c *Call) bool {
	var keys []string
	for term := range strings.SplitSeq(c.Query.Get("meta"), ",") {
		if match := comparison.FindStringSubmatch(term); match != nil {
			keys = append(keys, strings.ToLower(match[1]))
		}
	}
	return countDistinct(keys) > 1
}

// enforcesZeroQuota remembers the quota that a container is given, and refuses data if that is 0.
var enforcesZeroQuota Behaviour = func(c *Call) {
	key := c.Account + "/" + c.Container
	if quota, _ := c.Recall(key); quota == "0" && c.Op == "putObject" && c.Body != "" {
		c.Answer(http.StatusRequestEntityTooLarge)
		return
	}
	c.Forward()
	if quota, ok := c.Header.Lookup("X-Container-Policy-Quota"); ok && c.OK() {
		c.Remember(key, quota)
	}
}

// unlessSharedFromAbove drops an entry that is shared through a directory outside the listing's prefix.
func unlessSharedFromAbove(c *Call, entry listed) []listed {
	sharedBy, _ := url.PathUnescape(headAt(c, location{c.Container, entry.name}).Header.Get("X-Object-Shared-By"))
	if sharedBy != "" && !strings.HasPrefix(sharedBy, c.Query.Get("prefix")) {
		return nil
	}
	return []listed{entry}
}

// repeatWithFittingSize sends a JSON hashmap again with the size of its blocks, if its own size
// needs more or fewer blocks.
func repeatWithFittingSize(c *Call) {
	h, err := model.ParseHashmap(model.JSON, c.Body)
	if err != nil || h.Bytes < 0 || len(h.Hashes) == 0 || (h.Bytes+BlockSize-1)/BlockSize == len(h.Hashes) {
		return
	}
	body, _ := json.Marshal(map[string]any{"bytes": len(h.Hashes) * BlockSize, "hashes": h.Hashes}) // Marshalling these types cannot fail.
	c.Body = string(body)
	c.Forward()
}
