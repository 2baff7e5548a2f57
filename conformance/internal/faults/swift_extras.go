package faults

import (
	"net/http"
	"slices"
	"strings"
)

// Part numbers, deletion in the background, heartbeats of copies, X-Open-Expired and quoted ETags.

const quotedETags = "X-Container-Rfc-Compliant-Etags"

var (
	namesPart    = hasParameter("part-number")
	deletesLater = hasParameter("async")
	opensExpired = hasHeader("X-Open-Expired")
	addsQuotes   = editsReplyHeader("ETag", func(etag string) string { return `"` + etag + `"` })
)

// quotingIs is true of a request to a container, or to its objects, that has this setting for ETags.
func quotingIs(value string) condition {
	return func(c *Call) bool {
		return c.Send(http.MethodHead, c.Container, "", "").Header.Get(quotedETags) == value
	}
}

// deletesAgain deletes what a check uploads after it has asked for a deletion in the background.
func deletesAgain(c *Call) {
	stem := strings.TrimRight(c.Container, "0123456789") // The containers of one check share this.
	_, pending := c.Recall(stem)
	c.Forward()
	switch {
	case deletesLater(c):
		c.Remember(stem, "")
	case pending && c.Op == "putObject":
		c.Send(http.MethodDelete, c.Container, c.Object, "")
	}
}

var swiftExtraFaults = []Fault{
	{"slo.part", "parts count from 0", "getObject headObject", editsParameter("part-number", plus(1))},
	{"slo.part", "the count is missing", "headObject", drops("X-Parts-Count")},
	{"slo.part.invalid", "0 is the first part", "getObject", editsParameter("part-number", replace("^0$", "1"))},
	{"slo.part.invalid", "the number wraps at 32 bits", "getObject", editsParameter("part-number", replace("^4294967297$", "1"))},
	{"slo.part.status", "Range is ignored", "getObject", when(namesPart, ignores("Range"))},
	{"slo.part.headers", "conditions are ignored", "getObject", when(namesPart, ignores("If-Match"))},
	{"cross.part", "a symlink is read whole", "getObject", when(both(namesPart, isSymlink), ignoresParameter("part-number"))},

	{"slo.async", "the manifest waits too", "deleteObject", when(deletesLater, answers(204))},
	{"slo.async.segments", "the manifest's container loses a segment's name", "deleteObject", when(deletesLater, afterSuccess(func(c *Call) {
		c.Send(http.MethodDelete, c.Container, "part", "")
	}))},
	{"slo.async.newer", "a segment is deleted by its name alone", "putObject deleteObject", deletesAgain},
	{"slo.async.refused", "it falls back on a plain delete", "deleteObject", when(deletesLater, afterStatus(400, ignoresParameter("multipart-manifest")))},
	{"slo.async.access", "only the manifest's container is asked", "deleteObject", when(both(deletesLater, bySecondUser), before(asOwner))},

	{"copy.heartbeat", "a failure is reported as a success", "copyObject", when(hasParameter("heartbeat"), editsReplyBody(replace("404 Not Found", "201 Created")))},
	{"copy.heartbeat", "the 202 has no report", "putObject", when(both(viaCopyFrom, hasParameter("heartbeat")), editsReplyBody(always("")))},

	{"expiry.open", "a POST ignores it", "postObject", ignores("X-Open-Expired")},
	{"expiry.open.segment", "it counts only for an object that is not found without it", "getObject", when(opensExpired, func(c *Call) {
		asked := c.Header
		c.Header = without(slices.Clone(asked), "X-Open-Expired")
		if c.Forward(); c.Reply.Status == http.StatusNotFound {
			c.Header = asked
			c.Forward()
		}
	})},
	{"expiry.open.closed", "any value is true", "getObject", editsHeader("X-Open-Expired", always("true"))},
	{"cross.open-expired", "a manifest is not joined", "getObject", when(opensExpired, setsParameter("multipart-manifest", "get"))},

	{"etag.quoted", "an upload's is bare", "putObject", editsReplyHeader("ETag", replace(`"`, ""))},
	{"etag.bare", "false is true", "headObject", when(quotingIs("False"), addsQuotes)},
	{"etag.setting", "an empty value is ignored", "postContainer", ignoresEmpty(quotedETags)},
	{"etag.listing", "hashes are quoted too", "listObjects", when(quotingIs("True"), editsReplyBody(replace(`"hash": ?"(\w+)"`, `"hash":"\"$1\""`)))},
	{"cross.etag", "a large object's is quoted twice", "headObject", when(both(isStaticManifest, quotingIs("True")), addsQuotes)},
}
