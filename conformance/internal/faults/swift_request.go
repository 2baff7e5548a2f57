package faults

import (
	"net/http"
	"net/url"
	"strings"
)

// The paths, headers and bodies of requests, and a container's settings, under the Swift profiles.

// echoesInternalHeaders sends a header that only the server's own parts should see.
var echoesInternalHeaders = setsReplyHeader("X-Backend-Timestamp", "1306834200.00000")

// keepsACLOfDeleted gives a new container the read ACL of the deleted container of its name.
func keepsACLOfDeleted(c *Call) {
	if c.Method == http.MethodDelete {
		c.Remember(c.Key(), c.Current().Header.Get("X-Container-Read"))
	} else if acl, deleted := c.Recall(c.Key()); deleted {
		c.Header = c.Header.With("X-Container-Read", acl)
	}
	c.Forward()
}

var swiftRequestFaults = []Fault{
	{"request.path.encoding", "the name is repaired", "putObject", acceptsInvalidName},
	{"request.path.unknown", "v9 is v1", "*", before(func(c *Call) { c.beside = strings.Replace(c.beside, "/v9/", "/v1/", 1) })},
	{"request.path.unusual", "a line break ends the name", "putObject", before(func(c *Call) { c.Object, _, _ = strings.Cut(c.Object, "\r") })},
	{"request.header.invalid", "an empty key is ignored", "postContainer postObject", ignores("X-Container-Meta-", "X-Object-Meta-")},
	{"request.header.foreign", "an internal header is sent", "headObject", echoesInternalHeaders},
	{"request.metadata.merge", "a removal overrides what is set", "postContainer", when(hasHeader("X-Remove-Container-Meta-*"), ignores("X-Container-Meta-*"))},
	{"request.framing", "a length that starts with a zero is octal", "putObject", when(headerMatches("Content-Length", "^010$"), before(func(c *Call) { c.Body = c.Body[:8] }))},
	{"request.framing.invalid", "the chunks before a malformed one are stored", "putObject", before(func(c *Call) { c.CutShort = false })},

	{"container.dated", "it never moves", "headContainer", freezesReplyHeader("Last-Modified")},
	{"container.storage-policy", "a listing lacks it", "listObjects", drops("X-Storage-Policy")},
	{"container.put.refused", "400, but it is made", "putContainer", afterStatus(400, func(c *Call) { c.Send(http.MethodPut, c.Container, "", "") })},
	{"container.afresh", "the old ACL comes back", "putContainer deleteContainer", keepsACLOfDeleted},
	{"container.slash", "the slash names an object", "*", when(func(c *Call) bool { return c.slash && c.Method == http.MethodGet }, answers(404))},

	{"reply.id.escaped", "it is sent raw", "headAccount", editsReplyHeader("X-Trans-Id", func(id string) string {
		raw, _ := url.PathUnescape(id)
		return raw
	})},
	{"info.methods", "no page may read it", "getInfo", drops("Access-Control-*")},
	{"info.limits", "one is left out", "getInfo", editsReplyBody(replace(`"max_account_name_length":\d+,`, ""))},
}
