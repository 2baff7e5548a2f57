package faults

import (
	"net/http"
	"path"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// The limits that the reference's /info gives.
const (
	maxManifestSize = 8 << 20
	maxBulkDeletes  = 10_000
)

var round2 = []Shipped{
	{
		swiftCommit("0e3e7b9b0"), "an object whose name looks percent-encoded is not archived", "putObject",
		when(nameInURLMatches(`%25[[:xdigit:]]{2}`), skipsArchiving),
		steps(putArchive, useArchive, send("PUT /c/%2541"), send("PUT /c/%2541"), send("GET /old")).gives(200),
	},
	{
		swiftCommit("10b2939b4"), "a temporary URL can upload a dynamic manifest", "putObject",
		when(both(signedURL, hasHeader("X-Object-Manifest")), afterStatus(400, before(func(c *Call) {
			asOwner(c)
			c.Query = nil
		}))),
		steps(setSigningKey, putDynamic.signed()).gives(400),
	},
	{
		swiftCommit("111aca75b"), "a chunked manifest over the size limit is cut to the limit and accepted", "putObject",
		when(both(putsManifest, sentInChunks), before(func(c *Call) { c.Body = c.Body[:min(len(c.Body), maxManifestSize)] })),
		steps(
			send("PUT /c/large?multipart-manifest=put", "Transfer-Encoding: chunked").with(manifestOfO + strings.Repeat(" ", maxManifestSize)),
		).gives(413),
	},
	{
		swiftCommit("124e75bc1"), "the X-Remove- forms of the ACL headers are ignored", "putContainer postContainer",
		ignores("X-Remove-Container-Read", "X-Remove-Container-Write"),
		steps(send("POST /c", "X-Container-Read: test2"), send("POST /c", "X-Remove-Container-Read: x"), send("HEAD /c")).omits("test2"),
	},
	{
		swiftCommit("12dd40882"), "a 304 has the wrong ETag, and no Accept-Ranges", objectReads,
		afterStatus(304, func(c *Call) {
			c.Reply.Header = c.Reply.Header.Without("Accept-Ranges").With("ETag", strings.Repeat("0", 32))
		}),
		steps(send("GET /c/o", "If-None-Match: *")).shows("(?i)^ETag: 781e5e24"),
	},
	{
		swiftCommit("135f15428"), "a 204 says that it is chunked", "*",
		afterStatus(204, func(c *Call) {
			c.Reply.Header = c.Reply.Header.Without("Content-Length").With("Transfer-Encoding", "chunked")
		}),
		steps(send("HEAD /c")).omits("^Transfer-Encoding"),
	},
	{
		swiftCommit("15c2ca55f"), "an unused account is listed as empty text, whatever the format", "listContainers",
		afterIf(func(c *Call) bool { return c.Reply.Header.Get("X-Account-Container-Count") == "0" }, func(c *Call) {
			c.Reply = wire.Response{Status: http.StatusNoContent, Header: c.Reply.Header.With("Content-Type", "text/plain; charset=utf-8").With("Content-Length", "0")}
		}),
		steps(send("GET //v1/test2?format=json").by(secondUser)).shows(`^\[\]`),
	},
	{
		swiftCommit("16ecc430c"), "a 405 has no Allow", "*",
		afterStatus(405, func(c *Call) { c.Reply.Header = c.Reply.Header.Without("Allow") }),
		steps(send("PATCH /c")).shows("^Allow: "),
	},
	{
		swiftCommit("1b150749f"), "a bulk delete takes one name too many if no line break ends the list", "*",
		when(both(deletesMany, func(c *Call) bool { return strings.Count(c.Body, "\n") == maxBulkDeletes }), deletesLastNameApart),
		steps(send("POST ?bulk-delete", "Content-Type: text/plain").with(strings.Repeat("c/x\n", maxBulkDeletes) + "c/o")).shows("Status: 413"),
	},
	{
		swiftCommit("1bb6563a1"), "an X-If-Delete-At that is not a number gets 503", "deleteObject",
		when(hasHeader("X-If-Delete-At"), changesStatus(400, 503)),
		steps(send("DELETE /c/o", "X-If-Delete-At: soon")).gives(400),
	},
	{
		swiftCommit("1f67eb740"), "If-Match and If-None-Match are ignored on HEAD and on large objects", objectReads,
		when(both(anyOf(hasHeader("If-Match"), hasHeader("If-None-Match")), anyOf(opIs("headObject"), storedLarge)), ignores("If-Match", "If-None-Match")),
		steps(send("HEAD /c/o", "If-None-Match: *")).gives(304),
	},

	{
		synnefoCommit("0b752cff1"), "a container's purge also removes the old versions after until", "deleteContainer",
		when(parameterMatches("until", `^[\d.]+$`), setsParameter("until", farFuture)),
		steps(send("PUT /c/o"), send("DELETE /c?until=1"), send("GET /c/o?version=list&format=json")).shows(`\],\[`),
	},
	{
		synnefoCommit("0bba46974"), "a public URL shows the object's metadata", objectReads + " getPublic headPublic",
		afterSuccess(publishMetadata),
		steps(
			send("PUT /c/o", "X-Object-Public: true", "X-Object-Meta-A: 1"), send("HEAD /c/o"), send("GET "+publicURL).by(nobody),
		).omits("^X-Object-Meta-A"),
	},
	{
		synnefoCommit("0dca2f65c"), "a container's quota is not enforced", "putObject postObject copyObject moveObject",
		afterStatus(413, repeatWithoutQuota),
		steps(send("POST /c", "X-Container-Policy-Quota: 11"), send("PUT /c/p").with("data")).gives(413),
	},
	{
		synnefoCommit("16763b53b"), "a container is not found if a slash ends its URL", "listObjects headContainer postContainer deleteContainer",
		when(func(c *Call) bool { return c.slash }, answers(404)),
		steps(send("GET /c/")).gives(200),
	},
	{
		synnefoCommit("1713c1677"), "a deleted object can be deleted again", "deleteObject",
		onceDeleted(not(hasParameter("until")), changesStatus(404, 204)),
		steps(send("DELETE /c/o"), send("DELETE /c/o")).gives(404),
	},
	{
		synnefoCommit("3b538afa3"), "a listing has the type text/html, whatever its format", listings,
		afterStatus(200, func(c *Call) { c.Reply.Header = c.Reply.Header.With("Content-Type", "text/html; charset=utf-8") }),
		steps(send("GET /c?format=json")).shows("^Content-Type: application/json"),
	},

	{
		cephPull("4568"), "the reply to a copy does not name the source", copies,
		drops("X-Copied-From*"),
		steps(send("COPY /c/o", "Destination: /c/p")).shows("^X-Copied-From: "),
	},
	{
		cephPull("4575"), "the reply to an upload has no Last-Modified", "putObject",
		when(plainUpload, drops("Last-Modified")),
		steps(send("PUT /c/o")).shows("^Last-Modified: "),
	},
	{
		cephPull("4580"), "an empty value does not remove a container's metadata", "putContainer postContainer",
		ignoresEmpty("X-Container-Meta-*"),
		steps(send("POST /c", "X-Container-Meta-A: 1"), send("POST /c", "X-Container-Meta-A: "), send("HEAD /c")).omits("^X-Container-Meta-A"),
	},
}

// deletesLastNameApart sends the last line of a bulk delete in a request of its own.
var deletesLastNameApart = before(func(c *Call) {
	end := strings.LastIndex(c.Body, "\n") + 1
	last := c.Clone()
	c.Body, last.Body = c.Body[:end], c.Body[end:]
	last.Forward()
})

// publishMetadata remembers an object's metadata when a reply gives its public URL, and adds the
// metadata to the replies at that URL.
func publishMetadata(c *Call) {
	if public, ok := c.Reply.Header.Lookup("X-Object-Public"); ok {
		c.Remember(path.Base(public), strings.Join(headerLines(c.Reply.Header, "X-Object-Meta-*"), "\n"))
		return
	}
	metadata, _ := c.Recall(path.Base(c.beside))
	for line := range strings.Lines(metadata) {
		name, value, _ := strings.Cut(strings.TrimSuffix(line, "\n"), ": ")
		c.Reply.Header = c.Reply.Header.With(name, value)
	}
}

// repeatWithoutQuota sends a write again while its container has no quota.
func repeatWithoutQuota(c *Call) {
	const header = "X-Container-Policy-Quota"
	container := writtenLocation(c).container
	setQuota := func(quota string) {
		post := plainGet(c, location{container: container}, map[string][]string{"update": {""}})
		post.Method, post.Header = http.MethodPost, post.Header.With(header, quota)
		post.Forward()
	}
	if quota := headAt(c, location{container: container}).Header.Get(header); quota != "" {
		setQuota("0")
		c.Forward()
		setQuota(quota)
	}
}
