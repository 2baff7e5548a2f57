package faults

import "strings"

// Where the past, quotas, hashmaps and spellings meet other features.

var detailFaults = []Fault{
	{"until.fields", "an entry has last_modified", "listObjects", when(both(hasParameter("until"), wantsJSON), editsReplyBody(
		replace(`"bytes":`, `"last_modified":"2011-12-02T08:10:41.565891+00:00","bytes":`),
	))},
	{"until.conditions", "a listing of the past is never modified", "listObjects", when(both(hasParameter("until"), hasHeader("If-Modified-Since")), answers(304))},
	{"versions.conditions", "a version is never a match", "getObject", when(both(hasParameter("version"), hasHeader("If-Match")), answers(412))},
	{"versions.move", "the version is heeded", "moveObject", when(hasHeader("X-Source-Version"), before(func(c *Call) { c.Method = "COPY" }))},
	{"quota.full", "no upload is taken", "putObject", when(isOverQuota, answers(413))},

	{"hashmap.put.missing.once", "a block is reported twice", "putObject", afterStatus(409, repeatMissingBlocks)},
	{"hashmap.put.invalid", "a negative size is taken for none", "putObject", when(both(hasParameter("hashmap"), bodyMatches(`"bytes": -`)), answers(201))},
	{"hashmap.headers", "the metadata is left out", "getObject", when(hasParameter("hashmap"), drops("X-Object-Meta-*"))},
	{"hashmap.manifest", "it is the segments'", "getObject", when(both(hasParameter("hashmap"), storedWith("X-Object-Manifest")), editsReplyBody(
		replace(blockHash("abc"), blockHash("0123456789")),
	))},

	{"header.encoding.name", "an escaped key is dropped", "putObject postObject", before(func(c *Call) {
		for _, f := range c.Clone().Header {
			if strings.Contains(f.Name, "%") {
				c.Header = c.Header.Without(f.Name)
			}
		}
	})},
	{"value.name.folder", "a delete takes an underscore for any character", "deleteObject", when(both(hasParameter("delimiter"), nameInURLMatches("_")), after(func(c *Call) {
		c.Send("DELETE", c.Container, "abc/a", "")
	}))},
	{"object.meta.with-data", "an update always merges", "postObject", when(dataPost, setsParameter("update", ""))},
	{"container.list.meta.spelling", "a space ends the query", "listObjects", editsParameter("meta", replace(`, .*`, ""))},
	{"container.list.zone", "the account's listing has none", "listContainers", editsReplyBody(replace(`\+00:00`, ""))},
	{"container.final-slash", "a DELETE does not find it", "deleteContainer", when(func(c *Call) bool { return c.slash }, answers(404))},
	{"request.method.status", "it gets 400", "*", afterStatus(405, answers(400))},
}

// isOverQuota is true in a container that holds something and has the smallest quota.
func isOverQuota(c *Call) bool {
	header := headAt(c, location{container: c.Container}).Header
	return header.Get("X-Container-Policy-Quota") == "1" && header.Get("X-Container-Bytes-Used") != "0"
}
