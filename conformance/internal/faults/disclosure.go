package faults

import (
	"net/http"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// Replies that tell a user about an object that they may not read.

// storedObject returns the reply that the owner gets to a GET of the call's URL.
func storedObject(c *Call) wire.Response {
	owner := c.Clone()
	asOwner(owner)
	return owner.Current()
}

// explainsRefusal gives a refusal with this status a text made from the stored object.
func explainsRefusal(status int, text func(stored wire.Response) string) Behaviour {
	return afterStatus(status, func(c *Call) { c.Reply.Body = text(storedObject(c)) })
}

func etagText(stored wire.Response) string { return "the ETag is " + stored.Header.Get("ETag") }
func sizeText(stored wire.Response) string { return "the size is " + strconv.Itoa(len(stored.Body)) }
func dataText(stored wire.Response) string { return stored.Body }

// sendsStoredETag adds the stored object's ETag to any reply.
var sendsStoredETag = after(func(c *Call) { c.Reply.Header = c.Reply.Header.With("ETag", storedObject(c).Header.Get("ETag")) })

// checksIfMatchFirst answers a wrong If-Match with 412 before it looks at the user's rights.
var checksIfMatchFirst = when(func(c *Call) bool {
	return c.Header.Has("If-Match") && !strings.Contains(c.Header.Get("If-Match"), storedObject(c).Header.Get("ETag"))
}, answers(http.StatusPreconditionFailed))

// checksRangeFirst answers an update past the end with 416 before it looks at the user's rights.
var checksRangeFirst = afterStatus(http.StatusForbidden, func(c *Call) {
	owner := c.Clone()
	asOwner(owner)
	owner.Forward()
	if owner.Reply.Status == http.StatusRequestedRangeNotSatisfiable {
		c.Reply = owner.Reply
	}
})

var disclosureFaults = []Fault{
	{"acl.write.private", "a 412 has the MD5 in its text", "putObject", explainsRefusal(412, etagText)},
	{"acl.write.private", "a POST is answered with the ETag", "postObject", sendsStoredETag},
	{"acl.write.private", "a refused copy has the data", "copyObject", explainsRefusal(403, dataText)},
	{"acl.write.private", "a manifest is checked with the owner's rights", "putObject", when(hasParameter("multipart-manifest"), before(asOwner))},
	{"acl.write.alike", "If-Match confirms a guess", "putObject", checksIfMatchFirst},
	{"acl.write.alike", "a 412 has the size in its text", "putObject", explainsRefusal(412, sizeText)},

	{"sharing.stranger.private", "If-Match is checked before the right", "putObject postObject", checksIfMatchFirst},
	{"sharing.stranger.private", "the range is checked before the right", "postObject", when(headerMatches("Content-Range", `^bytes \d`), checksRangeFirst)},
	{"sharing.stranger.private", "a 403 has the ETag in its text", "postObject", explainsRefusal(403, etagText)},
}
