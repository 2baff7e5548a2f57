package faults

import (
	"math/bits"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var round1 = []Shipped{
	{
		swiftCommit("002513d21"), "a user who may write but not read is refused a POST", "postObject",
		when(every(not(anonymous), not(hasHeader("X-Service-Token")), mayNotRead), answers(403)),
		steps(send("POST /c", "X-Container-Write: test2"), send("POST /c/o").by(secondUser)).gives(202),
	},
	{
		swiftCommit("00774e360"), "HEAD leaves out Content-Encoding and Content-Disposition", "headObject",
		when(not(signedURL), drops("Content-Encoding", "Content-Disposition")),
		steps(send("PUT /c/o", "Content-Encoding: gzip"), send("HEAD /c/o")).shows("^Content-Encoding: gzip"),
	},
	{
		swiftCommit("008033789"), "a name with a pair of surrogates is accepted", "putObject",
		when(nameInURLMatches(`%ED%A.%..%ED%B.%..`), acceptsInvalidName),
		steps(send("PUT /c/%ED%A0%BC%ED%BC%B8")).gives(412),
	},
	{
		swiftCommit("01f58d682"), "a range of a static large object breaks off", "getObject",
		afterIf(both(replyIs(206), joinedStatic), func(c *Call) { c.Reply.Body = " " }),
		steps(putStatic, send("GET /c/large", "Range: bytes=2-4")).shows("^234$"),
	},
	{
		swiftCommit("0590d20fc"), "a range of a static large object with an open end gets 500", "getObject",
		afterIf(every(replyIs(206), joinedStatic, headerMatches("Range", `^bytes=\d+-$`)), answers(500)),
		steps(putStatic, send("GET /c/large", "Range: bytes=2-")).gives(206),
	},
	{
		swiftCommit("06094af35"), "POST ignores Content-Encoding", "postObject",
		ignores("Content-Encoding"),
		steps(send("POST /c/o", "Content-Encoding: gzip"), send("HEAD /c/o")).shows("^Content-Encoding: gzip"),
	},
	{
		swiftCommit("064ee2b58"), "a listing is sent although Accept rules out every format", listings,
		afterStatus(406, ignores("Accept")),
		steps(send("GET /c", "Accept: image/png")).gives(406),
	},
	{
		swiftCommit("06ff865d1"), "POST cannot point a dynamic manifest at other segments", "postObject",
		when(both(hasHeader("X-Object-Manifest"), storedWith("X-Object-Manifest")), before(func(c *Call) {
			c.Header = c.Header.With("X-Object-Manifest", unresolvedHeaders(c).Get("X-Object-Manifest"))
		})),
		steps(putDynamic, send("POST /c/large", "X-Object-Manifest: c/p"), send("HEAD /c/large")).shows("^X-Object-Manifest: c/p"),
	},
	{
		swiftCommit("082b324bc"), "a control character in a name goes raw into an XML listing", listings,
		afterIf(listsControlCharacterInXML, func(c *Call) { c.Reply.Body = strings.ReplaceAll(c.Reply.Body, "\uFFFD", "\x01") }),
		steps(send("PUT /c/a%01b"), send("GET /c?format=xml")).omits(`\x01`),
	},
	{
		swiftCommit("08523977f"), "a charset is added to an object's text type", objectReads,
		afterSuccess(func(c *Call) { rewrite(c.Reply.Header, "Content-Type", addCharset) }),
		steps(send("PUT /c/o", "Content-Type: text/plain"), send("GET /c/o")).shows("^Content-Type: text/plain$"),
	},
	{
		swiftCommit("0d1b42007"), "HEAD of an account or a container has no Content-Type", "headAccount headContainer",
		afterSuccess(func(c *Call) { c.Reply.Header = c.Reply.Header.Without("Content-Type") }),
		steps(send("HEAD /c?format=json")).shows("^Content-Type: application/json"),
	},

	{
		synnefoCommit("02c92a767"), "a JSON or XML listing ignores public", "listObjects",
		when(wantsFormat, ignoresParameter("public")),
		steps(send("GET /c?public&format=json")).omits(`"name"`),
	},
	{
		synnefoCommit("03ad69188"), "a metadata query that one object meets lists every object", "listObjects",
		when(both(hasParameter("meta"), func(c *Call) bool { return len(plainNames(c)) > 0 }), ignoresParameter("meta")),
		steps(send("PUT /c/p", "X-Object-Meta-A: 1"), send("GET /c?meta=A")).omits("^o$"),
	},
	{
		synnefoCommit("06552cee0"), "a listing has public URLs only if it asks for public objects", "listObjects",
		when(not(hasParameter("public")), editsReplyBody(replace(`,"x_object_public":"[^"]*"|<x_object_public>[^<]*</x_object_public>`, ""))),
		steps(send("PUT /c/o", "X-Object-Public: true"), send("GET /c?format=json")).shows("x_object_public"),
	},
	{
		synnefoCommit("07fb02026"), "a chunked upload gets 400", "putObject",
		when(sentInChunks, answers(400)),
		steps(send("PUT /c/o", "Transfer-Encoding: chunked").with("data")).gives(201),
	},
	{
		synnefoCommit("08e879a88"), "a move gets 500", "moveObject putObject",
		when(anyMove, answers(500)),
		steps(send("MOVE /c/o", "Destination: /c/p")).gives(201),
	},
	{
		synnefoCommit("0b3e6881f"), "the Merkle hash is wrong unless the number of blocks is a power of two", objectReads,
		afterIf(hasUnevenTree, func(c *Call) { rewrite(c.Reply.Header, "X-Object-Hash", blockHash) }),
		steps(send("PUT /c/o").with(threeBlocks), send("HEAD /c/o")).shows("^X-Object-Hash: " + blockLayout.Merkle(threeBlocks)),
	},

	{
		cephPull("3740"), "a container's listing lacks its counters and metadata", "listObjects",
		drops("X-Container-Object-Count", "X-Container-Bytes-Used", "X-Container-Meta-*"),
		steps(send("GET /c")).shows("^X-Container-Object-Count: 1"),
	},
	{
		cephPull("4054"), "COPY ignores new metadata", "copyObject",
		ignores("X-Object-Meta-*"),
		steps(send("COPY /c/o", "Destination: /c/p", "X-Object-Meta-A: 1"), send("HEAD /c/p")).shows("^X-Object-Meta-A: 1"),
	},
	{
		cephPull("4133"), "a copy with new metadata loses the source's metadata", copies,
		when(both(anyCopy, hasHeader("X-Object-Meta-*")), setsHeader("X-Fresh-Metadata", "true")),
		steps(
			send("PUT /c/o", "X-Object-Meta-A: 1"), send("COPY /c/o", "Destination: /c/p", "X-Object-Meta-B: 2"), send("HEAD /c/p"),
		).shows("^X-Object-Meta-A: 1"),
	},
}

var (
	addCharset          = replace(`^text/[^;]*$`, "$0; charset=UTF-8")
	hasControlCharacter = regexp.MustCompile(`[\x01-\x08\x0b\x0c\x0e-\x1f]`).MatchString
	threeBlocks         = strings.Repeat("x", 3*BlockSize)
)

func mayNotRead(c *Call) bool {
	return headAt(c, location{c.Container, c.Object}).Status == http.StatusForbidden
}

// listsControlCharacterInXML is true of an XML listing in which the reference has replaced a
// control character.
func listsControlCharacterInXML(c *Call) bool {
	return hasType(c.Reply, "xml") && strings.Contains(c.Reply.Body, "\uFFFD") && slices.ContainsFunc(plainNames(c), hasControlCharacter)
}

// hasUnevenTree is true of a reply for a whole object whose number of blocks is not a power of two.
func hasUnevenTree(c *Call) bool {
	size, _ := strconv.ParseUint(c.Reply.Header.Get("Content-Length"), 10, 64)
	return c.Reply.Status == http.StatusOK && !c.Query.Has("hashmap") && bits.OnesCount64((size+BlockSize-1)/BlockSize) > 1
}
