package faults

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

// editsHashmap changes the hashes of a JSON hashmap, given the object's data.
func editsHashmap(change func(h *model.Hashmap, data string)) Behaviour {
	return afterStatus(200, func(c *Call) {
		if h, err := model.ParseHashmap(model.JSON, c.Reply.Body); err == nil && c.Query.Get("format") == "json" {
			change(&h, c.Current().Body)
			body, _ := json.Marshal(h) // Marshalling this type cannot fail.
			c.Reply.Body = string(body)
		}
	})
}

func untrimmed(h *model.Hashmap, data string) {
	for i := range h.Hashes {
		sum := sha256.Sum256([]byte(data[i*h.BlockSize : min((i+1)*h.BlockSize, len(data))]))
		h.Hashes[i] = hex.EncodeToString(sum[:])
	}
}

var readFaults = []Fault{
	{"object.range.single", "the last byte is left out", "getObject", afterStatus(206, func(c *Call) { c.Reply.Body = c.Reply.Body[:len(c.Reply.Body)-1] })},
	{"object.range.single", "Content-Range ends one late", "getObject", editsReplyHeader("Content-Range", replace(`-5/`, "-6/"))},
	{"object.range.open", "it is ignored", "getObject", when(headerMatches("Range", `-$`), ignores("Range"))},
	{"object.range.suffix", "it is read as a prefix", "getObject", editsHeader("Range", replace(`=-`, "=0-"))},
	{"object.range.blocks", "it stops at a block's edge", "getObject", afterStatus(206, func(c *Call) {
		if first, last, _, ok := (model.Part{ContentRange: c.Reply.Header.Get("Content-Range")}).Span(); ok && first/BlockSize != last/BlockSize {
			c.Reply.Body = c.Reply.Body[:BlockSize-first%BlockSize]
		}
	})},
	{"object.range.multiple", "only the first is served", "getObject", editsHeader("Range", replace(`,.*`, ""))},
	{"object.range.multiple", "parts have the wrong bytes", "getObject", editsReplyBody(replace("\r\n\r\n56", "\r\n\r\n45"))},
	{"object.range.overrun", "it is padded", "getObject", when(headerMatches("Range", "5-10"), editsReplyBody(replace(`$`, "\x00")))},
	{"object.range.unsatisfiable", "the whole object is served", "getObject", afterStatus(416, ignores("Range"))},
	{"object.range.malformed", "a backwards range is turned round", "getObject", editsHeader("Range", replace(`5-2`, "2-5"))},

	{"object.if-match", "only the first tag counts", "getObject", editsHeader("If-Match", replace(`,.*`, ""))},
	{"object.if-none-match", "an asterisk matches nothing", "getObject", editsHeader("If-None-Match", replace(`\*`, "x"))},
	{"object.conditions.combined", "a range turns them off", "getObject", when(hasHeader("Range"), ignores("If-*"))},

	{"hashmap.format", "its type is neither its format's nor the object's", "getObject", when(wantsJSON, editsReplyHeader("Content-Type", always("text/html")))},
	{"hashmap.format", "text/xml is not XML", "getObject", when(headerMatches("Accept", "text/xml"), ignores("Accept"))},
	{"hashmap.blocks", "equal blocks come once", "getObject", editsHashmap(func(h *model.Hashmap, _ string) { h.Hashes = slices.Compact(h.Hashes) })},
	{"hashmap.blocks", "a full last block is followed by an empty one", "getObject", editsHashmap(func(h *model.Hashmap, data string) {
		if len(data)%h.BlockSize == 0 {
			h.Hashes = append(h.Hashes, model.Layout{BlockHash: h.BlockHash}.Hash(""))
		}
	})},
	{"hashmap.trim", "hashes are untrimmed", "getObject", editsHashmap(untrimmed)},
	{"hashmap.trim.data", "trailing NULs are lost", "getObject", editsReplyBody(func(data string) string { return strings.TrimRight(data, "\x00") })},
	{"hashmap.empty", "it has a made-up hash", "getObject", editsReplyBody(replace(`"hashes":\[\]`, `"hashes":["00"]`))},
	{"hashmap.current", "the first one is kept", "getObject", when(hasParameter("format"), repeatsBody)},
	{"hashmap.current", "a copy keeps its destination's", "*", func(c *Call) {
		if _, to, ok := c.transferEnds(); ok {
			c.Remember(to.container+to.object, c.Send("GET", to.container, to.object, "", "Accept: application/xml").Body)
		}
		c.Forward()
		if old, stale := c.Recall(c.Container + c.Object); stale && c.Query.Get("format") == "xml" {
			c.Reply.Body = old
		}
	}},
	{"hashmap.range", "Range wins", "getObject", when(hasHeader("Range"), ignoresParameter("format"))},
	{"hashmap.name", "only the last part is given", "getObject", editsReplyBody(replace(`name="[^"/]*/`, `name="`))},
}
