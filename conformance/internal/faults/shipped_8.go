package faults

import (
	"encoding/json"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

var round8 = []Shipped{
	{
		synnefoCommit("68cbec101"), "a write removes the version that it replaces", "putObject postObject deleteObject copyObject moveObject",
		afterSuccess(purgeOldVersions),
		steps(send("PUT /c/o"), send("GET /c/o?version=list&format=json")).shows(`\],\[`),
	},
	{
		synnefoCommit("6aae02165"), "a Content-Range that ends at 0 is taken to have no end", "postObject",
		editsHeader("Content-Range", replace(`-0/`, "-/")),
		steps(send("POST /c/o", "Content-Type: application/octet-stream", "Content-Range: bytes 0-0/*").with("ab")).gives(400),
	},
	{
		synnefoCommit("6b9ca4dc0"), "an update from another object gets 500 if it writes to more blocks than the source has", "postObject",
		when(spansMoreBlocksThanSource, answers(500)),
		steps(
			send("PUT /c/p").with(strings.Repeat("x", BlockSize)), send("POST /c/o", "X-Source-Object: /c/p", "Content-Range: bytes */*"),
		).gives(204),
	},
	{
		synnefoCommit("6dc721147"), "a version of one object can be read through the name of another", "putObject postObject " + objectReads,
		servesAnyVersion,
		steps(send("PUT /c/p"), send("GET /c/o?version="+lastVersion)).gives(404),
	},
	{
		synnefoCommit("6ddf3a480"), "a public URL gets 500 if a condition on its ETag fails", "getPublic",
		afterIf(anyOf(both(replyIs(304), hasHeader("If-None-Match")), both(replyIs(412), hasHeader("If-Match"))), answers(500)),
		steps(send("PUT /c/o", "X-Object-Public: true"), send("HEAD /c/o"), send("GET "+publicURL, "If-None-Match: *").by(nobody)).gives(304),
	},
	{
		synnefoCommit("70c02c4d4"), "the bytes that a container uses are the size of a directory on disk", "listObjects headContainer",
		editsReplyHeader("X-Container-Bytes-Used", always("4096")),
		steps(send("HEAD /c")).shows("^X-Container-Bytes-Used: 10$"),
	},
	{
		synnefoCommit("737c1a753"), "a malformed X-Source-Object gets 500", "postObject",
		when(both(headerMatches("X-Source-Object", "."), not(headerMatches("X-Source-Object", "^/[^/]*/."))), afterStatus(400, answers(500))),
		steps(send("POST /c/o", "X-Source-Object: o", "Content-Range: bytes 0-/*")).gives(400),
	},
	{
		synnefoCommit("761afc78f"), "the reply to several ranges has no body", "getObject getPublic",
		afterIf(func(c *Call) bool { return c.Reply.Status == 206 && hasType(c.Reply, "multipart/byteranges") }, func(c *Call) { c.Reply.Body = "" }),
		steps(send("GET /c/o", "Range: bytes=0-1,4-5")).shows("^45"),
	},
	{
		synnefoCommit("7b95fba84"), "a method that a public URL does not allow gets 500", "*",
		afterIf(both(replyIs(405), func(c *Call) bool { return strings.Contains(c.beside, "/public/") }), answers(500)),
		steps(send("PUT /c/o", "X-Object-Public: true"), send("HEAD /c/o"), send("DELETE "+publicURL).by(nobody)).gives(405),
	},

	{
		cephPull("22799"), "a static large object cannot be read if its manifest leaves out an etag", "putObject getObject",
		afterManifestWithout(func(s sentSegment) bool { return s.Etag == "" }, answers(412)),
		steps(putStatic, send("GET /c/large")).gives(200),
	},
	{
		cephPull("22967"), "a static large object is empty if its manifest leaves out a size", "putObject " + objectReads,
		afterManifestWithout(func(s sentSegment) bool { return s.Size == nil }, emptyReply),
		steps(putStatic, send("GET /c/large")).shows("^0123456789$"),
	},
	{
		cephPull("25498"), "the name in a copy's header is cut off at an encoded question mark", copies,
		before(func(c *Call) {
			rewrite(c.Header, "X-Copy-From", cutAtEncodedQuestionMark)
			rewrite(c.Header, "Destination", cutAtEncodedQuestionMark)
		}),
		steps(send("PUT /c/a%3Fb"), send("PUT /c/p", "X-Copy-From: /c/a%3Fb")).gives(201),
	},
	{
		cephPull("33546"), "a request without a token gets 404 for a missing object", objectReads,
		afterIf(every(replyIs(401), anonymous, not(signedURL), missingForOwner), answers(404)),
		steps(send("GET /c/missing").by(nobody)).gives(401),
	},
	{
		cephPull("40105"), "a large object does not find segments in another container", objectReads,
		afterIf(hasSegmentsElsewhere, answers(404)),
		steps(send("PUT /d"), send("PUT /d/large", "X-Object-Manifest: c/o"), send("GET /d/large")).gives(200),
	},
	{
		cephPull("41141"), "a listing is empty if its marker is its prefix and ends in the delimiter", "listObjects",
		when(startsAtItsDirectory, before(func(c *Call) { c.Query.Set("end_marker", c.Query.Get("marker")) })),
		steps(send("PUT /c/d/x"), send("GET /c?prefix=d/&marker=d/&delimiter=/")).shows("^d/x$"),
	},
	{
		cephPull("42182"), "a container's name needs three characters", "putContainer",
		when(func(c *Call) bool { return len(c.Container) < 3 }, answers(400)),
		steps(send("PUT /ab")).gives(201),
	},
	{
		cephPull("50790"), "a metadata key with an underscore cannot be removed", "postAccount putContainer postContainer",
		before(func(c *Call) {
			c.Header = slices.DeleteFunc(c.Header, func(f wire.Field) bool { return removesKeyWithUnderscore(f.Name) })
		}),
		steps(
			send("POST /c", "X-Container-Meta-A_b: 1"), send("POST /c", "X-Remove-Container-Meta-A_b: x"), send("HEAD /c"),
		).omits("^X-Container-Meta-A"),
	},
	{
		cephPull("61157"), "an account's listing has no last_modified", "listContainers",
		editsReplyBody(replace(`,"last_modified":"[^"]*"|<last_modified>[^<]*</last_modified>`, "")),
		steps(send("GET ?format=json")).shows("last_modified"),
	},
	{
		cephPull("70699"), "a static manifest itself is sent as an empty body", "getObject",
		afterIf(every(replyIs(200), asksForManifest, replyHas("X-Static-Large-Object")), emptyReply),
		steps(putStatic, send("GET /c/large?multipart-manifest=get")).shows(`"/c/o"`),
	},
}

var (
	cutAtEncodedQuestionMark = replace(`(?i)%3F.*`, "")
	removesKeyWithUnderscore = regexp.MustCompile(`(?i)^X-Remove-(Account|Container)-Meta-.*_`).MatchString
	updatedRange             = regexp.MustCompile(`^bytes (?:(\d+)-(\d*)|\*)/`)
)

func emptyReply(c *Call) {
	c.Reply.Body = ""
	rewrite(c.Reply.Header, "Content-Length", always("0"))
}

// purgeOldVersions removes every version but the current ones from the containers that a write has changed.
func purgeOldVersions(c *Call) {
	for _, container := range slices.Compact([]string{sourceLocation(c).container, writtenLocation(c).container}) {
		purge := plainGet(c, location{container: container}, url.Values{"until": {farFuture}})
		purge.Method = http.MethodDelete
		asOwner(purge)
		purge.Forward()
	}
}

// spansMoreBlocksThanSource is true of a valid update from another object that starts within a
// block, and writes to more blocks than its source has.
func spansMoreBlocksThanSource(c *Call) bool {
	path, _ := url.PathUnescape(c.Header.Get("X-Source-Object"))
	container, object, _ := strings.Cut(strings.TrimPrefix(path, "/"), "/")
	bounds := updatedRange.FindStringSubmatch(c.Header.Get("Content-Range"))
	if object == "" || bounds == nil || c.Header.Has("X-Source-Account") || c.Header.Has("X-Source-Version") {
		return false
	}
	source, target := headAt(c, location{container, object}), headAt(c, location{c.Container, c.Object})
	if source.Status != http.StatusOK || target.Status != http.StatusOK {
		return false
	}
	sourceSize, _ := strconv.Atoi(source.Header.Get("Content-Length"))
	targetSize, _ := strconv.Atoi(target.Header.Get("Content-Length"))

	offset, length := targetSize, sourceSize
	if first, err := strconv.Atoi(bounds[1]); err == nil {
		offset = first
	}
	if last, err := strconv.Atoi(bounds[2]); err == nil {
		length = last - offset + 1
	}
	blocks := func(size int) int { return (size + BlockSize - 1) / BlockSize }
	valid := offset <= targetSize && length > 0 && length <= sourceSize
	return valid && blocks(offset%BlockSize+length) > blocks(sourceSize)
}

// servesAnyVersion remembers which object each new version belongs to. If another object of the
// account is asked for that version, it serves the version all the same.
var servesAnyVersion = after(func(c *Call) {
	if version, ok := c.Reply.Header.Lookup("X-Object-Version"); ok && !opIs(objectReads)(c) {
		c.Remember(c.Account+"/"+version, c.Container+"/"+c.Object)
		return
	}
	path, known := c.Recall(c.Account + "/" + c.Query.Get("version"))
	if known && c.Reply.Status == http.StatusNotFound && objectAt(c, location{c.Container, c.Object}) {
		c.Container, c.Object, _ = strings.Cut(path, "/")
		asOwner(c)
		c.Forward()
	}
})

// sentSegment is an entry of a static manifest, as a client sends it.
type sentSegment struct {
	Path, Etag string
	Size       *json.Number `json:"size_bytes"`
}

// afterManifestWithout changes the reads of a static large object whose manifest was sent with an
// incomplete segment. The fault must be on putObject too.
func afterManifestWithout(incomplete func(sentSegment) bool, change func(*Call)) Behaviour {
	const affected = "incomplete"
	return afterSuccess(func(c *Call) {
		if c.Op != "putObject" {
			if state, _ := c.Recall(c.Key()); state == affected && joinedStatic(c) {
				change(c)
			}
			return
		}
		var segments []sentSegment
		c.Remember(c.Key(), "")
		if putsManifest(c) && json.Unmarshal([]byte(c.Body), &segments) == nil &&
			slices.ContainsFunc(segments, func(s sentSegment) bool { return s.Path != "" && incomplete(s) }) {
			c.Remember(c.Key(), affected)
		}
	})
}

func missingForOwner(c *Call) bool {
	owner := c.Clone()
	asOwner(owner)
	return headAt(owner, location{c.Container, c.Object}).Status == http.StatusNotFound
}

// hasSegmentsElsewhere is true of a reply that was joined from segments in another container.
func hasSegmentsElsewhere(c *Call) bool {
	if joinedDynamic(c) {
		manifest, _ := url.PathUnescape(c.Reply.Header.Get("X-Object-Manifest"))
		return !strings.HasPrefix(manifest, c.Container+"/")
	}
	return joinedStatic(c) && slices.ContainsFunc(listedSegments(c), func(s listedSegment) bool {
		return s.Name != "" && s.location().container != c.Container
	})
}

func startsAtItsDirectory(c *Call) bool {
	marker, delimiter := c.Query.Get("marker"), c.Query.Get("delimiter")
	return delimiter != "" && strings.HasSuffix(marker, delimiter) && marker == c.Query.Get("prefix") && !c.Query.Has("reverse")
}
