package faults

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Ranges, conditions and hashmaps.
var guideReadFaults = []Fault{
	{"object.get.headers", "a range lacks content-disposition and content-encoding", "getObject",
		when(hasHeader("Range"), drops("Content-Disposition", "Content-Encoding"))},
	{"object.get.headers", "several ranges lack etag and last-modified", "getObject", when(severalRanges, drops("ETag", "Last-Modified"))},
	{"object.range.multiple", "several ranges carry a content-range for the whole reply", "getObject", when(severalRanges, afterStatus(206, func(c *Call) {
		if part := partRange.FindStringSubmatch(c.Reply.Body); part != nil {
			c.Reply.Header = c.Reply.Header.With("Content-Range", part[1])
		}
	}))},
	{"object.range.multiple", "a suffix among several ranges is read from the start", "getObject", when(severalRanges, editsHeader("Range", replace(`([=,] *)-(\d+)`, "${1}0-$2")))},
	{"object.range.multiple", "ranges after the second are dropped", "getObject", editsHeader("Range", replace(`^([^,]*,[^,]*),.*`, "$1"))},
	{"object.range.multiple", "a space after the comma voids the ranges", "getObject", when(headerMatches("Range", ", "), ignores("Range"))},
	{"object.range.unsatisfiable", "several ranges that are all out of limits give the whole object", "getObject", when(severalRanges, afterStatus(416, ignores("Range")))},
	{"object.range.blocks", "a part stops at the end of the block it starts in", "getObject", when(severalRanges, editsHeader("Range", func(ranges string) string {
		return closedRange.ReplaceAllStringFunc(ranges, func(one string) string {
			first, last, _ := rangeEnds(one)
			return fmt.Sprintf("%d-%d", first, min(last, first|(BlockSize-1)))
		})
	}))},
	{"object.range.blocks", "a suffix range reaches no further back than the last block", "getObject", when(headerMatches("Range", `^bytes=-\d+$`), afterStatus(206, func(c *Call) {
		if first, last, ok := rangeEnds(c.Reply.Header.Get("Content-Range")); ok && first/BlockSize < last/BlockSize {
			c.Header = c.Header.With("Range", fmt.Sprintf("bytes=%d-", last/BlockSize*BlockSize))
			c.Forward()
		}
	}))},
	{"object.range.blocks", "a range loses the nulls at its end", "getObject", when(not(severalRanges), afterStatus(206, func(c *Call) {
		c.Reply.Body = strings.TrimRight(c.Reply.Body, "\x00")
	}))},

	{"object.conditions.combined", "a range request ignores if-match", "getObject", when(hasHeader("Range"), ignores("If-Match"))},
	{"object.if-none-match", "only the first etag in if-none-match counts", "getObject", editsHeader("If-None-Match", replace(",.*", ""))},
	{"object.conditions.precedence", "if-modified-since gives 304 although if-none-match differs", "getObject", when(both(hasHeader("If-None-Match"), hasHeader("If-Modified-Since")),
		afterSuccess(ignores("If-None-Match")))},

	{"object.conditions.combined", "a hashmap ignores conditions", "getObject", when(wantsFormat, ignores("If-*"))},
	{"hashmap.name", "an xml hashmap names only the last segment of the object", "getObject", when(wantsXML, editsReplyBody(replace(`(<object name=")[^"]*/`, "$1")))},
	{"hashmap.name", "an xml hashmap does not escape the name", "getObject", when(wantsXML, editsReplyBody(replace("&amp;", "&")))},
	{"hashmap.blocks", "an xml hashmap lists a repeated block once", "getObject", when(wantsXML, editsReplyBody(func(body string) string {
		var seen []string
		return hashElement.ReplaceAllStringFunc(body, func(hash string) string {
			if slices.Contains(seen, hash) {
				return ""
			}
			seen = append(seen, hash)
			return hash
		})
	}))},
	{"description.body", "the json hashmap of an empty object has null hashes", "getObject", when(wantsJSON, editsReplyBody(replace(`"hashes":\[\]`, `"hashes":null`)))},
	{"hashmap.trim", "only the last block is trimmed before hashing", "getObject", hashesBlocks(func(block string, last bool) string {
		if last {
			return strings.TrimRight(block, "\x00")
		}
		return block
	})},
	{"hashmap.trim", "leading nulls are trimmed before hashing too", "getObject", hashesBlocks(func(block string, _ bool) string { return strings.Trim(block, "\x00") })},
	{"hashmap.format", "accept overrides format for a hashmap", "getObject", acceptWins},
	{"hashmap.format", "accept gives an object's hashmap for json but not for xml", "getObject", when(headerMatches("Accept", "^(application|text)/xml"), ignores("Accept"))},
}

var (
	partRange   = regexp.MustCompile(`Content-Range: (bytes [^\r]*)`)
	closedRange = regexp.MustCompile(`\b(\d{1,9})-(\d{1,9})\b`)
	hashElement = regexp.MustCompile(`<hash>[^<]*</hash>`)
	hashDigits  = regexp.MustCompile(`\b[0-9a-f]{64}\b`)
)

// rangeEnds finds the first closed range in a header's value.
func rangeEnds(value string) (first, last int, ok bool) {
	ends := closedRange.FindStringSubmatch(value)
	if ends == nil {
		return 0, 0, false
	}
	first, _ = strconv.Atoi(ends[1])
	last, _ = strconv.Atoi(ends[2])
	return first, last, true
}

// hashesBlocks recomputes a hashmap with another way of trimming.
func hashesBlocks(trim func(block string, last bool) string) Behaviour {
	return when(wantsFormat, afterStatus(http.StatusOK, func(c *Call) {
		rest := c.Current().Body
		c.Reply.Body = hashDigits.ReplaceAllStringFunc(c.Reply.Body, func(string) string {
			block := rest[:min(len(rest), BlockSize)]
			rest = rest[len(block):]
			return fmt.Sprintf("%x", sha256.Sum256([]byte(trim(block, rest == ""))))
		})
	}))
}
