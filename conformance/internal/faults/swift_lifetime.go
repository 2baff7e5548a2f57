package faults

import (
	"cmp"
	"net/http"
	"strings"
)

// Expiry and versioning.

// archiveOf returns the archive that this header of the call's container names, or "".
func archiveOf(c *Call, header string) string {
	return headAt(c, location{container: c.Container}).Header.Get(header)
}

// unversioned carries out a call with this kind of versioning switched off.
func unversioned(header string) Behaviour {
	return func(c *Call) {
		if archive := archiveOf(c, header); archive != "" {
			c.Send(http.MethodPost, c.Container, "", "", header+": ")
			defer c.Send(http.MethodPost, c.Container, "", "", header+": "+archive)
		}
		c.Forward()
	}
}

var swiftLifetimeFaults = []Fault{
	{"expiry.at", "it is a second late", "putObject", editsHeader("X-Delete-At", plus(1))},
	{"expiry.after", "X-Delete-At wins", "postObject", when(hasHeader("X-Delete-At"), ignores("X-Delete-After"))},
	{"expiry.invalid", "it is passed over", "putObject", afterStatus(400, ignores("X-Delete-*"))},
	{"expiry.gone", "a POST's expiry never comes", "postObject", editsHeader("X-Delete-After", always("1000"))},
	{"expiry.cancel", "an overwrite keeps it", "putObject", keeps("X-Delete-At")},
	{"expiry.if-delete-at", "it is ignored", "deleteObject", ignores("X-If-Delete-At")},
	{"expiry.if-delete-at", "a malformed time is ignored", "deleteObject", afterStatus(400, ignores("X-If-Delete-At"))},
	{"expiry.if-delete-at", "412, but the object is deleted", "deleteObject", appliesDespite(412, func(c *Call) { c.Header = c.Header.Without("X-If-Delete-At") })},
	{"expiry.if-delete-at", "no time matches", "deleteObject", editsHeader("X-If-Delete-At", plus(1))},

	{"version.setting", "any POST ends it", "postContainer", when(hasHeader("X-Container-Meta-*"), setsHeader("X-Versions-Location", ""))},
	{"version.archive", "a copy is not archived", "putObject copyObject", when(anyCopy, func(c *Call) {
		to := writtenLocation(c)
		c.Send(http.MethodPost, to.container, "", "", "X-Versions-Location: ")
		c.Forward()
	})},
	{"version.archive", "a POST is archived", "postObject", before(func(c *Call) { c.Send(http.MethodPut, c.Container, c.Object, "one") })},
	{"version.name", "the length is decimal", "listObjects", editsReplyBody(replace(`^011`, "017"))},
	{"version.restore", "nothing comes back", "deleteObject", unversioned("X-Versions-Location")},
	{"version.off", "an empty value is passed over", "postContainer", func(c *Call) {
		_, tried := c.Recall(c.Key()) // A second POST is the suite cleaning up.
		c.Remember(c.Key(), "")
		when(func(*Call) bool { return !tried }, ignores("X-Versions-Location", "X-History-Location"))(c)
	}},
	{"version.access", "a refused delete brings a version back", "deleteObject", appliesDespite(403, asOwner)},
	{"version.access", "a writer's overwrite is not archived", "putObject", when(bySecondUser, afterSuccess(func(c *Call) {
		asOwner(c)
		archive := cmp.Or(archiveOf(c, "X-Versions-Location"), archiveOf(c, "X-History-Location"))
		if versions := strings.Fields(c.Send(http.MethodGet, archive, "", "").Body); archive != "" && len(versions) > 0 {
			c.Send(http.MethodDelete, archive, versions[len(versions)-1], "")
		}
	}))},
	{"version.no-archive", "the old version is lost", "putObject", afterStatus(412, unversioned("X-Versions-Location"))},
	{"version.history", "a delete leaves no trace", "deleteObject", unversioned("X-History-Location")},
	{"version.exclusive", "one of the two wins", "postContainer", when(hasHeader("X-Versions-Location"), ignores("X-History-Location"))},
	{"version.late-archive", "it must exist", "postContainer", when(func(c *Call) bool {
		archive := c.Header.Get("X-Versions-Location")
		return archive != "" && headAt(c, location{container: archive}).Status == 404
	}, answers(400))},
	{"version.no-history", "it is X-Versions-Location", "postContainer", renames("X-History-Location", "X-Versions-Location")},
}
