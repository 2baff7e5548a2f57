package faults

import (
	"encoding/json"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

// This file has the conditions and behaviours that several rounds of shipped bugs use.

const (
	objectReads = "getObject headObject"
	listings    = "listContainers listObjects"
	copies      = "copyObject putObject"
)

func every(conditions ...condition) condition {
	return func(c *Call) bool {
		return !slices.ContainsFunc(conditions, func(holds condition) bool { return !holds(c) })
	}
}

// nameInURLMatches is true of a request whose object's name, percent-encoded, matches pattern.
func nameInURLMatches(pattern string) condition {
	re := regexp.MustCompile(pattern)
	return func(c *Call) bool { return re.MatchString(url.PathEscape(c.Object)) }
}

func bodyMatches(pattern string) condition {
	re := regexp.MustCompile(pattern)
	return func(c *Call) bool { return re.MatchString(c.Body) }
}

func replyIs(status int) condition   { return func(c *Call) bool { return c.Reply.Status == status } }
func replyHas(name string) condition { return func(c *Call) bool { return c.Reply.Header.Has(name) } }

// sourceHas is true of a copy within the account whose source has this header.
func sourceHas(name string) condition {
	return every(anyCopy, not(hasHeader("X-Copy-From-Account")), not(hasHeader("Destination-Account")), func(c *Call) bool {
		return headAt(c, sourceLocation(c)).Header.Has(name)
	})
}

var (
	asksForManifest = parameterMatches("multipart-manifest", "^get$")

	// These are true of a reply that was put together from segments.
	joinedStatic  = both(replyHas("X-Static-Large-Object"), not(asksForManifest))
	joinedDynamic = both(replyHas("X-Object-Manifest"), not(asksForManifest))

	storedLarge = anyOf(storedWith("X-Static-Large-Object"), storedWith("X-Object-Manifest"))

	hasNonASCII = regexp.MustCompile(`[^\x00-\x7f]`).MatchString

	dropCharset = replace(`(?i);\s*charset=[^;]*`, "")

	blockLayout = model.Layout{BlockSize: BlockSize, BlockHash: "sha256"}
)

// afterIf changes the reply if the condition holds once the server has answered.
func afterIf(holds condition, change func(*Call)) Behaviour {
	return after(func(c *Call) {
		if holds(c) {
			change(c)
		}
	})
}

// onceDeleted applies b to a request that meets the condition, if its object was deleted and has
// not been made again. The fault must be on deleteObject too.
func onceDeleted(holds condition, b Behaviour) Behaviour {
	return func(c *Call) {
		_, deleted := c.Recall(c.Key())
		if deleted && holds(c) && headAt(c, location{c.Container, c.Object}).Status == http.StatusNotFound {
			b(c)
			return
		}
		c.Forward()
		if c.Op == "deleteObject" && c.OK() {
			c.Remember(c.Key(), "")
		}
	}
}

// skipsArchiving carries out a call with the container's versioning, of either kind, switched off.
var skipsArchiving Behaviour = func(c *Call) {
	if archiveOf(c, "X-History-Location") != "" {
		unversioned("X-History-Location")(c)
	} else {
		unversioned("X-Versions-Location")(c)
	}
}

// acceptsInvalidName serves a request whose object's name is not UTF-8, under a similar name.
var acceptsInvalidName = before(func(c *Call) { c.Object = strings.ToValidUTF8(c.Object, "\uFFFD") })

// leavesPlainCopy replaces the copy of a dynamic manifest with a plain object, which has the data
// that is stored in the manifest itself.
var leavesPlainCopy = afterSuccess(func(c *Call) {
	from, to, _ := c.transferEnds()
	source := manifestAt(c, from)
	c.Send(http.MethodPut, to.container, to.object, source.Reply.Body,
		append(headerLines(source.Reply.Header, "X-Object-Meta-*"), headerLines(source.Reply.Header, "Content-Type")...)...)
})

// manifestAt returns a finished GET of a manifest itself, with the call's token.
func manifestAt(c *Call, at location) *Call {
	read := plainGet(c, at, url.Values{"multipart-manifest": {"get"}})
	read.Forward()
	return read
}

// plainGet returns a GET with the call's token and no other header. It has not been sent.
func plainGet(c *Call, at location, query url.Values) *Call {
	read := c.Clone()
	read.Method, read.Container, read.Object, read.Query, read.Body = http.MethodGet, at.container, at.object, query, ""
	read.Header = read.Header[:0].With("Host", c.Header.Get("Host")).With("X-Auth-Token", c.Header.Get("X-Auth-Token"))
	return read
}

// The limits on metadata that the reference's /info gives.
const (
	maxMetadataKeys  = 90
	maxMetadataKey   = 128
	maxMetadataValue = 256
	maxMetadataSize  = 4096
)

// listedSegment is an entry of a static manifest, as the server returns it.
type listedSegment struct{ Name, Hash string }

func (s listedSegment) location() location {
	container, object, _ := strings.Cut(strings.TrimPrefix(s.Name, "/"), "/")
	return location{container, object}
}

// listedSegments returns the segments of the call's object, or nil if it is not a static manifest.
func listedSegments(c *Call) (segments []listedSegment) {
	manifest := manifestAt(c, location{c.Container, c.Object}).Reply
	if manifest.Header.Has("X-Static-Large-Object") {
		_ = json.Unmarshal([]byte(manifest.Body), &segments) // The manifest is the reference's own.
	}
	return segments
}

// changedAfter reports whether an object has been written or deleted after the call's until.
func changedAfter(c *Call, name string) bool {
	until, _ := strconv.ParseFloat(c.Query.Get("until"), 64)
	// The reference's identifier of a version is its time in microseconds.
	version, err := strconv.ParseFloat(headAt(c, location{c.Container, name}).Header.Get("X-Object-Version"), 64)
	return err != nil || version/1e6 > until
}
