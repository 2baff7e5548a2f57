package faults

import (
	"net/http"
	"net/url"
	"regexp"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// Faults that show only where two features meet, or with an awkward value. Those that cite a
// commit or a pull request are bugs that a real server shipped.

// onCopies plants a fault only in requests for an object that a copy made.
func onCopies(operations string, b Behaviour) Behaviour {
	return func(c *Call) {
		_, copied := c.Recall("copy " + c.Container + "/" + c.Object)
		if to := writtenLocation(c); anyCopy(c) {
			c.Remember("copy "+to.container+"/"+to.object, "")
		}
		when(func(c *Call) bool { return copied && opIs(operations)(c) }, b)(c)
	}
}

var (
	isStaticManifest = storedWith("X-Static-Large-Object")
	dropsLastByte    = editsReplyBody(replace(`(?s).$`, ""))
)

// deletesExpired answers 204 to the DELETE of a missing object that once had an expiry.
func deletesExpired(c *Call) {
	if c.Header.Has("X-Delete-After") {
		c.Remember(c.Key(), "")
	}
	_, expiring := c.Recall(c.Key())
	when(func(c *Call) bool { return expiring && c.Op == "deleteObject" }, changesStatus(404, 204))(c)
}

var relativePath = regexp.MustCompile(`"path":"[^/]`)

// keepsRelativeSegments deletes a manifest without its segments if their paths had no first slash.
func keepsRelativeSegments(c *Call) {
	if putsManifest(c) && relativePath.MatchString(c.Body) {
		c.Remember(c.Key(), "")
	}
	if _, relative := c.Recall(c.Key()); relative && deletesSegments(c) {
		c.Query.Del("multipart-manifest")
		c.Forward()
		c.Reply = wire.Response{
			Status: http.StatusOK, Header: c.Reply.Header.With("Content-Type", "application/json"),
			Body: `{"Number Deleted":1,"Number Not Found":3,"Response Status":"200 OK","Response Body":"","Errors":[]}`,
		}
		return
	}
	c.Forward()
}

var crossedFaults = []Fault{
	{"cross.delete.segments", "segments without a first slash stay (ceph/ceph#50537)", "putObject deleteObject", keepsRelativeSegments},
	{"cross.absent.expired", "DELETE succeeds (ceph/ceph#6228)", "putObject deleteObject", deletesExpired},
	{"cross.range.length", "a 416 has no Content-Range (Swift before 2.12)", "getObject", afterStatus(416, func(c *Call) {
		c.Reply.Header = c.Reply.Header.Without("Content-Range")
	})},
	{"request.next", "the body of a refused upload is still awaited (ceph/ceph#49642)", "putObject", after(func(c *Call) {
		c.Drains = c.Waiting && c.Reply.Status == http.StatusNotFound
	})},

	{"request.next", "the body of a refused upload is read as a request", "*", func(c *Call) {
		if _, garbled := c.Recall("garbled"); garbled && c.Op == "headContainer" {
			c.Answer(http.StatusBadRequest)
			return
		}
		c.Forward()
		if c.Op == "putObject" && c.Reply.Status == http.StatusNotFound {
			c.Remember("garbled", "")
		}
	}},
	{"cross.read", "a copy is a byte short", "*", onCopies("getObject", dropsLastByte)},
	{"cross.headers", "a copy has no metadata in HEAD", "*", onCopies("headObject", drops("X-Object-Meta-*"))},
	{"cross.if-match", "a copy ignores If-Match", "*", onCopies("getObject", ignores("If-Match"))},
	{"cross.if-modified", "a copy ignores If-Modified-Since", "*", onCopies("getObject", ignores("If-Modified-Since"))},
	{"cross.range", "a copy reads a suffix as a prefix", "*", onCopies("getObject", editsHeader("Range", replace(`=-`, "=0-")))},
	{"cross.range.multiple", "a copy serves only the first", "*", onCopies("getObject", editsHeader("Range", replace(`,.*`, "")))},
	{"cross.range", "a copy is sent whole for a range past its end", "*", onCopies("getObject", afterStatus(416, ignores("Range")))},
	{"cross.hashmap", "a copy has another size", "*", onCopies("getObject", editsReplyBody(replace(`"bytes": ?`, `"bytes":1`)))},
	{"cross.listing", "XML gives another size", "listObjects", editsReplyBody(replace(`<bytes>1<`, "<bytes>0<"))},
	{"cross.count", "one byte is not counted", "headContainer", editsReplyHeader("X-Container-Bytes-Used", replace(`^1$`, "0"))},
	{"cross.post", "a copy ignores it", "*", onCopies("postObject", answers(202))},
	{"cross.overwrite", "a copy keeps its metadata", "*", onCopies("putObject", keeps("X-Object-Meta-*"))},
	{"cross.append", "a copy is overwritten from its start", "*", onCopies("postObject", editsHeader("Content-Range", always("bytes 0-/*")))},
	{"cross.delete", "a copy cannot be deleted at first", "*", onCopies("deleteObject", func(c *Call) {
		_, tried := c.Recall(c.Key()) // A second DELETE is the suite cleaning up.
		c.Remember(c.Key(), "")
		when(func(*Call) bool { return !tried }, answers(204))(c)
	})},
	{"cross.delete.bulk", "a symlink's target goes instead", "postAccount bulkDelete", before(func(c *Call) {
		link := c.Clone()
		link.Container, link.Object, _ = strings.Cut(strings.TrimSpace(c.Body), "/")
		if isSymlink(link) {
			c.Body = unresolvedHeaders(link).Get("X-Symlink-Target")
		}
	})},
	{"cross.copy", "a copy cannot be copied", "*", onCopies("copyObject", answers(404))},
	{"cross.move", "a copy stays behind", "*", onCopies("moveObject", before(func(c *Call) { c.Method = "COPY" }))},
	{"cross.stranger", "anyone may read a copy", "*", onCopies("getObject", before(asOwner))},
	{"cross.absent", "a range of nothing gets 416", "getObject", when(hasHeader("Range"), changesStatus(404, 416))},
	{"cross.version", "a copy has no versions", "*", onCopies("getObject", ignoresParameter("version"))},
	{"cross.shared", "a copy inherits nothing", "*", onCopies("getObject", when(byNonOwner, answers(403)))},
	{"cross.public", "one byte is not sent", "getPublic", editsReplyBody(replace(`^.$`, ""))},
	{"cross.symlink", "a second symlink is not followed", "getObject", when(both(isSymlink, func(c *Call) bool {
		next := c.Clone()
		atTarget(next)
		return isSymlink(next)
	}), answers(409))},
	{"cross.segment", "a last segment with only a path is left out", "putObject", editsManifest(`,\{"path":"[^"]*"\}\]$`, "]")},
	{"cross.restore", "a copy is not archived", "*", onCopies("putObject", unversioned("X-Versions-Location"))},
	{"cross.acl", "a static manifest is the owner's alone", "getObject", when(both(bySecondUser, isStaticManifest), answers(403))},
	{"cross.tempurl", "a copy is refused", "*", onCopies("getObject", when(hasParameter("temp_url_sig"), answers(401)))},
}

// spells is true of a request that has a header whose name is spelt exactly so.
func spells(name string) condition {
	return func(c *Call) bool { return strings.Contains(c.Raw, "\r\n"+name+":") }
}

func bodyLongerThan(n int) condition { return func(c *Call) bool { return len(c.Body) > n } }

func decodedAgain(text string) string {
	plain, err := url.PathUnescape(text)
	if err != nil || strings.ContainsFunc(plain, func(r rune) bool { return r <= ' ' }) {
		return text
	}
	return plain
}

// endsAtEmptySegment sends no data for a dynamic large object whose first segment is empty.
func endsAtEmptySegment(c *Call) {
	if first := c.Send(http.MethodGet, c.Container, "part/0", ""); first.Status == http.StatusOK && first.Body == "" {
		c.Reply.Body = ""
	}
}

var awkwardFaults = []Fault{
	{"value.marker", "the name just after a subdir is skipped (ceph/ceph#28192)", "listObjects", when(
		parameterMatches("delimiter", "^/$"), editsParameter("marker", replace(`/$`, "0")),
	)},
	{"value.type", "message/rfc822 is a server error (Swift 04cc11b93)", "putObject", when(headerMatches("Content-Type", "^message/rfc822"), answers(500))},
	{"value.number.expiry", "a time of twelve digits is in the past (Swift 7bba3ad04)", "putObject", when(
		headerMatches("X-Delete-At", `^\d{12}`), afterSuccess(func(c *Call) { c.Send(http.MethodDelete, c.Container, c.Object, "") }),
	)},
	{"value.size.segment", "an empty last segment is refused (Swift 37f23b072)", "putObject", when(
		both(putsManifest, func(c *Call) bool { return strings.HasSuffix(c.Body, emptyMD5+`"}]`) }), answers(400),
	)},

	{"value.size.segment", "a large object ends at an empty first segment", "getObject", when(storedWith("X-Object-Manifest"), afterSuccess(endsAtEmptySegment))},
	{"value.size", "a proxy refuses more than 1 MiB", "putObject", when(bodyLongerThan(1<<20), answers(413))},
	{"value.name", "a prefix is decoded twice", "listObjects", editsParameter("prefix", decodedAgain)},
	{"value.name.copy", "X-Copy-From is decoded twice", "putObject", editsHeader("X-Copy-From", decodedAgain)},
	{"value.metadata", "0 is no value", "putObject", editsHeader("X-Object-Meta-*", replace(`^0$`, ""))},
	{"value.number.range", "an offset has 32 bits", "getObject", editsHeader("Range", replace(`4294967304`, "8"))},
	{"value.date", "the epoch is no date", "getObject", when(headerMatches("If-Unmodified-Since", "1970"), ignores("If-Unmodified-Since"))},
	{"value.header-case", "Range in lower case is ignored", "getObject", when(spells("range"), ignores("Range"))},
	{"value.boolean", "only true is true", "listObjects", when(not(parameterMatches("reverse", "^true$")), ignoresParameter("reverse"))},
}

const emptyMD5 = "d41d8cd98f00b204e9800998ecf8427e"
