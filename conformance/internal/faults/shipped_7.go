package faults

import (
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var round7 = []Shipped{
	{
		swiftCommit("742897856"), "COPY and POST decode the object's name twice", "copyObject postObject",
		when(nameInURLMatches(`%25[[:xdigit:]]{2}`), readsFromDecodedName),
		steps(send("PUT /c/%2541"), send("COPY /c/%2541", "Destination: /c/p")).gives(201),
	},
	{
		swiftCommit("750684f75"), "the type of a static manifest has no charset", objectReads,
		afterIf(every(asksForManifest, not(parameterMatches("format", "^raw$")), replyHas("X-Static-Large-Object")), func(c *Call) {
			rewrite(c.Reply.Header, "Content-Type", dropCharset)
		}),
		steps(putStatic, send("GET /c/large?multipart-manifest=get")).shows("^Content-Type: application/json; charset"),
	},
	{
		swiftCommit("7540bea7e"), "a delete gets 500 if the archive container is missing", "deleteObject",
		when(lacksArchive, answers(500)),
		steps(useArchive, send("DELETE /c/o")).gives(204),
	},
	{
		swiftCommit("77530136f"), "an upload to a temporary URL is stored, but gets 500", "putObject",
		when(signedURL, afterSuccess(answers(500))),
		steps(setSigningKey, send("PUT /c/p").signed()).gives(201),
	},
	{
		swiftCommit("7dc0753f1"), "the charset is removed from an object's type", objectReads,
		afterSuccess(func(c *Call) { rewrite(c.Reply.Header, "Content-Type", dropCharset) }),
		steps(send("PUT /c/o", "Content-Type: a/b; charset=UTF-8"), send("GET /c/o")).shows("^Content-Type: a/b; charset=UTF-8"),
	},
	{
		swiftCommit("7df432374"), "the copy of a large object that is over the size limit gets 503", copies,
		when(anyCopy, changesStatus(413, 503)),
		steps(
			send("PUT /c/o").with(strings.Repeat("x", 6<<20)),
			putStatic.with("["+strings.Repeat(`{"path": "/c/o"},`, 999)+`{"path": "/c/o"}]`),
			send("COPY /c/large", "Destination: /c/p"),
		).gives(413),
	},

	{
		synnefoCommit("47413e242"), "storing or reading data gets 500", "putObject getObject",
		when(anyOf(plainUpload, both(opIs("getObject"), not(listsVersions))), afterSuccess(answers(500))),
		steps(send("PUT /c/p").with("data")).gives(201),
	},
	{
		synnefoCommit("51bfac2a5"), "_ and % in a shared name are wildcards in a listing", "listObjects",
		when(anyOf(hasParameter("shared"), byNonOwner), afterIf(listsPlainText, addWildcardMatches)),
		steps(send("PUT /c/a_b", "X-Object-Sharing: read=test2"), send("PUT /c/axb"), send("GET /c").by(secondUser)).omits("^axb$"),
	},
	{
		synnefoCommit("55a83b40e"), "names that differ only in case are one container or object", "*",
		usesFirstSpelling,
		steps(send("PUT /c/p"), send("GET /c/P")).gives(404),
	},
	{
		synnefoCommit("586f66bb4"), "an upload that accepts JSON or XML is taken for a hashmap", "putObject",
		when(every(plainUpload, not(hasParameter("hashmap")), headerMatches("Accept", `application/(json|xml)|text/xml`)), answers(400)),
		steps(send("PUT /c/p", "Accept: application/json").with("data")).gives(201),
	},
	{
		synnefoCommit("587a5ae83"), "the limits on metadata apply to every header", "*",
		when(otherHeadersExceedLimits, answers(400)),
		steps(send("PUT /c/p", "Content-Disposition: attachment; filename="+strings.Repeat("x", maxMetadataValue))).gives(201),
	},
	{
		synnefoCommit("5e6674d12"), "reading an object's data gets 500", "getObject",
		when(not(anyOf(listsVersions, hasParameter("hashmap"))), afterSuccess(answers(500))),
		steps(send("GET /c/o")).gives(200),
	},
	{
		synnefoCommit("62267a6b8"), "a listing has public URLs only if some object under its prefix is shared", "listObjects",
		afterIf(listsPublicWithoutShared, func(c *Call) { c.Reply.Body = listedPublicURL.ReplaceAllString(c.Reply.Body, "") }),
		steps(send("PUT /c/o", "X-Object-Public: true"), send("GET /c?format=json")).shows("x_object_public"),
	},
	{
		synnefoCommit("6367a22fd"), "a container has its account's time of modification", "listContainers listObjects headContainer",
		when(not(hasParameter("until")), afterSuccess(showAccountTime)),
		witness{[]step{send("PUT /d"), send("GET ?format=json")}, func(reply string) bool {
			return countDistinct(listedTime.FindAllString(reply, -1)) == 2
		}},
	},
	{
		synnefoCommit("644246ed4"), "a container's purge also removes the current versions", "deleteContainer",
		when(hasParameter("until"), afterSuccess(purgeCurrentVersions)),
		steps(send("DELETE /c?until="+farFuture), send("GET /c/o")).gives(200),
	},
	{
		synnefoCommit("64d6d0d88"), "a container's listing starts with the marker itself", "listObjects",
		when(func(c *Call) bool { return objectAt(c, location{c.Container, c.Query.Get("marker")}) }, editsParameter("marker", justBefore)),
		steps(send("GET /c?marker=o")).omits("^o$"),
	},
	{
		synnefoCommit("663b2c718"), "another user's listing lacks the objects that are shared with everyone", "listObjects",
		when(byNonOwner, removesEntries(func(c *Call, name string) bool {
			return namesOnlyEveryone(headAt(c, location{c.Container, name}).Header.Get("X-Object-Sharing"))
		})),
		steps(send("PUT /c/o", "X-Object-Sharing: read=*"), send("GET /c").by(secondUser)).shows("^o$"),
	},

	{
		cephPull("17811"), "the refusal of a long container name does not give the limit", "putContainer",
		afterIf(both(replyIs(400), func(c *Call) bool { return len(c.Container) > maxContainerName }), func(c *Call) { c.Reply.Body = "InvalidBucketName" }),
		steps(send("PUT /" + strings.Repeat("x", maxContainerName+1))).shows("limit is 256"),
	},
	{
		cephPull("17967"), "an account's listing has no Accept-Ranges", "listContainers",
		drops("Accept-Ranges"),
		steps(send("GET ")).shows("^Accept-Ranges: bytes"),
	},
	{
		cephPull("20257"), "an empty value does not remove an ACL", "putContainer postContainer",
		before(func(c *Call) {
			for _, name := range []string{"X-Container-Read", "X-Container-Write"} {
				if c.Header.Get(name) == "" {
					c.Header = c.Header.Without(name)
				}
			}
		}),
		steps(send("POST /c", "X-Container-Read: test2"), send("POST /c", "X-Container-Read: "), send("HEAD /c")).omits("test2"),
	},
}

const maxContainerName = 256

var (
	listedPublicURL   = regexp.MustCompile(`,"x_object_public":"[^"]*"|<x_object_public>[^<]*</x_object_public>`)
	listedTime        = regexp.MustCompile(`\d{4}-\d\d-\d\dT[\d:.]+`)
	namesOnlyEveryone = regexp.MustCompile(`^(read|write)=\*(; ?write=\*)?$`).MatchString
)

// readsFromDecodedName looks for the object under its name decoded once more. Swift then carried
// out a POST as a copy of the object onto itself.
var readsFromDecodedName Behaviour = func(c *Call) {
	decoded, err := url.PathUnescape(c.Object)
	switch {
	case err != nil:
	case c.Op == "copyObject":
		c.Object = decoded
	case headAt(c, location{c.Container, decoded}).Status == http.StatusNotFound:
		c.Answer(http.StatusNotFound)
		return
	}
	c.Forward()
}

func listsPlainText(c *Call) bool {
	return c.Reply.Status == http.StatusOK && hasType(c.Reply, "text/plain")
}

// addWildcardMatches adds to a listing of shared objects the names that match one of its names as
// a pattern of SQL's LIKE.
func addWildcardMatches(c *Call) {
	toPattern := strings.NewReplacer("_", ".", "%", ".*")
	shared := entriesOf(c.Reply)
	if !strings.ContainsAny(c.Reply.Body, "_%") {
		return
	}
	owner := c.Clone()
	asOwner(owner)
	c.Reply.Body = ""
	for _, entry := range entriesWith(owner, "shared", "") {
		if slices.ContainsFunc(shared, func(s listed) bool {
			return regexp.MustCompile("^" + toPattern.Replace(regexp.QuoteMeta(s.name)) + "$").MatchString(entry.name)
		}) {
			c.Reply.Body += entry.text
		}
	}
}

// usesFirstSpelling remembers how each container and object was spelt when it was first written,
// and uses that spelling for any URL that differs only in the case of ASCII letters.
var usesFirstSpelling Behaviour = func(c *Call) {
	key := func(names ...string) string {
		return strings.Map(func(r rune) rune {
			if r < utf8.RuneSelf {
				return unicode.ToLower(r)
			}
			return r
		}, c.Account+"/"+strings.Join(names, "/"))
	}
	if first, ok := c.Recall(key(c.Container)); ok {
		c.Container = first
	}
	if first, ok := c.Recall(key(c.Container, c.Object)); ok {
		c.Object = first
	}
	c.Forward()
	switch {
	case c.OK() && c.Op == "putContainer":
		c.Remember(key(c.Container), c.Container)
	case c.OK() && c.Op == "putObject":
		c.Remember(key(c.Container, c.Object), c.Object)
	}
}

// otherHeadersExceedLimits is true of a request that is over the limits on metadata because of
// headers that are not metadata. The old server did not count Content-Type and Content-Length.
func otherHeadersExceedLimits(c *Call) bool {
	counted := without(slices.Clone(c.Header), "Content-Type", "Content-Length")
	others := without(slices.Clone(counted), "X-Account-Meta-*", "X-Container-Meta-*", "X-Object-Meta-*")
	for _, f := range others {
		if len(f.Name) > maxMetadataKey || len(f.Value) > maxMetadataValue {
			return true
		}
	}
	return len(counted) > maxMetadataKeys && len(counted)-len(others) <= maxMetadataKeys
}

func listsPublicWithoutShared(c *Call) bool {
	if !listedPublicURL.MatchString(c.Reply.Body) {
		return false
	}
	all := plainGet(c, location{container: c.Container}, url.Values{"format": {"json"}, "prefix": {c.Query.Get("prefix")}})
	all.Forward()
	return !strings.Contains(all.Reply.Body, `"x_object_sharing"`)
}

// showAccountTime gives a container the Last-Modified of its account, and gives each container in
// a listing the latest time of them all.
func showAccountTime(c *Call) {
	if c.Container == "" {
		if times := listedTime.FindAllString(c.Reply.Body, -1); len(times) > 0 {
			c.Reply.Body = listedTime.ReplaceAllString(c.Reply.Body, slices.Max(times))
		}
	} else if modified, ok := headAt(c, location{}).Header.Lookup("Last-Modified"); ok {
		rewrite(c.Reply.Header, "Last-Modified", always(modified))
	}
}

// purgeCurrentVersions deletes the objects that were written before the purge's until, and purges again.
func purgeCurrentVersions(c *Call) {
	list := plainGet(c, location{container: c.Container}, url.Values{"format": {"json"}})
	list.Forward()
	for _, entry := range entriesOf(list.Reply) {
		if !changedAfter(c, entry.name) {
			c.Send(http.MethodDelete, c.Container, entry.name, "")
		}
	}
	c.Forward()
}

// justBefore returns a marker that sorts before a name, and after any other name in ordinary use
// that does so.
func justBefore(name string) string {
	last, size := utf8.DecodeLastRuneInString(name)
	return name[:len(name)-size] + string(last-1) + string(unicode.MaxRune)
}
