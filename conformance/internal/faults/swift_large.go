package faults

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// Large objects and symlinks.

var (
	putsManifest    = parameterMatches("multipart-manifest", "put")
	deletesSegments = parameterMatches("multipart-manifest", "delete")
)

// unresolvedHeaders returns the headers of a manifest or a symlink itself, as its owner sees them.
func unresolvedHeaders(c *Call) wire.Header {
	probe := c.Clone()
	asOwner(probe)
	probe.Method, probe.Body, probe.Query = http.MethodHead, "", url.Values{"multipart-manifest": {"get"}, "symlink": {"get"}}
	probe.Header = wire.Header{{Name: "Host", Value: c.Header.Get("Host")}, {Name: "X-Auth-Token", Value: probe.Header.Get("X-Auth-Token")}}
	probe.Forward()
	return probe.Reply.Header
}

// storedWith is true of a request for an object that is stored with this header.
func storedWith(header string) condition {
	return func(c *Call) bool { return c.Object != "" && unresolvedHeaders(c).Has(header) }
}

var isSymlink = storedWith("X-Symlink-Target")

// atTarget aims a call at its symlink's target.
func atTarget(c *Call) {
	target, _ := url.PathUnescape(unresolvedHeaders(c).Get("X-Symlink-Target"))
	c.Container, c.Object, _ = strings.Cut(target, "/")
}

// editsManifest changes the text of a manifest that is uploaded.
func editsManifest(pattern, with string) Behaviour {
	return when(putsManifest, before(func(c *Call) { c.Body = replace(pattern, with)(c.Body) }))
}

func largeFaults(area, mark string) []Fault {
	isLarge := storedWith(mark)
	return []Fault{
		{area + ".head", "the length is the manifest's", "headObject", when(isLarge, setsParameter("multipart-manifest", "get"))},
		{area + ".etag", "it is bare", "getObject", editsReplyHeader("ETag", replace(`"`, ""))},
		{area + ".etag", "conditions are passed over", "getObject", when(isLarge, ignores("If-*"))},
		{area + ".range", "it starts with its segment", "getObject", when(isLarge, editsHeader("Range", replace(`=(\d)2-`, "=${1}0-")))},
		{area + ".manifest", "the data is joined", "getObject", ignoresParameter("multipart-manifest")},
		{area + ".copy", "the manifest is copied", "copyObject", setsParameter("multipart-manifest", "get")},
		{area + ".access", "the segments are read as their owner", "getObject", when(isLarge, before(asOwner))},
		{area + ".access", "the segments are copied as their owner", "putObject", when(viaCopyFrom, before(func(c *Call) {
			source, from := c.Clone(), sourceLocation(c)
			source.Account = cmp.Or(c.Header.Get("X-Copy-From-Account"), c.Account)
			asOwner(source)
			c.Body = source.Send(http.MethodGet, from.container, from.object, "").Body
			c.Header = c.Header.Without("X-Copy-From").Without("X-Copy-From-Account")
		}))},
	}
}

var swiftLargeFaults = slices.Concat(largeFaults("dlo", "X-Object-Manifest"), largeFaults("slo", "X-Static-Large-Object"), []Fault{
	{"dlo.get", "the prefix is not decoded", "putObject", editsHeader("X-Object-Manifest", replace(`%`, "%25"))},
	{"dlo.get", "the first data is kept", "getObject", repeatsBody},
	{"dlo.delete", "the segments go too", "deleteObject", before(func(c *Call) {
		if container, _, ok := strings.Cut(unresolvedHeaders(c).Get("X-Object-Manifest"), "/"); ok {
			c.Send(http.MethodDelete, container, "part/2", "")
		}
	})},
	{"dlo.malformed", "it is passed over", "putObject", afterStatus(400, ignores("X-Object-Manifest"))},

	{"slo.get", "the segments are sorted", "putObject", editsManifest(`^\[(\{[^}]*/b"[^}]*\}),(\{[^}]*\})\]$`, "[$2,$1]")},
	{"slo.get", "paths are decoded", "putObject", editsManifest(`%41`, "A")},
	{"slo.verify", "ETags are not checked", "putObject", editsManifest(`,"etag":"\w*"`, "")},
	{"slo.verify", "sizes are not checked", "putObject", editsManifest(`,"size_bytes":\d+`, "")},
	{"slo.malformed", "it is stored as data", "putObject", afterStatus(400, ignoresParameter("multipart-manifest"))},
	{"slo.limit", "the last segments are dropped", "putObject", editsManifest(`,\{"path":"[^"]*"\}\]$`, "]")},
	{"slo.segment-range", "it is passed over", "putObject", editsManifest(`,"range":"[^"]*"`, "")},
	{"slo.nested", "it is refused", "putObject", when(both(putsManifest, func(c *Call) bool { return strings.Contains(c.Body, "/inner") }), answers(400))},
	{"slo.listing", "the size is the manifest's", "listObjects", editsReplyBody(replace(`("bytes":|<bytes>)30`, "${1}412"))},
	{"slo.modify", "a PUT removes the segments", "putObject", when(storedWith("X-Static-Large-Object"), before(func(c *Call) {
		remove := c.Clone()
		remove.Method, remove.Query = http.MethodDelete, url.Values{"multipart-manifest": {"delete"}}
		remove.Forward()
	}))},
	{"slo.delete", "the segments go too", "deleteObject", when(storedWith("X-Static-Large-Object"), func(c *Call) {
		setsParameter("multipart-manifest", "delete")(c)
		c.Reply.Status, c.Reply.Body = 204, ""
	})},
	{"slo.delete.segments", "the manifest is not counted", "deleteObject", when(deletesSegments, editsReplyBody(replace(`\b4\b`, "3")))},
	{"slo.broken", "what is left is served", "getObject", after(func(c *Call) {
		if c.Reply.Status == 409 || c.Reply.Status == 502 {
			c.Reply.Status, c.Reply.Body = 200, "what is left"
		}
	})},
	{"slo.access", "the segments are deleted as their owner", "deleteObject", when(deletesSegments, before(asOwner))},

	{"symlink.get", "a range is of the symlink", "getObject", when(hasHeader("Range"), setsParameter("symlink", "get"))},
	{"symlink.get", "the target is not decoded", "putObject", editsHeader("X-Symlink-Target", replace(`%`, "%25"))},
	{"symlink.location", "it is left out of a HEAD", "headObject", drops("Content-Location")},
	{"symlink.self", "the target is not named", "getObject", drops("X-Symlink-Target")},
	{"symlink.chain", "only one is followed", "getObject", when(func(c *Call) bool { return c.Object == "link1" }, answers(409))},
	{"symlink.loop", "404", "getObject", changesStatus(409, 404)},
	{"symlink.malformed", "the body is dropped", "putObject", when(hasHeader("X-Symlink-Target"), before(func(c *Call) { c.Body = "" }))},
	{"symlink.post", "the target gets the metadata", "postObject", when(isSymlink, appliesDespite(307, atTarget))},
	{"symlink.write", "the target is deleted", "deleteObject", when(isSymlink, before(atTarget))},
	{"symlink.write", "the target is overwritten", "putObject", when(isSymlink, before(atTarget))},
	{"symlink.copy", "the symlink is copied", "copyObject", setsParameter("symlink", "get")},
	{"symlink.listing", "the target is left out", "listObjects", editsReplyBody(replace(`"symlink_path"`, `"path"`))},
	{"symlink.account", "it is not named", "headObject", drops("X-Symlink-Target-Account")},
	{"symlink.access", "the target is read as its owner", "getObject", when(isSymlink, asOwnerIfRefused)},
})
