package faults

import (
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// Uploads, copies, moves and updates.
var guideWriteFaults = []Fault{
	{"object.put.etag.mismatch", "a chunked upload is not checked against its etag", "putObject", when(sentInChunks, ignores("ETag"))},
	{"object.put.etag.mismatch", "an empty upload is not checked against its etag", "putObject", when(func(c *Call) bool { return c.Body == "" }, ignores("ETag"))},
	{"request.missing.header", "a chunked upload needs no content-type", "putObject", when(both(sentInChunks, not(hasHeader("Content-Type"))),
		setsHeader("Content-Type", "application/octet-stream"))},
	{"object.put.metadata", "a chunked upload loses its encoding and disposition", "putObject", when(sentInChunks, ignores("Content-Encoding", "Content-Disposition"))},
	{"object.put.replace", "an overwrite keeps the old content-disposition", "putObject", when(plainUpload, keeps("Content-Disposition"))},
	{"container.object-meta", "an overwrite with the same data is skipped, metadata and all", "putObject", when(plainUpload, func(c *Call) {
		old := c.Current()
		c.Forward()
		if c.OK() && old.Status == http.StatusOK && old.Body == c.Body {
			c.Send(http.MethodPut, c.Container, c.Object, old.Body, slices.Concat(userMetadata(old.Header), headerLines(old.Header, "Content-Type"))...)
		}
	})},
	{"object.put.etag.mismatch", "an overwrite refused with 422 replaces the metadata", "putObject", afterStatus(422, appliesMetadata)},
	{"request.missing.header", "an overwrite refused with 411 removes the old object", "putObject",
		afterStatus(411, func(c *Call) { c.Send(http.MethodDelete, c.Container, c.Object, "") })},
	{"object.delete", "an object made again has its old metadata", "putObject deleteObject", outlivesDelete("X-Object-Meta-*")},

	{"move.metadata", "x-move-from ignores the metadata sent", "putObject", when(viaMoveFrom, ignores("X-Object-Meta-*"))},
	{"copy.metadata", "x-copy-from ignores the content-type sent", "putObject", when(viaCopyFrom, ignores("Content-Type"))},
	{"move.metadata", "move ignores the encoding and disposition sent", "moveObject", ignores("Content-Encoding", "Content-Disposition")},
	{"copy.metadata", "in a copy the source's metadata wins over what is sent", "copyObject putObject", when(anyCopy, before(func(c *Call) {
		for _, f := range headAt(c, sourceLocation(c)).Header {
			if nameMatches("X-Object-Meta-*")(f) {
				c.Header = c.Header.With(f.Name, f.Value)
			}
		}
	}))},
	{"copy.replace", "a copy onto an object keeps that object's type", "copyObject putObject",
		when(both(both(anyCopy, not(hasHeader("Content-Type"))), ontoExisting), before(func(c *Call) {
			c.Header = c.Header.With("Content-Type", headAt(c, writtenLocation(c)).Header.Get("Content-Type"))
		}))},
	{"copy.metadata", "metadata sent with a copy is set on the source too", "copyObject", when(hasHeader("X-Object-Meta-*"), afterSuccess(appliesMetadata))},
	{"copy.self", "a copy onto itself ignores the metadata sent", "copyObject putObject",
		when(both(anyCopy, ontoItsSource), ignores("X-Object-Meta-*"))},
	{"move.self", "x-move-from onto itself removes the object", "putObject", when(both(viaMoveFrom, ontoItsSource), afterSuccess(removesSource))},
	{"move.data", "x-move-from another container leaves the source", "putObject", when(both(viaMoveFrom, betweenContainers), before(movesByCopy))},
	{"move.replace", "a move onto an object leaves the source", "moveObject putObject", when(both(anyMove, ontoExisting), before(movesByCopy))},
	{"move.missing", "x-move-from into a missing container removes the source", "putObject", when(viaMoveFrom, afterStatus(404, removesSource))},
	{"move.data", "a move to the same name in another container does nothing", "moveObject putObject", when(func(c *Call) bool {
		from, to, _ := c.transferEnds()
		return anyMove(c) && from.container != to.container && from.object == to.object && objectAt(c, from) && headAt(c, location{container: to.container}).Status == http.StatusNoContent
	}, answers(201))},
	{"move.data", "x-move-from takes no source with a slash in its name", "putObject", when(headerMatches("X-Move-From", `^/[^/]+/.*/`), answers(400))},

	{"object.meta.replace", "a post keeps the content-encoding that it does not send", "postObject", when(both(metaPost, hasHeader("X-Object-Meta-*")), keeps("Content-Encoding"))},
	{"object.meta.replace", "a post of only content-disposition keeps the other metadata", "postObject",
		when(both(both(metaPost, hasHeader("Content-Disposition")), not(hasHeader("X-Object-Meta-*"))), keeps("X-Object-Meta-*"))},
	{"update.metadata", "a data update ignores the metadata sent", "postObject", when(dataPost, ignores("X-Object-Meta-*"))},
	{"update.metadata", "a data update merges the metadata sent with the old", "postObject", when(both(dataPost, hasHeader("X-Object-Meta-*")), keeps("X-Object-Meta-*"))},
	{"update.gap", "an update refused with 416 replaces the metadata", "postObject", when(hasHeader("X-Object-Meta-*"), afterStatus(416, appliesMetadata))},
	{"update.size.mismatch", "an open range ignores the instance-length", "postObject", editsHeader("Content-Range", replace(`-/\d+$`, "-/*"))},
	{"update.gap", "an open range past the end appends", "postObject",
		when(headerMatches("Content-Range", `^bytes \d+-/\*$`), afterStatus(416, editsHeader("Content-Range", always("bytes */*"))))},
	{"update.length", "a chunked update is not measured against its range", "postObject", when(sentInChunks, editsHeader("Content-Range", replace(`-\d+/`, "-/")))},
	{"update.unframed", "an update cut short keeps what came", "postObject", when(func(c *Call) bool { return c.CutShort && dataPost(c) }, func(c *Call) {
		c.CutShort = false
		editsHeader("Content-Range", replace(`-\d+/`, "-/"))(c)
		c.Answer(http.StatusBadRequest)
	})},
	{"update.size.match", "an open range cuts off what follows it", "postObject", when(headerMatches("Content-Range", `^bytes \d+-/`), afterSuccess(func(c *Call) {
		start, _, _ := strings.Cut(strings.TrimPrefix(c.Header.Get("Content-Range"), "bytes "), "-")
		first, err := strconv.Atoi(start)
		now := c.Current()
		if end := first + len(c.Body); err == nil && now.Status == http.StatusOK && end >= 0 && end < len(now.Body) {
			cut := c.Send(http.MethodPut, c.Container, c.Object, now.Body[:end], slices.Concat(userMetadata(now.Header), headerLines(now.Header, "Content-Type"))...)
			c.Reply.Header = c.Reply.Header.With("ETag", cut.Header.Get("ETag"))
		}
	}))},
	{"update.append", "an append lands on the nulls at the object's end", "postObject", when(appendPost, before(func(c *Call) {
		if old := c.Current().Body; strings.HasSuffix(old, "\x00") {
			rewrite(c.Header, "Content-Range", replace(`^bytes \*`, "bytes "+strconv.Itoa(len(strings.TrimRight(old, "\x00")))+"-"))
		}
	}))},
	{"update.blocks", "an update skips the blocks between its first and its last", "postObject", when(dataPost, before(func(c *Call) {
		first, last, ok := rangeEnds(c.Header.Get("Content-Range"))
		from, to := (first/BlockSize+1)*BlockSize, last/BlockSize*BlockSize
		if !ok || from >= to || len(c.Body) != last-first+1 {
			return
		}
		if old := c.Current().Body; to <= len(old) {
			c.Body = c.Body[:from-first] + old[from:to] + c.Body[to-first:]
		}
	}))},
}

// userMetadata returns the headers that an object POST replaces, in the form that [Call.Send]
// takes.
func userMetadata(header wire.Header) []string {
	return slices.Concat(headerLines(header, "X-Object-Meta-*"), headerLines(header, "Content-Encoding"),
		headerLines(header, "Content-Disposition"), headerLines(header, "X-Object-Manifest"))
}

func appliesMetadata(c *Call) {
	c.Send(http.MethodPost, c.Container, c.Object, "", userMetadata(c.Header)...)
}

func removesSource(c *Call) {
	if from := sourceLocation(c); from.object != "" {
		c.Send(http.MethodDelete, from.container, from.object, "")
	}
}

func movesByCopy(c *Call) {
	if c.Op == "moveObject" {
		c.Method = "COPY"
		return
	}
	c.Header = c.Header.With("X-Copy-From", c.Header.Get("X-Move-From")).Without("X-Move-From")
}
