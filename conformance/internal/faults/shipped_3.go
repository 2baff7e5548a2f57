package faults

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

var round3 = []Shipped{
	{
		swiftCommit("208d7b8e0"), "COPY is refused to a user whose rights come from ACLs", "copyObject",
		when(every(not(hasHeader("Destination-Account")), mayRead, bySecondUser), answers(403)),
		steps(
			send("POST /c", "X-Container-Read: test2", "X-Container-Write: test2"), send("COPY /c/o", "Destination: /c/p").by(secondUser),
		).gives(201),
	},
	{
		swiftCommit("215b3eb86"), "a client's X-Trans-Id becomes the transaction's id", "*",
		afterIf(hasHeader("X-Trans-Id"), func(c *Call) { c.Reply.Header = c.Reply.Header.With("X-Trans-Id", c.Header.Get("X-Trans-Id")) }),
		steps(send("HEAD /c", "X-Trans-Id: mine")).shows("^X-Trans-Id: tx"),
	},
	{
		swiftCommit("26573e43a"), "a copy does not take its source's type", copies,
		when(both(anyCopy, not(hasHeader("Content-Type"))), setsHeader("Content-Type", "application/octet-stream")),
		steps(send("PUT /c/o", "Content-Type: a/b"), send("COPY /c/o", "Destination: /c/p"), send("HEAD /c/p")).shows("^Content-Type: a/b"),
	},
	{
		swiftCommit("29e9ae1cc"), "the XML report of an extraction has the root element of a delete", "*",
		when(extracts, editsReplyBody(replace(`(</?)extract>`, "${1}delete>"))),
		steps(send("PUT /c?extract-archive=tar", "Accept: application/xml").with(tarOf("f"))).shows("<extract>"),
	},
	{
		swiftCommit("2abb829a5"), "a request without a preflight is allowed from any origin", objectReads + " listObjects headContainer",
		afterIf(both(hasHeader("Origin"), not(replyHas("Access-Control-Allow-Origin"))), func(c *Call) {
			c.Reply.Header = c.Reply.Header.With("Access-Control-Allow-Origin", c.Header.Get("Origin"))
		}),
		steps(allowOrigin, send("GET /c/o", "Origin: http://b.example")).omits("^Access-Control-Allow-Origin"),
	},
	{
		swiftCommit("2bdf61fad"), "If-None-Match: * refuses an upload to the name of a deleted object", "putObject deleteObject",
		onceDeleted(both(opIs("putObject"), headerMatches("If-None-Match", `^\*$`)), answers(412)),
		steps(send("DELETE /c/o"), send("PUT /c/o", "If-None-Match: *")).gives(201),
	},
	{
		swiftCommit("326e68d70"), "the reply to a form does not say why its file could not be stored", "*",
		afterIf(both(isForm, anyOf(replyIs(404), replyIs(412))), func(c *Call) {
			c.Reply.Body = fmt.Sprint(c.Reply.Status, " ", http.StatusText(c.Reply.Status))
		}),
		steps(setSigningKey, sendForm("/missing/")).shows("could not be found"),
	},
	{
		swiftCommit("331b14238"), "a name with a lone surrogate is accepted", "putObject",
		when(both(nameInURLMatches(`%ED%[AB]`), not(nameInURLMatches(`%ED%A.%..%ED%B`))), acceptsInvalidName),
		steps(send("PUT /c/%ED%A0%BC")).gives(412),
	},
	{
		swiftCommit("3407d737c"), "HEAD of a temporary URL has no Content-Disposition", "headObject",
		when(signedURL, drops("Content-Disposition")),
		steps(setSigningKey, send("HEAD /c/o").signed()).shows("^Content-Disposition: attachment"),
	},
	{
		swiftCommit("34ca0f097"), "the empty reply to a write has no Content-Type", "putContainer postContainer deleteContainer postAccount putObject postObject deleteObject",
		afterIf(func(c *Call) bool { return c.Reply.Body == "" }, func(c *Call) { c.Reply.Header = c.Reply.Header.Without("Content-Type") }),
		steps(send("PUT /c/o")).shows("^Content-Type: text/html"),
	},
	{
		swiftCommit("35d2cec91"), "the copy of a static manifest gets the type application/json", copies,
		when(every(asksForManifest, not(hasHeader("Content-Type")), sourceHas("X-Static-Large-Object")), setsHeader("Content-Type", "application/json")),
		steps(putStatic, send("COPY /c/large?multipart-manifest=get", "Destination: /c/p"), send("HEAD /c/p")).shows("^Content-Type: a/b"),
	},

	{
		synnefoCommit("172f989f5"), "an object is listed once for each key of a metadata query that it has", "listObjects",
		when(parameterMatches("meta", `^[^!=<>]+,[^!=<>]+$`), replacesEntries(onceForEachKey)),
		steps(send("PUT /c/o", "X-Object-Meta-A: 1", "X-Object-Meta-B: 1"), send("GET /c?meta=A,B")).omits(`^o\no$`),
	},
	{
		synnefoCommit("176835d57"), "the hashmap of a manifest is that of its segments", "getObject",
		when(both(hasParameter("hashmap"), storedWith("X-Object-Manifest")), editsHashmap(func(h *model.Hashmap, data string) {
			*h = blockLayout.HashmapOf(data)
		})),
		steps(putDynamic, send("GET /c/large?hashmap&format=json")).shows(`"bytes":0`),
	},
	{
		synnefoCommit("18f87087b"), "a listing by prefix also has the names just before the prefix", "listObjects",
		when(every(parameterMatches("prefix", `[!-}]$`), not(hasParameter("delimiter")), not(hasParameter("path")), not(hasParameter("marker"))), startsTooEarly),
		steps(send("PUT /c/no"), send("GET /c?prefix=o")).omits("^no$"),
	},
	{
		synnefoCommit("1d5fc4ad6"), "a hashmap whose size is a string gets 500", "putObject",
		when(both(hasParameter("hashmap"), bodyMatches(`"bytes":\s*"`)), answers(500)),
		steps(send("PUT /c/p?hashmap&format=json").with(`{"bytes": "ten", "hashes": []}`)).gives(400),
	},
	{
		synnefoCommit("2105a37bb"), "a public URL gets 500 if the object's Content-Disposition is not ASCII", "putObject postObject getPublic headPublic",
		afterSuccess(failOnPublicDisposition),
		steps(
			send("PUT /c/o", "X-Object-Public: true", "Content-Disposition: attachment; filename=%C3%A9"), send("HEAD /c/o"), send("GET "+publicURL).by(nobody),
		).gives(200),
	},
	{
		synnefoCommit("222a1818e"), "a chunked update of a range with an end gets 400", "postObject",
		when(both(sentInChunks, headerMatches("Content-Range", `^bytes \d+-\d`)), answers(400)),
		steps(
			send("POST /c/o", "Content-Type: application/octet-stream", "Content-Range: bytes 1-2/*", "Transfer-Encoding: chunked").with("ab"),
		).gives(204),
	},

	{
		cephPull("7821"), "limit=0 does not limit an account's listing", "listContainers",
		when(parameterMatches("limit", "^0$"), ignoresParameter("limit")),
		steps(send("GET ?limit=0")).gives(204),
	},
	{
		cephPull("8726"), "the storage URL names the user as well as the account", "signIn",
		afterSuccess(func(c *Call) {
			if _, user, ok := strings.Cut(c.Header.Get("X-Auth-User"), ":"); ok {
				rewrite(c.Reply.Header, "X-Storage-Url", func(storage string) string { return storage + ":" + user })
			}
		}),
		steps(send("GET //auth/v1.0", "X-Auth-User: test:tester", "X-Auth-Key: testing").by(nobody)).shows("/v1/test$"),
	},
	{
		cephPull("9188"), "a write to a container that does not repeat X-Versions-Location switches versioning off", "putContainer postContainer",
		replacing("X-Versions-Location"),
		steps(putArchive, useArchive, send("POST /c"), send("HEAD /c")).shows("^X-Versions-Location: old"),
	},
}

