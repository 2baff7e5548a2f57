package faults

import (
	"net/http"
	"net/url"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
)

// Versioning by X-Versions-Enabled.

var (
	namesVersion = hasParameter("version-id")
	listsKept    = hasParameter("versions")
)

// versioningIs is true of a request to a container, or to its objects, whose X-Versions-Enabled has this value.
func versioningIs(value string) condition {
	return func(c *Call) bool {
		return c.Send(http.MethodHead, c.Container, "", "").Header.Get(target.VersionsEnabledHeader) == value
	}
}

// withVersioning carries out a call with X-Versions-Enabled at one value, if the container has the other.
func withVersioning(during, otherwise string) Behaviour {
	return when(versioningIs(otherwise), func(c *Call) {
		c.Send(http.MethodPost, c.Container, "", "", target.VersionsEnabledHeader+": "+during)
		c.Forward()
		c.Send(http.MethodPost, c.Container, "", "", target.VersionsEnabledHeader+": "+otherwise)
	})
}

// sendWithQuery sends a request without a body to the call's container, or to an object in it.
func sendWithQuery(c *Call, method, object string, query url.Values) *Call {
	other := c.Clone()
	other.Method, other.Object, other.Query, other.Body = method, object, query, ""
	other.Header = without(other.Header, "Content-Length", "Transfer-Encoding", "Accept", "Expect")
	other.Forward()
	return other
}

// purgesVersions deletes every version of the call's object, or of all objects if the call is to the container.
func purgesVersions(c *Call) {
	listing, _ := model.ParseListing(model.JSON, sendWithQuery(c, http.MethodGet, "", url.Values{"versions": {""}}).Reply.Body)
	for _, entry := range listing.Entries {
		if c.Object == "" || entry.Name == c.Object {
			sendWithQuery(c, http.MethodDelete, entry.Name, url.Values{"version-id": {entry.Fields["version_id"]}})
		}
	}
}

// dropsNullVersion deletes an object that has no id, in a container that keeps versions.
var dropsNullVersion = when(versioningIs("True"), before(func(c *Call) {
	if sendWithQuery(c, http.MethodHead, c.Object, url.Values{"version-id": {"null"}}).OK() {
		sendWithQuery(c, http.MethodDelete, c.Object, url.Values{"version-id": {"null"}})
	}
}))

var objectVersionFaults = []Fault{
	{"objectversion.setting", "a POST without it turns it off", "postContainer", when(both(not(hasHeader(target.VersionsEnabledHeader)), versioningIs("True")),
		setsHeader(target.VersionsEnabledHeader, "false"))},
	{"objectversion.exclusive", "it is dropped in silence", "postContainer", when(hasHeader(target.VersionsEnabledHeader), changesStatus(400, 204))},
	{"objectversion.sync", "a later sync is dropped in silence", "postContainer", when(versioningIs("True"), ignores("X-Container-Sync-To"))},
	{"objectversion.container", "the versions go with the container", "deleteContainer", when(versioningIs("False"), before(purgesVersions))},
	{"objectversion.count", "the versions are free", "headContainer", when(versioningIs("True"), editsReplyHeader("X-Container-Bytes-Used", replace("^13$", "3")))},

	{"objectversion.put", "the same data makes no version", "putObject", func(c *Call) {
		current := c.Current()
		c.Forward()
		if id := current.Header.Get(target.VersionIDHeader); id != "" && current.Body == c.Body {
			c.Reply.Header = c.Reply.Header.With(target.VersionIDHeader, id)
		}
	}},
	{"objectversion.put.refused", "it is stored before it is checked", "putObject", when(versioningIs("True"), afterStatus(422, func(c *Call) {
		c.Send(http.MethodPut, c.Container, c.Object, c.Body)
	}))},
	{"objectversion.read", "a version has the current metadata", "headObject getObject", when(namesVersion, afterSuccess(func(c *Call) {
		current := c.Current().Header
		c.Reply.Header = without(c.Reply.Header, "X-Object-Meta-*")
		for _, f := range current {
			if nameMatches("X-Object-Meta-*")(f) {
				c.Reply.Header = append(c.Reply.Header, f)
			}
		}
	}))},
	{"objectversion.name", "the name is decoded twice", "getObject", when(namesVersion, before(func(c *Call) { c.Object = decodedAgain(c.Object) }))},
	{"objectversion.invalid", "a malformed id reads the current version", "getObject", when(parameterMatches("version-id", "^word$"), ignoresParameter("version-id"))},
	{"objectversion.post", "it makes a version", "postObject", when(versioningIs("True"), before(func(c *Call) {
		c.Send(http.MethodPut, c.Container, c.Object, c.Current().Body)
	}))},
	{"objectversion.post", "the id is ignored", "postObject", ignoresParameter("version-id")},
	{"objectversion.copy", "the version leaves its place", "copyObject", when(namesVersion, afterSuccess(func(c *Call) {
		sendWithQuery(c, http.MethodDelete, c.Object, c.Query)
	}))},
	{"objectversion.copy.from", "the current version is copied", "putObject", when(viaCopyFrom, ignoresParameter("version-id"))},
	{"objectversion.restore", "a body makes a version", "putObject", when(bodyLongerThan(0), ignoresParameter("version-id"))},
	{"objectversion.suspend", "a delete still adds a marker", "deleteObject", when(not(namesVersion), withVersioning("True", "False"))},
	{"objectversion.null", "an upload destroys the object", "putObject", dropsNullVersion},
	{"objectversion.null.request", "null is the current version", "getObject", when(parameterMatches("version-id", "^null$"), ignoresParameter("version-id"))},
	{"objectversion.expiry", "the version expires too", "getObject", when(namesVersion, func(c *Call) {
		when(func(c *Call) bool { return c.Current().Status == http.StatusNotFound }, ignoresParameter("version-id"))(c)
	})},
	{"objectversion.whole", "a version of a manifest is not joined", "getObject", when(namesVersion, setsParameter("multipart-manifest", "get"))},
	{"objectversion.access", "anyone with a token deletes a version", "deleteObject", when(both(namesVersion, bySecondUser), before(asOwner))},
	{"objectversion.access", "anyone with a token lists versions", "listObjects", when(both(listsKept, bySecondUser), before(asOwner))},

	{"objectversion.marker", "none is added", "deleteObject", when(not(namesVersion), withVersioning("False", "True"))},
	{"objectversion.marker", "it reads as empty", "getObject", when(namesVersion, changesStatus(404, 200))},
	{"objectversion.delete", "every version goes", "deleteObject", when(namesVersion, afterSuccess(purgesVersions))},
	{"objectversion.delete.reply", "the current version is not named", "deleteObject", drops("X-Object-Current-Version-Id")},

	{"objectversion.list", "every version is the latest", "listObjects", editsReplyBody(replace(`"is_latest": ?false`, `"is_latest":true`))},
	{"objectversion.list.options", "delimiter is ignored", "listObjects", when(listsKept, ignoresParameter("delimiter"))},
	{"objectversion.list.pages", "a page ends its object", "listObjects", ignoresParameter("version_marker")},
	{"objectversion.list.order", "reverse is ignored", "listObjects", when(listsKept, ignoresParameter("reverse"))},
	{"objectversion.list.format", "Accept is ignored", "listObjects", when(listsKept, ignores("Accept"))},

	{"cross.objectversion", "an upload destroys a copy", "putObject copyObject", onCopies("putObject", dropsNullVersion)},
	{"cross.write.objectversion", "a chunked upload makes two", "putObject", when(both(sentInChunks, versioningIs("True")), before(func(c *Call) { c.Clone().Forward() }))},
}
