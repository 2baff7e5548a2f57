package faults

import (
	"path"
	"slices"
	"strings"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

// editsStoredBody changes the body of a write, but reports the ETag of the original body.
func editsStoredBody(change func(string) string) Behaviour {
	return func(c *Call) {
		etag := model.MD5(c.Body)
		c.Body = change(c.Body)
		c.Forward()
		if c.Op == "putObject" {
			rewrite(c.Reply.Header, "ETag", always(etag))
		}
	}
}

var objectFaults = slices.Concat(
	metadataFaults("object", "postObject"), dateFaults("object", "headObject", "getObject"),
	[]Fault{
		{"object.put", "the ETag is of the trimmed data", "putObject", after(func(c *Call) {
			rewrite(c.Reply.Header, "ETag", always(model.MD5(strings.TrimRight(c.Body, "\x00"))))
		})},
		{"object.put.data", "line ends are converted", "putObject", editsStoredBody(replace("\r\n", "\n"))},
		{"object.put.empty", "an empty upload is refused", "putObject", when(both(plainUpload, func(c *Call) bool { return c.Body == "" }), answers(400))},
		{"object.put.chunked", "the last byte is lost", "putObject", when(sentInChunks, editsStoredBody(replace(`.$`, "")))},
		{"object.put.replace", "old metadata stays", "putObject", keeps("X-Object-Meta-*")},
		{"object.put.replace", "a longer object keeps its tail", "putObject", before(func(c *Call) {
			if old := c.Current(); old.Status == 200 {
				c.Body = model.Overwrite(old.Body, 0, c.Body)
			}
		})},
		{"object.put.etag.match", "quotes are part of the ETag", "putObject", when(headerMatches("ETag", `"`), answers(422))},
		{"object.put.etag.mismatch", "422, but it lands", "putObject", appliesDespite(422, func(c *Call) { c.Header = c.Header.Without("ETag") })},
		{"object.put.cut-short", "what came is stored", "putObject", before(func(c *Call) { c.CutShort = false })},
		{"object.put.cut-short", "the old object is lost", "putObject", when(func(c *Call) bool { return c.CutShort }, after(func(c *Call) {
			c.Send("DELETE", c.Container, c.Object, "")
		}))},
		{"object.put.metadata", "a type loses its parameters", "putObject", editsHeader("Content-Type", replace(`;.*`, ""))},
		{"object.name", "a plus is a space", "*", before(func(c *Call) { c.Object = strings.ReplaceAll(c.Object, "+", " ") })},
		{"object.name", "decoded twice", "*", before(func(c *Call) { c.Object = strings.ReplaceAll(c.Object, "%2F", "/") })},
		{"object.name.distinct", "a final slash is dropped", "*", when(func(c *Call) bool { return c.Object != "" }, before(func(c *Call) {
			c.Object = path.Clean(c.Object)
		}))},

		{"object.head", "Last-Modified is local time", "headObject", editsReplyHeader("Last-Modified", func(string) string {
			return time.Now().Add(3*time.Hour).UTC().Format(time.RFC1123[:26]) + "GMT"
		})},
		{"object.head.size", "always 0", "headObject", editsReplyHeader("Content-Length", always("0"))},
		{"object.modified.stable", "a read touches it", "getObject", after(func(c *Call) { c.Send("POST", c.Container, c.Object, "") })},
		{"object.get", "gzip is unpacked", "getObject", afterSuccess(func(c *Call) {
			if c.Reply.Header.Has("Content-Encoding") {
				c.Reply.Body = "0123456789"
			}
		})},
		{"object.get.headers", "a range has no metadata", "getObject", when(hasHeader("Range"), drops("X-Object-Meta-*"))},

		{"object.meta.bare", "it is refused", "postObject", when(func(c *Call) bool { return len(headerLines(c.Header, "X-Object-*")) == 0 }, answers(400))},
		{"object.meta.replace", "the encoding stays", "postObject", keeps("Content-Encoding")},
		{"object.manifest", "it cannot be removed", "postObject", keeps("X-Object-Manifest")},
		{"object.delete", "it stays", "deleteObject", answers(204)},
		{"object.delete.only", "longer names go too", "deleteObject", after(func(c *Call) { c.Send("DELETE", c.Container, c.Object+"b", "") })},
	},
)
