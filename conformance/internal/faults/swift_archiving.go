package faults

import "net/http"

// Versioning in detail.

var archivingFaults = []Fault{
	{"version.copy-back", "the version leaves the archive", "copyObject", afterSuccess(func(c *Call) { c.Send(http.MethodDelete, c.Container, c.Object, "") })},
	{"version.setting.combined", "X-Remove wins", "postContainer", when(hasHeader("X-Remove-Versions-Location"), ignores("X-Versions-Location"))},
	{"version.no-archive.status", "an overwrite gets 404", "putObject", changesStatus(412, 404)},
	{"version.name.exact", "the length is in characters", "listObjects", editsReplyBody(replace(`^00a`, "006"))},
	{"version.marker", "it has no parameter", "headObject", editsReplyHeader("Content-Type", replace(`;swift_versions_deleted=1`, ""))},
	{"version.whole", "a version loses its expiry", "headObject", when(nameInURLMatches(`^006`), drops("X-Delete-At"))},
	{"version.latest", "a writer's delete restores nothing", "deleteObject", when(bySecondUser, func(c *Call) {
		asOwner(c)
		unversioned("X-Versions-Location")(c)
	})},
}
