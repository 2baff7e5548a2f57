package faults

import (
	"cmp"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

var round6 = []Shipped{
	{
		swiftCommit("592d895e3"), "a name with a NUL is accepted", "*",
		when(func(c *Call) bool { return strings.Contains(c.Container+c.Object, "\x00") }, before(func(c *Call) {
			c.Container, c.Object = replaceNUL(c.Container), replaceNUL(c.Object)
		})),
		steps(send("PUT /c/a%00b")).gives(412),
	},
	{
		swiftCommit("5b2c27a58"), "the limits on all metadata hold only within one request", "postAccount putContainer postContainer",
		afterIf(both(replyIs(400), exceedsLimitsOnlyWhenMerged), ignores("X-Account-Meta-*", "X-Container-Meta-*")),
		steps(send("POST /c", containerKeys(maxMetadataKeys)...), send("POST /c", "X-Container-Meta-More: 1")).gives(400),
	},
	{
		swiftCommit("5ca49ca92"), "a static large object gets 500 if its first segment is missing or has changed", "getObject",
		afterIf(both(replyIs(409), firstSegmentIsBroken), answers(500)),
		steps(putStatic, send("DELETE /c/o"), send("GET /c/large")).gives(409),
	},
	{
		swiftCommit("6151554a8"), "the refusal of X-Delete-After: 0 blames X-Delete-At", "putObject postObject",
		when(headerMatches("X-Delete-After", "^0$"), afterStatus(400, func(c *Call) {
			c.Reply.Body = strings.ReplaceAll(c.Reply.Body, "X-Delete-After", "X-Delete-At")
		})),
		steps(send("PUT /c/o", "X-Delete-After: 0")).shows("^X-Delete-After"),
	},
	{
		swiftCommit("6151c6c45"), "an account's listing skips a name that ends in the character after the delimiter", "listContainers",
		when(parameterMatches("delimiter", `^[ -}]$`), afterStatus(200, skipNamesAfterRollUps)),
		steps(send("PUT /a-b"), send("PUT /a."), send("GET ?delimiter=-")).shows(`^a\.$`),
	},
	{
		swiftCommit("62a1e7e05"), "HEAD of an object ignores the conditions on its date", "headObject",
		ignores("If-Modified-Since", "If-Unmodified-Since"),
		steps(send("HEAD /c/o", "If-Unmodified-Since: Sat, 01 Jan 2000 00:00:00 GMT")).gives(412),
	},
	{
		swiftCommit("65554ea32"), "the type of a reply with a stock message has no charset", "*",
		afterIf(hasStockMessage, func(c *Call) { rewrite(c.Reply.Header, "Content-Type", dropCharset) }),
		steps(send("GET /c/missing")).shows("^Content-Type: .*charset"),
	},
	{
		swiftCommit("6743e4d57"), "a name is cut off at a question mark", "*",
		before(cutPathAtQuestionMark),
		steps(send("PUT /c/a%3Fb"), send("GET /c")).shows(`^a\?b$`),
	},
	{
		swiftCommit("677ee3c93"), "/info lacks the limits on a header and on all metadata", "*",
		when(asksForInfo, editsReplyBody(replace(`"max_(header|meta_overall)_size":\d+,`, ""))),
		steps(send("GET //info").by(nobody)).shows("max_header_size"),
	},
	{
		swiftCommit("7064706b2"), "a malformed Destination or archive container gets 500", "copyObject putContainer postContainer",
		when(namesMalformedTarget, afterStatus(412, answers(500))),
		steps(send("COPY /c/o", "Destination: p")).gives(412),
	},
	{
		swiftCommit("740a9ba77"), "a copy with a body is accepted", "putObject",
		when(every(viaCopyFrom, not(sentInChunks), func(c *Call) bool { return !c.CutShort && !c.Waiting }), before(func(c *Call) { c.Body = "" })),
		steps(send("PUT /c/p", "X-Copy-From: /c/o").with("data")).gives(400),
	},

	{
		synnefoCommit("3bed1f322"), "a moved object does not keep its UUID", "moveObject putObject listObjects " + objectReads,
		changesUUIDOnMove,
		steps(send("MOVE /c/o", "Destination: /c/p"), send("HEAD /c/p")).omits("^X-Object-UUID: " + otherUUIDPrefix),
	},
	{
		synnefoCommit("3f563ffc9"), "a listing with until lacks the objects that have changed since", "listObjects",
		when(hasParameter("until"), removesEntries(isChangedObject)),
		steps(send("PUT /c/p"), send("DELETE /c/o"), send("GET /c?until="+lastVersionTime)).shows("^o$"),
	},
	{
		synnefoCommit("41344f052"), "disposition-type gets 500 if the object's name is not ASCII", "getObject",
		when(both(parameterMatches("disposition-type", "^(inline|attachment)$"), func(c *Call) bool { return hasNonASCII(c.Object) }), afterSuccess(answers(500))),
		steps(send("PUT /c/%C3%A9"), send("GET /c/%C3%A9?disposition-type=inline")).gives(200),
	},
	{
		synnefoCommit("42bfd05c9"), "no object meets a metadata query's negation or comparison", "listObjects",
		when(parameterMatches("meta", "[!=<>]"), editsParameter("meta", onlyPlainKeys)),
		steps(send("GET /c?meta=!A")).shows("^o$"),
	},
	{
		synnefoCommit("464e83bce"), "the versions of a deleted object cannot be listed, read or copied", objectReads + " " + copies,
		when(needsVersionOfDeleted, answers(404)),
		steps(send("DELETE /c/o"), send("GET /c/o?version=list&format=json")).gives(200),
	},
	{
		synnefoCommit("467d5b8f3"), "an object has no X-Object-Modified-By", objectReads,
		drops("X-Object-Modified-By"),
		steps(send("HEAD /c/o")).shows("^X-Object-Modified-By: test"),
	},

	{
		cephPull("15850"), "an expired temporary URL gets 403", "*",
		when(both(signedURL, hasExpired), changesStatus(401, 403)),
		steps(
			setSigningKey, send("GET /c/o?temp_url_expires=1&temp_url_sig="+signature("GET", "1", witnessAccount+"/c/o")).by(nobody),
		).gives(401),
	},
	{
		cephPull("15887"), "/info does not say that accounts have ACLs", "*",
		when(asksForInfo, editsReplyBody(replace(`"tempauth":\{[^}]*\},`, ""))),
		steps(send("GET //info").by(nobody)).shows("account_acls"),
	},
	{
		cephPull("16757"), "a container has no Last-Modified", "listObjects headContainer",
		drops("Last-Modified"),
		steps(send("HEAD /c")).shows("^Last-Modified: "),
	},
}

var (
	replaceNUL = replace(`\x00`, "\uFFFD")

	// namesMalformedTarget is true of a request that names an object or a container in the wrong form.
	namesMalformedTarget = anyOf(
		anyOf(headerMatches("X-Versions-Location", "/"), headerMatches("Destination-Account", "/")),
		headerMatches("Destination", "^/?[^/]*/?$"),
	)
)

func asksForInfo(c *Call) bool { return strings.HasSuffix(c.beside, "/info") }

// hasStockMessage is true of a reply for which Swift supplies a page of its own.
func hasStockMessage(c *Call) bool {
	return slices.Contains([]int{202, 401, 403, 404, 405, 409, 411, 416, 422}, c.Reply.Status)
}

func hasExpired(c *Call) bool {
	expires, err := strconv.ParseInt(c.Query.Get("temp_url_expires"), 10, 64)
	return err == nil && expires < time.Now().Unix()
}

func containerKeys(count int) (headers []string) {
	for i := range count {
		headers = append(headers, fmt.Sprintf("X-Container-Meta-K%d: 1", i))
	}
	return headers
}

// exceedsLimitsOnlyWhenMerged is true of a write whose metadata is within the limits, but is not
// once the stored metadata has been added.
func exceedsLimitsOnlyWhenMerged(c *Call) bool {
	prefix := "X-Container-Meta-"
	if c.Container == "" {
		prefix = "X-Account-Meta-"
	}
	merged := c.Current().Header
	for _, f := range c.Header {
		merged = merged.With(f.Name, f.Value)
	}
	return fitsMetadataLimits(c.Header, prefix) && !fitsMetadataLimits(merged, prefix)
}

func fitsMetadataLimits(header wire.Header, prefix string) bool {
	keys, size := 0, 0
	for _, f := range header {
		if !nameMatches(prefix+"*")(f) || f.Value == "" {
			continue
		}
		keyLength := len(f.Name) - len(prefix)
		if keyLength > maxMetadataKey || len(f.Value) > maxMetadataValue {
			return false
		}
		keys, size = keys+1, size+keyLength+len(f.Value)
	}
	return keys <= maxMetadataKeys && size <= maxMetadataSize
}

func firstSegmentIsBroken(c *Call) bool {
	segments := listedSegments(c)
	if len(segments) == 0 || segments[0].Name == "" {
		return false
	}
	return strings.Trim(headAt(c, segments[0].location()).Header.Get("ETag"), `"`) != segments[0].Hash
}

// skipNamesAfterRollUps removes each container whose name is that of a rolled-up entry with the
// next character in the place of the delimiter.
func skipNamesAfterRollUps(c *Call) {
	delimiter := c.Query.Get("delimiter")
	names := plainNames(c)
	for i := 1; i < len(names); i++ {
		stem, rolledUp := strings.CutSuffix(names[i-1], delimiter)
		if rolledUp && names[i] == stem+string(rune(delimiter[0]+1)) {
			entry := fmt.Sprintf(`(?m)^%[1]s\n|,\{"name":"%[1]s"[^}]*\}|<container><name>%[1]s</name>.*?</container>`, regexp.QuoteMeta(names[i]))
			c.Reply.Body = replace(entry, "")(c.Reply.Body)
		}
	}
}

func cutPathAtQuestionMark(c *Call) {
	container, _, cut := strings.Cut(c.Container, "?")
	if cut {
		c.Container, c.Object = container, ""
		return
	}
	c.Object, _, _ = strings.Cut(c.Object, "?")
}

// otherUUIDPrefix starts the UUID that the proxy gives to a moved object.
const otherUUIDPrefix = "00000000-0000"

var anyUUID = regexp.MustCompile(`[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}`)

// changesUUIDOnMove remembers the UUID of each object that is moved to a new name. Reads of the
// current version, and listings, then show another.
var changesUUIDOnMove = afterSuccess(func(c *Call) {
	if anyMove(c) && !ontoItsSource(c) {
		to := writtenLocation(c)
		c.Remember(to.container+"/"+headAt(c, to).Header.Get("X-Object-UUID"), "")
	}
	change := func(uuid string) string {
		if _, moved := c.Recall(c.Container + "/" + uuid); moved && len(uuid) > len(otherUUIDPrefix) {
			return otherUUIDPrefix + uuid[len(otherUUIDPrefix):]
		}
		return uuid
	}
	if c.Op == "listObjects" {
		c.Reply.Body = anyUUID.ReplaceAllStringFunc(c.Reply.Body, change)
	} else if !c.Query.Has("version") {
		rewrite(c.Reply.Header, "X-Object-UUID", change)
	}
})

// isChangedObject is true of an entry that is not rolled up, and has changed after the call's until.
func isChangedObject(c *Call, name string) bool {
	delimiter := c.Query.Get("delimiter")
	rolledUp := delimiter != "" && strings.HasSuffix(name, delimiter)
	return !rolledUp && changedAfter(c, name)
}

// onlyPlainKeys returns a metadata query without its negations and comparisons. If nothing is
// left, it returns a query that no object meets.
func onlyPlainKeys(query string) string {
	keys := slices.DeleteFunc(strings.Split(query, ","), func(term string) bool { return strings.ContainsAny(term, "!=<>") })
	return cmp.Or(strings.Join(keys, ","), "No-Such-Key")
}

// needsVersionOfDeleted is true of a request for a version, or for the list of versions, of an
// object that does not exist now.
func needsVersionOfDeleted(c *Call) bool {
	reads := opIs(objectReads)(c) && c.Query.Has("version")
	copiesVersion := anyCopy(c) && c.Header.Has("X-Source-Version") && !c.Header.Has("X-Source-Account")
	return (reads || copiesVersion) && headAt(c, sourceLocation(c)).Status == http.StatusNotFound
}
