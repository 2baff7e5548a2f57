package faults

import (
	"net/http"
	"strings"
)

// Sharing, groups and publishing.

var setsSharing = hasHeader("X-Object-Sharing")

// byNonOwner reports whether the request has a token that is not the account owner's.
func byNonOwner(c *Call) bool {
	return !c.Send(http.MethodHead, "", "", "").Header.Has("X-Account-Bytes-Used") && c.Header.Has("X-Auth-Token")
}

// carriesOver copies a header from the source of a copy to its destination.
func carriesOver(name string, change func(string) string) Behaviour {
	return before(func(c *Call) {
		if value, ok := c.Current().Header.Lookup(name); ok {
			c.Header = c.Header.With(name, change(value))
		}
	})
}

var sharingFaults = []Fault{
	{"sharing.reader", "a reader may append", "postObject", when(dataPost, asOwnerIfRefused)},
	{"sharing.reader", "a reader may not list versions", "getObject", when(both(listsVersions, byNonOwner), answers(403))},
	{"sharing.writer", "a writer may delete", "deleteObject", asOwnerIfRefused},
	{"sharing.writer", "a writer may share", "postObject", when(setsSharing, asOwnerIfRefused)},
	{"sharing.member", "a group cannot write", "putObject", editsHeader("X-Object-Sharing", replace(`write=(.*:)`, "read=$1"))},
	{"sharing.member", "nobody leaves a group", "postAccount", editsHeader("X-Account-Group-*", replace(`^test$`, "test,test2"))},
	{"sharing.stranger", "anyone may read a hashmap", "getObject", when(hasParameter("hashmap"), asOwnerIfRefused)},
	{"sharing.stranger", "a refused form lands", "postObject", when(isForm, appliesDespite(403, asOwner))},
	{"sharing.stranger", "a refused copy to their own account lands", "copyObject", afterStatus(403, func(c *Call) {
		owner, visitor, to := c.Clone(), c.Clone(), writtenLocation(c)
		asOwner(owner)
		visitor.Account = c.Header.Get("Destination-Account")
		visitor.Send(http.MethodPut, to.container, to.object, owner.Current().Body, "Content-Type: text/plain")
	})},
	{"sharing.anonymous", "what is shared is public", "headObject", when(anonymous, before(asOwner))},
	{"sharing.inherit", "any object is a directory", "putObject", when(setsSharing, setsHeader("Content-Type", "application/directory"))},
	{"sharing.inherit", "a longer name is beneath it", "getObject", when(func(c *Call) bool { return strings.HasPrefix(c.Object, "d/e") }, asOwnerIfRefused)},
	{"sharing.inherit.nearest", "the farthest holds", "putObject", when(func(c *Call) bool { return strings.Contains(c.Object, "/") }, ignores("X-Object-Sharing"))},
	{"sharing.shared-by", "it names the farthest", "headObject", editsReplyHeader("X-Object-Shared-By", replace(`/e$`, ""))},
	{"sharing.allowed-to", "a reader is told write", "getObject", editsReplyHeader("X-Object-Allowed-To", always("write"))},
	{"sharing.segments", "they are read as their owner", "getObject", before(asOwner)},
	{"sharing.transfer", "the destination is in the source's account", "copyObject", before(func(c *Call) { c.Header = c.Header.With("Destination-Account", c.Account) })},
	{"sharing.set", "only the first name counts", "putObject", editsHeader("X-Object-Sharing", replace(`,.*`, ""))},
	{"sharing.kept", "a POST ends sharing", "postObject", when(not(setsSharing), setsHeader("X-Object-Sharing", ""))},
	{"sharing.kept", "an upload ends publishing", "putObject", when(not(hasHeader("X-Object-Public")), setsHeader("X-Object-Public", "false"))},
	{"sharing.end", "an empty value is passed over", "postObject", when(headerMatches("X-Object-Sharing", "^$"), ignores("X-Object-Sharing"))},
	{"sharing.invalid", "400, but the rest lands", "putObject", appliesDespite(400, func(c *Call) { c.Header = c.Header.Without("X-Object-Sharing") })},
	{"sharing.not-copied", "a copy is shared", "copyObject", carriesOver("X-Object-Sharing", strings.TrimSpace)},
	{"sharing.not-copied", "a moved object is published", "moveObject", carriesOver("X-Object-Public", always("true"))},
	{"sharing.not-versioned", "they are shown", "getObject", ignoresParameter("version")},

	{"group.set", "only the first member counts", "postAccount", editsHeader("X-Account-Group-*", replace(`,.*`, ""))},
	{"group.change", "a POST always merges", "postAccount", setsParameter("update", "")},

	{"sharing.list.container", "XML lists everything", "listObjects", when(wantsXML, before(asOwner))},
	{"sharing.list.container", "the metadata is shown", "headContainer", showsReaders("X-Container-Meta-*")},
	{"sharing.list.account", "JSON lists everything", "listContainers", when(wantsJSON, before(asOwner))},
	{"sharing.list.account", "the groups are shown", "headAccount", showsReaders("X-Account-Group-*")},
	{"sharing.list.owner-only", "until is served", "listObjects", when(hasParameter("until"), asOwnerIfRefused)},
	{"sharing.list.shared", "JSON lists everything", "listContainers listObjects", when(wantsJSON, ignoresParameter("shared"))},
	{"sharing.accounts", "it is the user's own", "signIn", editsReplyBody(replace(`\btest\b`, "test2"))},
	{"sharing.accounts", "an account stays listed", "*", when(headerMatches("X-Object-Sharing", "^$"), answers(202))},

	{"public.set", "the first data is kept", "getPublic", editsReplyBody(replace(`^abc$`, "0123456789"))},
	{"public.read", "the encoding is left out", "getPublic", drops("Content-Encoding")},
	{"public.hidden", "the author is shown", "headPublic", setsReplyHeader("X-Object-Modified-By", "test")},
	{"public.end", "an empty value is passed over", "postObject", when(headerMatches("X-Object-Public", "^$"), ignores("X-Object-Public"))},
	{"public.private", "a reader is given the URL", "headObject", showsReaders("X-Object-Public")},
	{"public.private", "anyone may write", "putObject", when(anonymous, before(asOwner))},
	{"public.list", "XML lists everything", "listContainers listObjects", when(wantsXML, ignoresParameter("public"))},
	{"public.unguessable", "it has the object's name", "headObject", after(func(c *Call) { rewrite(c.Reply.Header, "X-Object-Public", always("/public"+c.Key())) })},
}
