package faults

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

func atRange(contentRange string) func(*Call) {
	return func(c *Call) { c.Header = c.Header.With("Content-Range", contentRange) }
}

// afterTransfer calls change after a copy or a move has been answered with this status.
func afterTransfer(status int, change func(c *Call, from, to location)) Behaviour {
	return afterStatus(status, func(c *Call) {
		if from, to, ok := c.transferEnds(); ok {
			change(c, from, to)
		}
	})
}

// transferFaults are the same for copies and moves.
func transferFaults(area, op, header string) []Fault {
	ops := op + " putObject"
	return []Fault{
		{area + ".data", "the type is reset", op, when(not(hasHeader("Content-Type")), setsHeader("Content-Type", "text/plain"))},
		{area + ".replace", "the destination's metadata stays", "putObject", when(hasHeader(header), keeps("X-Object-Meta-*"))},
		{area + ".metadata", "a new type is ignored", "putObject", when(hasHeader(header), ignores("Content-Type"))},
		{area + ".self", "the object is lost", ops, afterTransfer(201, func(c *Call, from, to location) {
			if from == to {
				c.Send("DELETE", to.container, to.object, "")
			}
		})},
		{area + ".missing", "the destination is lost", ops, afterTransfer(404, func(c *Call, _, to location) { c.Send("DELETE", to.container, to.object, "") })},
		{area + ".path", "a container alone will do", op, editsHeader("Destination", replace(`^/[^/]+$`, "$0/other"))},
	}
}

// overlapping reports whether another request is in progress. It waits a moment first, to make
// that more likely.
func overlapping(c *Call) bool {
	time.Sleep(2 * time.Millisecond)
	return c.Overlaps()
}

var writeFaults = slices.Concat(
	transferFaults("copy", "copyObject", "X-Copy-From"), transferFaults("move", "moveObject", "X-Move-From"),
	[]Fault{
		{"copy.data", "the source goes", "copyObject", before(func(c *Call) { c.Method = "MOVE" })},
		{"copy.separate", "the copy goes with its source", "deleteObject", after(func(c *Call) { c.Send("DELETE", c.Container, "b", "") })},
		{"move.data", "the source stays", "moveObject", before(func(c *Call) { c.Method = "COPY" })},
		{"move.missing", "the source is lost", "moveObject", afterTransfer(404, func(c *Call, from, _ location) { c.Send("DELETE", from.container, from.object, "") })},

		{"update.overwrite", "0-0 is no range", "postObject", when(headerMatches("Content-Range", " 0-0/"), ignores("Content-Range"))},
		{"update.overwrite", "it starts one late", "postObject", editsHeader("Content-Range", func(r string) string { return plus(1)(replace(`-\d+`, "-")(r)) })},
		{"update.blocks", "it stops at a block's edge", "postObject", when(dataPost, before(func(c *Call) {
			if first, _, _, ok := (model.Part{ContentRange: c.Header.Get("Content-Range")}).Span(); ok {
				c.Body = c.Body[:min(len(c.Body), BlockSize-first%BlockSize)]
				atRange("bytes " + strconv.Itoa(first) + "-/*")(c)
			}
		}))},
		{"update.grow", "an empty object cannot", "postObject", when(func(c *Call) bool { return c.Current().Body == "" }, answers(503))},
		{"update.open", "it is an append", "postObject", editsHeader("Content-Range", replace(`\d+-/`, "*/"))},
		{"update.append", "it starts at 0", "postObject", editsHeader("Content-Range", replace(`\*/`, "0-/"))},
		{"update.chunked", "a closed range is refused", "postObject", when(both(sentInChunks, headerMatches("Content-Range", `-\d`)), answers(400))},
		{"update.gap", "it is an append", "postObject", afterStatus(416, before(atRange("bytes */*")))},
		{"update.gap", "416, but the metadata lands", "postObject", appliesDespite(416, func(c *Call) { c.Header = c.Header.Without("Content-Range").Without("Content-Type") })},
		{"update.size.match", "the last byte is out of bounds", "postObject", when(headerMatches("Content-Range", "-9/10"), answers(416))},
		{"update.size.mismatch", "the size is not read", "postObject", editsHeader("Content-Range", replace(`/\d+`, "/*"))},
		{"update.length", "the body decides", "postObject", editsHeader("Content-Range", replace(`-\d+`, "-"))},
		{"update.malformed", "it is an append", "postObject", afterStatus(416, before(atRange("bytes */*")))},
		{"update.unframed", "what came is written", "postObject", before(func(c *Call) { c.CutShort = false })},
		{"update.etag", "the reply has the old one", "postObject", when(dataPost, func(c *Call) {
			old := c.Current().Header.Get("ETag")
			editsReplyHeader("ETag", always(old))(c)
		})},
		{"update.etag", "only the first update changes it", "postObject", freezesReplyHeader("ETag")},
		{"update.metadata", "the type is the update's", "postObject", afterStatus(204, func(c *Call) {
			c.Send("COPY", c.Container, c.Object, "", "Destination: /"+c.Container+"/"+c.Object, "Content-Type: application/octet-stream")
		})},
		{"update.separate", "a shared block is written in place", "postObject", after(func(c *Call) {
			twin := c.Clone()
			twin.Object = "twin"
			twin.Forward()
		})},

		{"model.sequence", "a third write to a name is lost", "putObject", when(plainUpload, func(c *Call) {
			writes, _ := c.Recall(c.Key())
			c.Remember(c.Key(), writes+".")
			if writes == ".." {
				c.Answer(201)
				c.Reply.Header = c.Reply.Header.With("ETag", model.MD5(c.Body))
				return
			}
			c.Forward()
		})},
		{"concurrency.whole", "a read shows half of a write under way", "getObject", func(c *Call) {
			torn := overlapping(c)
			c.Forward()
			if torn && c.OK() {
				c.Reply.Body = c.Reply.Body[:len(c.Reply.Body)/2] + strings.Repeat("?", (len(c.Reply.Body)+1)/2)
			}
		}},
		{"concurrency.whole", "an object is gone while it is overwritten", "getObject", when(overlapping, answers(404))},
		{"concurrency.append", "an append that overlaps another is lost", "postObject", when(overlapping, func(c *Call) {
			c.Body = ""
			c.Forward()
		})},
		{"concurrency.count", "uploads that overlap are counted once", "*", func(c *Call) {
			if c.Op == "putObject" && overlapping(c) {
				c.Remember(c.Container, "")
			}
			c.Forward()
			if _, raced := c.Recall(c.Container); raced {
				rewrite(c.Reply.Header, "X-Container-Object-Count", plus(-1))
			}
		}},
		{"concurrency.linearizable", "reads lag one behind", "getObject", func(c *Call) {
			earlier, seen := c.Recall(c.Key())
			c.Forward()
			if c.OK() {
				c.Remember(c.Key(), c.Reply.Body)
				if seen {
					c.Reply.Body = earlier
				}
			}
		}},
	},
)