func mayRead(c *Call) bool { return objectAt(c, location{c.Container, c.Object}) }

// onceForEachKey repeats an entry for each key of the metadata query that its object has.
func onceForEachKey(c *Call, entry listed) []listed {
	header, count := headAt(c, location{c.Container, entry.name}).Header, 0
	for key := range strings.SplitSeq(c.Query.Get("meta"), ",") {
		if header.Has("X-Object-Meta-" + strings.TrimSpace(key)) {
			count++
		}
	}
	return slices.Repeat([]listed{entry}, max(count, 1))
}

// startsTooEarly lists the names between the strings that differ from the prefix by one in the last byte.
var startsTooEarly = before(func(c *Call) {
	prefix := c.Query.Get("prefix")
	stem, last := prefix[:len(prefix)-1], rune(prefix[len(prefix)-1])
	c.Query.Del("prefix")
	c.Query.Set("marker", stem+string(last-1))
	if end := stem + string(last+1); c.Query.Get("end_marker") == "" || end < c.Query.Get("end_marker") {
		c.Query.Set("end_marker", end)
	}
})

// failOnPublicDisposition remembers each Content-Disposition that is written and is not ASCII, and
// fails a public read that returns one.
func failOnPublicDisposition(c *Call) {
	written, _ := url.PathUnescape(c.Header.Get("Content-Disposition"))
	if hasNonASCII(written) {
		c.Remember(written, "")
	}
	returned, _ := url.PathUnescape(c.Reply.Header.Get("Content-Disposition"))
	if _, ok := c.Recall(returned); ok && c.beside != "" {
		c.Answer(http.StatusInternalServerError)
	}
}
